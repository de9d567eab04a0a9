// What the names of modules mean, by the build scripts.

import { childUri, fileName, foldersAbove, parentUri, resolveUri } from "../../files/uris";
import { type BuildScript, type ModuleSource, readBuildScript } from "../../zig/build/build-script";
import { relativeImportsOf } from "../../zig/build/file-references";
import { stringMention } from "../../zig/syntax/mentions";
import { addTo } from "../../zon/tables";
import { memoize, type QueryContext } from "../disk/query-context";
import { indexOf, packageRootOf } from "../disk/scopes";
import { packageAround } from "./dependencies";
import { parsedZig } from "./zig-trees";

export const buildScriptIn: (query: QueryContext, folder: string) => Promise<BuildScript | undefined> = memoize(
  async (query, folder: string) => {
    const root = await parsedZig(query, childUri(folder, "build.zig"));
    const parts = root ? [root] : [];
    const seen = new Set<string>();
    for (const part of parts) {
      for (const uri of relativeImportsOf(part)) {
        if (!uri.endsWith(".zig") || fileName(uri) === "build.zig" || seen.has(uri)) continue;
        seen.add(uri);
        const helper = await parsedZig(query, uri);
        // A script may import the project's own code, which is no part of it.
        if (helper && /\bBuild\b|\.zon"/.test(helper.file.text)) parts.push(helper);
      }
    }
    return root && (await readBuildScript(parts));
  },
);

/** The names of the modules that a folder's script makes of each ZON file. */
export const zonModulesIn: (query: QueryContext, folder: string) => Promise<ReadonlyMap<string, string[]>> = memoize(
  async (query, folder: string) => {
    const { imported = [], offered = [] } = (await buildScriptIn(query, folder)) ?? {};
    const names = new Map<string, string[]>();
    for (const [name, sources] of [...imported, ...offered])
      for (const source of sources)
        if ("path" in source && /\.zon$/i.test(source.path)) addTo(names, resolveUri(folder, source.path), name);
    return names;
  },
);

/** The dependency that is not at hand, of those that the package around an importer may get this module from. */
export async function absentDependencyFor(
  query: QueryContext,
  name: string,
  importer: string,
): Promise<string | undefined> {
  const { folder, absent } = await packageAround(query, parentUri(importer));
  const [source] = (absent.size > 0 && (await buildScriptIn(query, folder))?.imported.get(name)) || [];
  const wanted = source && "dependency" in source ? source.dependency : name;
  return absent.has(wanted) ? wanted : undefined;
}

export async function isGeneratedModule(query: QueryContext, name: string, importer: string): Promise<boolean> {
  return (await buildScriptIn(query, await packageRootOf(query, importer)))?.generated.has(name) === true;
}

/** The root file of the module that an importer means by `name`, by the build script nearest to it. */
export async function moduleRootOf(query: QueryContext, name: string, importer: string): Promise<string | undefined> {
  if (name === "builtin") return undefined;
  if (fileName(importer) !== "build.zig") return moduleRootFrom(query, parentUri(importer), name);
  const dependency = (await packageAround(query, parentUri(importer))).fetched.get(name);
  return dependency && childUri(dependency, "build.zig");
}

const moduleRootFrom = memoize(async (query, start: string, name: string): Promise<string | undefined> => {
  for (const folder of foldersAbove(childUri(start, "_"))) {
    if (!(await query.stat(childUri(folder, "build.zig")))) continue;
    const { imported, offered, executables = [] } = (await buildScriptIn(query, folder)) ?? {};
    if (name === "root") return commonRoot(query, folder, executables);
    const own = imported?.get(name)?.length ? imported.get(name) : (offered?.get(name) ?? imported?.get(name));
    if (own) return commonRoot(query, folder, own);
    // A dependency's own build code may hand its module over, where this script never names it.
    const offers = (await offersAround(query, folder)).get(name) ?? [];
    return offers.length === 1 ? offeredBy(query, offers[0], name) : undefined;
  }
  return undefined;
});

/** For a module whose source the script does not show: that of the one package of the project which offers the name. */
export const offeredInProject = memoize(async (query, name: string, importer: string): Promise<string | undefined> => {
  const isElsewhere =
    (await isGeneratedModule(query, name, importer)) || (await absentDependencyFor(query, name, importer));
  const scripts = isElsewhere ? [] : (await indexOf(query, importer)).mentioning(stringMention(name));
  const roots = new Set<string | undefined>();
  for (const script of scripts.filter((uri) => fileName(uri) === "build.zig"))
    if ((await buildScriptIn(query, parentUri(script)))?.offered.has(name))
      roots.add(await offeredBy(query, parentUri(script), name));
  return roots.size === 1 ? [...roots][0] : undefined;
});

/** The folders of the dependencies that offer a module of each name. */
const offersAround = memoize(async (query, folder: string) => {
  const offers = new Map<string, string[]>();
  for (const dependency of (await packageAround(query, folder)).fetched.values())
    for (const [name, sources] of (await buildScriptIn(query, dependency))?.offered ?? [])
      if (sources.length > 0) addTo(offers, name, dependency);
  return offers;
});

/** The one file that all of the sources lead to. */
async function commonRoot(
  query: QueryContext,
  folder: string,
  sources: readonly (ModuleSource | undefined)[],
): Promise<string | undefined> {
  const roots = new Set<string | undefined>();
  for (const source of sources) {
    if (!source) return undefined;
    const dependency = "dependency" in source && (await packageAround(query, folder)).fetched.get(source.dependency);
    if ("path" in source) roots.add(resolveUri(folder, source.path));
    else roots.add(dependency ? await offeredBy(query, dependency, source.name) : undefined);
  }
  return roots.size === 1 ? [...roots][0] : undefined;
}

async function offeredBy(query: QueryContext, folder: string, name: string): Promise<string | undefined> {
  const sources = (await buildScriptIn(query, folder))?.offered.get(name);
  return sources && commonRoot(query, folder, sources);
}
