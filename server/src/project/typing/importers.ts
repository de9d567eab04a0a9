import { fileName, foldersAbove, nearestFirst, parentUri, resolveUri } from "../../files/uris";
import { importMention } from "../../zig/syntax/mentions";
import type { FileIndex } from "../disk/file-index";
import { importKey, nameKey } from "../disk/file-index";
import type { Fact } from "../facts";
import type { ZigFiles } from "../sources/zig-files";

/** The Zig files that may import a ZON file, by its path or as a module of build.zig. Nearest first. */
export async function importersOf(
  uri: string,
  index: FileIndex,
  zig: ZigFiles,
  user: Fact | undefined,
): Promise<string[]> {
  const importers = new Set(index.filesWith(importKey(uri), user));
  for (const naming of index.filesWith(nameKey(fileName(uri)), user)) {
    // A helper of the script may lie a folder below it.
    const folders =
      fileName(naming) === "build.zig"
        ? [parentUri(naming)]
        : /build[^/]*(?:\/[^/]+)?$/i.test(naming)
          ? [...foldersAbove(naming)].slice(0, 3)
          : [];
    for (const folder of folders) {
      const { imported = [], offered = [] } = (await zig.buildScriptIn(folder, user)) ?? {};
      for (const [name, sources] of [...imported, ...offered]) {
        if (!sources.some((source) => "path" in source && resolveUri(folder, source.path) === uri)) continue;
        for (const importer of index.mentions.filesWith(importMention(name), user)) importers.add(importer);
      }
    }
  }
  return nearestFirst(uri, importers, String);
}
