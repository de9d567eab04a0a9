import { expect, test } from "vitest";
import { AnalysisHost } from "../../server/src/analysis/host";
import { foldersAbove, normalizeUri, relativePath, resolveUri } from "../../server/src/files/uris";
import { linkIn, readAsset } from "../support/snippet";

test.each([
  ["file:///C:/a/b.zon", ["file:///c%3A/a", "file:///c%3A/"]],
  ["file:///c%3A/b.zon", ["file:///c%3A/"]],
  ["file://Server/share/a/b.zon", ["file://server/share/a", "file://server/share"]],
  ["file:///a b/c.zon", ["file:///a%20b", "file:///"]],
  ["vscode-vfs://github/a/b.zon", ["vscode-vfs://github/a", "vscode-vfs://github/"]],
  ["memory:/b.zon", ["memory:/"]],
  ["untitled:Untitled-1", []],
  ['git:/a/b.zon?{"path":"/a/b.zon"}', []],
])("the folders above %s", (uri, folders) => {
  expect([...foldersAbove(uri)]).toEqual(folders);
  expect(folders.map(normalizeUri)).toEqual(folders);
});

test.each([
  ["file:///c%3A/a", "..\\..\\b.zig", "file:///c%3A/b.zig"],
  ["file:///c%3A/", "b.zig", "file:///c%3A/b.zig"],
  ["file:///c%3A/a", "/b.zig", "file:///c%3A/b.zig"],
  ["file:///c%3A/a", "D:\\x\\b.zig", "file:///d%3A/x/b.zig"],
  ["file:///c%3A/a", "\\\\server\\share\\b.zig", "file://server/share/b.zig"],
  ["file://server/share/a", "../../b.zig", "file://server/share/b.zig"],
  ["file:///a", "b#?.zig", "file:///a/b%23%3F.zig"],
])("from %s, %s is %s", (folder, path, uri) => {
  expect(resolveUri(folder, path)).toBe(uri);
  expect(resolveUri(folder, relativePath(folder, uri))).toBe(uri);
});

/** Files by URI, found whatever the case if the system `ignoresCase`. */
function memoryFiles(files, ignoresCase) {
  const key = (uri) =>
    Object.keys(files).find((known) => (ignoresCase ? known.toLowerCase() === uri.toLowerCase() : known === uri));
  return {
    stat: async (uri) => key(uri) && { size: 1, stamp: key(uri) },
    read: async (uri) => key(uri) && Buffer.from(files[key(uri)]),
    list: async (uri) =>
      Object.keys(files).flatMap((known) =>
        [...foldersAbove(known)][0] === uri ? { name: known.split("/").at(-1), isFolder: false } : [],
      ),
  };
}

test.each([
  ["file:///C:/", true, "bool"],
  ["file://server/share/", true, "bool"],
  ["file:///home/", false, undefined],
])("in %s, an import that differs in case", async (root, ignoresCase, name) => {
  const [zig, zon] = ["main.zig", "config.zon"].map((file) => resolveUri(root, file));
  const project = new AnalysisHost({
    files: memoryFiles({ [zig]: 'const x: bool = @import("Config.zon");', [zon]: "1" }, ignoresCase),
    readAsset,
  });
  project.roots = [root];
  expect((await linkIn(project, zon)).type?.name).toBe(name);
});
