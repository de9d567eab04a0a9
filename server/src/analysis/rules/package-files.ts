// A manifest against the files around it. This rule reads the disk, so it is not in the table.

import { parentUri } from "../../files/uris";
import { checkEditedUrls } from "../../manifest/hashes";
import { checkPackageFiles } from "../../manifest/package-files";
import { checkLazyRequests, checkRequests } from "../../manifest/requests";
import { zigOf } from "../../manifest/rules";
import type { EditorState } from "../../project/disk/overlays";
import type { QueryContext } from "../../project/disk/query-context";
import { buildScriptIn } from "../../project/sources/modules";
import { needsOfPackage } from "../../project/sources/package-needs";
import type { Tree } from "../../zon/syntax/tree";
import type { FileContext } from "../file-context";
import type { Rule } from "./rule";

export async function checkPackage(
  query: QueryContext,
  uri: string,
  tree: Tree,
  { inheritedZig }: FileContext,
  earlierUrls: EditorState["earlierUrls"],
): Promise<Rule> {
  const folder = parentUri(uri);
  const script = await buildScriptIn(query, folder);
  const found = [
    // Zig packs what is on disk.
    ...(await checkPackageFiles(tree, uri, query.saved, (isIncluded) => needsOfPackage(query, folder, isIncluded))),
    ...(script ? checkLazyRequests(tree, script, zigOf(tree, inheritedZig)) : []),
    ...(earlierUrls ? checkEditedUrls(tree, earlierUrls) : []),
  ];
  return (_tree, _context, problems) => {
    // Each suggestion searches all dependencies, so this one must see the cap to stop there.
    if (script) checkRequests(tree, script, problems);
    for (const one of found) problems.add(one);
  };
}
