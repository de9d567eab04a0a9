import { childUri, fileName, isWithin, parentUri, resolveUri } from "../../files/uris";
import type { Need } from "../../manifest/package-files";
import { excerpt, visible } from "../../zon/problems";
import type { QueryContext } from "../disk/query-context";
import { buildScriptIn } from "./modules";
import { fileReferencesIn } from "./zig-files";

/** The files that those who fetch a package need: what its offered modules are built from, and what build.zig imports. */
export async function needsOfPackage(
  query: QueryContext,
  folder: string,
  isIncluded: (uri: string) => boolean,
): Promise<Need[]> {
  const needs: Need[] = [];
  /** Each with the folder of its module, which no import can leave. */
  const sources = new Map([[childUri(folder, "build.zig"), folder]]);
  for (const { path, module, role } of (await buildScriptIn(query, folder))?.parts ?? []) {
    const uri = resolveUri(folder, path);
    needs.push({
      uri,
      role: `${role === "root" ? "a root file" : role === "C source" ? "a C source" : `an ${role}`} of the module ${excerpt(module)}`,
    });
    if (role === "root") sources.set(uri, parentUri(uri));
  }
  for (const [source, top] of sources) {
    if (isIncluded(top) || !source.endsWith(".zig")) continue;
    for (const { uri, isEmbedded } of await fileReferencesIn(query, source)) {
      if (!isWithin(top, uri) || sources.has(uri)) continue;
      needs.push({ uri, role: `a file that ${visible(fileName(source))} ${isEmbedded ? "embeds" : "imports"}` });
      if (!isEmbedded) sources.set(uri, top);
    }
  }
  return needs;
}
