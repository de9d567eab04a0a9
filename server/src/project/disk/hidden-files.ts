// The files that no walk finds, because they or their folders are hidden, and that the project names all the same.

import { globTest, isUsableGlob } from "../../files/globs";
import { isInSkippedFolder } from "../../files/project-entries";
import { childUri, resolveUri } from "../../files/uris";
import { decodeSource } from "../../zon/source";
import type { QueryContext } from "./query-context";

const MAX_FOLDERS_LISTED = 2000;

/** The ZON files that a glob names by their path, or by a hidden name of its own. */
export async function filesNamedByGlob(query: QueryContext, folder: string, glob: string): Promise<string[]> {
  if (/^[^*?[{]*\.zon$/.test(glob)) return [resolveUri(folder, glob)];
  const steps = glob.replace(/^\.\//, "").split("/");
  if (!isUsableGlob(glob) || !steps.some((step) => step.startsWith("."))) return [];
  const matches = globTest(glob);
  const wildcard = steps.findIndex((step) => /[*?[{]/.test(step));
  const pending = [steps.slice(0, wildcard)];
  const files: string[] = [];
  for (const above of pending) {
    const uri = above.reduce(childUri, folder);
    for (const { name, isFolder } of await query.list(uri)) {
      const path = [...above, name];
      if (!isFolder && name.endsWith(".zon") && matches(path.join("/"))) files.push(childUri(uri, name));
      const isNamed = name.startsWith(".") ? steps.includes(name) : !isInSkippedFolder(name);
      if (isFolder && isNamed && pending.length < MAX_FOLDERS_LISTED) pending.push(path);
    }
  }
  return files;
}

/** What a Zig file in a hidden folder imports is hidden too, though its path does not show that. */
export function zigFilesImportedBy(source: Uint8Array, folder: string): string[] {
  const imports = decodeSource(source).text.matchAll(/@import\(\s*"([^"\\\n]+\.zig)"/g);
  return Array.from(imports, ([, path]) => resolveUri(folder, path));
}
