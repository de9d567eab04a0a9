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
import { type Problem, ProblemList } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { FileContext } from "../file-context";

export async function checkPackage(
  query: QueryContext,
  uri: string,
  tree: Tree,
  { inheritedZig }: FileContext,
  earlierUrls: EditorState["earlierUrls"],
): Promise<Problem[]> {
  const folder = parentUri(uri);
  const script = await buildScriptIn(query, folder);
  const requests = new ProblemList({ limit: Number.POSITIVE_INFINITY });
  if (script) checkRequests(tree, script, requests);
  return [
    ...requests.sorted(),
    // Zig packs what is on disk.
    ...(await checkPackageFiles(tree, uri, query.saved, (isIncluded) => needsOfPackage(query, folder, isIncluded))),
    ...(script ? checkLazyRequests(tree, script, zigOf(tree, inheritedZig)) : []),
    ...(earlierUrls ? checkEditedUrls(tree, earlierUrls) : []),
  ];
}
