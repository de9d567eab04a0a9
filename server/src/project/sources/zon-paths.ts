import { Pacer } from "../../files/pacer";
import { fileName, isWithin, parentUri, resolveUri } from "../../files/uris";
import { type ZonPath, zonPathsOf } from "../../zig/loads/zon-paths";
import type { SourceFile } from "../../zig/syntax/syntax";
import { Key } from "../disk/file-index";
import { memoize, type QueryContext } from "../disk/query-context";
import { indexesAround, packageRootOf } from "../disk/scopes";
import { buildScriptIn } from "./modules";
import { parsedZig } from "./zig-trees";

export interface ZonPaths extends SourceFile {
  paths: ZonPath[];
  packageRoot: string;
  /** The folders of the modules that the file may belong to. No import can leave its module's. */
  moduleFolders: string[];
}

export async function zonPathsAround(query: QueryContext, uris: readonly string[]): Promise<ZonPaths[]> {
  const found: ZonPaths[] = [];
  const pacer = new Pacer();
  for (const uri of new Set((await indexesAround(query, uris)).flatMap((index) => index.filesWith(Key.NamesZon)))) {
    await pacer.pause();
    const root = await parsedZig(query, uri);
    const packageRoot = await packageRootOf(query, uri);
    const moduleFolders =
      fileName(uri) === "build.zig"
        ? [packageRoot]
        : (await moduleFoldersIn(query, packageRoot)).filter((folder) => isWithin(folder, uri));
    if (root) found.push({ ...root.file, paths: zonPathsOf(root), packageRoot, moduleFolders });
  }
  return found;
}

const moduleFoldersIn = memoize(async (query, folder: string): Promise<string[]> => {
  const script = await buildScriptIn(query, folder);
  const sources = script ? [...script.executables, ...script.imported.values(), ...script.offered.values()].flat() : [];
  return [
    ...new Set(
      sources.flatMap((one) =>
        one && "path" in one && one.path.endsWith(".zig") ? parentUri(resolveUri(folder, one.path)) : [],
      ),
    ),
  ];
});
