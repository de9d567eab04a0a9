import { readConfig } from "../../config/read-config";
import { checkManifest } from "../../manifest/rules";
import type { FileKind } from "../file-context";
import { checkDeprecated } from "./deprecated";
import { checkIgnoredTypos } from "./ignored-typos";
import { checkImportUses } from "./import-uses";
import { checkLinkedType } from "./linked-type";
import { checkOddValues } from "./odd-values";
import type { Rule } from "./rule";
import { checkUnreadFields } from "./unread-fields";

/** The rules for each kind of file. Where two find the same place, the earlier one reports it. */
export const RULES: Readonly<Record<FileKind, readonly Rule[]>> = {
  data: [checkLinkedType, checkIgnoredTypos, checkDeprecated, checkImportUses, checkUnreadFields, checkOddValues],
  manifest: [(tree, { inheritedZig }, problems) => checkManifest(tree, inheritedZig, problems), checkImportUses],
  style: [
    (tree, _, problems) => {
      for (const found of readConfig(tree).problems) problems.add(found);
    },
  ],
};
