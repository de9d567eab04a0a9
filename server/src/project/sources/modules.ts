// What the names of modules mean, by the build scripts.

import { childUri, fileName, foldersAbove, parentUri, resolveUri } from "../../files/uris";
import type { BuildScript, ModuleSource } from "../../zig/build/build-script";
import { readBuildScript } from "../../zig/build/build-script";
import { relativeImportsOf } from "../../zig/build/script-values";
import { addTo } from "../../zon/tables";
import type { Reader } from "../disk/reader";
import { remembered } from "../disk/reader";
import { packageAround } from "./dependencies";
import { parsedZig } from "./zig-trees";

export const buildScriptIn: (files: Reader, folder: string) => Promise<BuildScript | undefined> = remembered(
  async (files, folder: string) => {
    const root = await parsedZig(files, childUri(folder, "build.zig"));
    const parts = root ? [root] : [];
    const seen = new Set<string>();
    for (const part of parts) {
      for (const uri of relativeImportsOf(part)) {
        if (!uri.endsWith(".zig") || fileName(uri) === "build.zig" || seen.has(uri)) continue;
        seen.add(uri);
        const helper = await parsedZig(files, uri);
        // A script may import the project's own code, which is no part of it.
        if (helper && /\bBuild\b|\.zon"/.test(helper.file.text)) parts.push(helper);
      }
    }
    return root && readBuildScript(parts);
  },
);

/** The names of the modules that a folder's script makes of each ZON file. */
export const zonModulesIn: (files: Reader, folder: string) => Promise<ReadonlyMap<string, string[]>> = remembered(
  async (files, folder: string) => {
    const { imported = [], offered = [] } = (await buildScriptIn(files, folder)) ?? {};
    const names = new Map<string, string[]>();
    for (const [name, sources] of [...imported, ...offered])
      for (const source of sources)
        if ("path" in source && /\.zon$/i.test(source.path)) addTo(names, resolveUri(folder, source.path), name);
    return names;
  },
);

/** The dependency that is not at hand, of those that the package around an importer may get this module from. */
export async function absentDependencyFor(files: Reader, name: string, importer: string): Promise<string | undefined> {
  const { folder, absent } = await packageAround(files, parentUri(importer));
  const [source] = (absent.size > 0 && (await buildScriptIn(files, folder))?.imported.get(name)) || [];
  const wanted = source && "dependency" in source ? source.dependency : name;
  return absent.has(wanted) ? wanted : undefined;
}

/** The root file of the module that an importer means by `name`, by the build script nearest to it. */
export async function moduleRootOf(files: Reader, name: string, importer: string): Promise<string | undefined> {
  if (name === "builtin") return undefined;
  if (fileName(importer) !== "build.zig") return moduleRootFrom(files, parentUri(importer), name);
  const dependency = (await packageAround(files, parentUri(importer))).fetched.get(name);
  return dependency && childUri(dependency, "build.zig");
}

const moduleRootFrom = remembered(async (files, start: string, name: string): Promise<string | undefined> => {
  for (const folder of foldersAbove(childUri(start, "_"))) {
    if (!(await files.stat(childUri(folder, "build.zig")))) continue;
    const { imported, offered, executables = [] } = (await buildScriptIn(files, folder)) ?? {};
    if (name === "root") return commonRoot(files, folder, executables);
    const own = imported?.get(name)?.length ? imported.get(name) : (offered?.get(name) ?? imported?.get(name));
    if (own) return commonRoot(files, folder, own);
    // A dependency's own build code may hand its module over, where this script never names it.
    const offers = (await offersAround(files, folder)).get(name) ?? [];
    return offers.length === 1 ? offeredBy(files, offers[0], name) : undefined;
  }
  return undefined;
});

/** The folders of the dependencies that offer a module of each name. */
const offersAround = remembered(async (files, folder: string) => {
  const offers = new Map<string, string[]>();
  for (const dependency of (await packageAround(files, folder)).fetched.values())
    for (const [name, sources] of (await buildScriptIn(files, dependency))?.offered ?? [])
      if (sources.length > 0) addTo(offers, name, dependency);
  return offers;
});

/** The one file that all of the sources lead to. */
async function commonRoot(
  files: Reader,
  folder: string,
  sources: readonly (ModuleSource | undefined)[],
): Promise<string | undefined> {
  const roots = new Set<string | undefined>();
  for (const source of sources) {
    if (!source) return undefined;
    const dependency = "dependency" in source && (await packageAround(files, folder)).fetched.get(source.dependency);
    if ("path" in source) roots.add(resolveUri(folder, source.path));
    else roots.add(dependency ? await offeredBy(files, dependency, source.name) : undefined);
  }
  return roots.size === 1 ? [...roots][0] : undefined;
}

async function offeredBy(files: Reader, folder: string, name: string): Promise<string | undefined> {
  const sources = (await buildScriptIn(files, folder))?.offered.get(name);
  return sources && commonRoot(files, folder, sources);
}
