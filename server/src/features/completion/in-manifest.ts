// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are editor snippets

import { CompletionItemKind } from "vscode-languageserver";
import type { FileSystem } from "../../files/file-system";
import { SKIPPED_FOLDERS } from "../../files/project-entries";
import { fileName, isInFolder, parentUri, resolveUri } from "../../files/uris";
import { newFingerprint } from "../../manifest/fingerprint";
import { toPackageName } from "../../manifest/identity";
import { dependencyPaths, includedPaths } from "../../manifest/reader";
import { MANIFEST } from "../../manifest/shape";
import { NEWEST_ZIG, parseVersion, predates } from "../../manifest/versions";
import { UNKNOWN } from "../../types/model";
import { spellName } from "../../zon/names";
import { escapeString } from "../../zon/serializer/quote";
import { unescapeString } from "../../zon/syntax/escapes";
import { nameOf } from "../../zon/syntax/literals";
import { fieldValue, nodesAt, pathOf } from "../../zon/syntax/navigate";
import { Flag, Kind, ROOT, type Tree } from "../../zon/syntax/tree";
import type { Span } from "../../zon/text/edits";
import { proposalsFromExamples } from "./from-examples";
import { proposalsFromType } from "./from-type";
import type { Proposal } from "./proposal";
import type { Site } from "./site";

function template(label: string, doc: string, lines: readonly string[]): Proposal {
  return { label, doc, kind: CompletionItemKind.Snippet, template: lines.join("\n") };
}

function folderName(uri: string): string {
  return toPackageName(fileName(parentUri(uri)) || "my_package");
}

/** For the project's Zig, which decides its form. The name is no placeholder, as the fingerprint depends on it. */
function newManifest(uri: string, zig: string): Proposal {
  const name = folderName(uri);
  const isLegacy = predates(parseVersion(zig), 14);
  return template("new manifest", "A whole build.zig.zon, named after its folder, with a fresh fingerprint.", [
    ".{",
    isLegacy ? `\t.name = "${name}",` : `\t.name = .${name},`,
    '\t.version = "${1:0.1.0}",',
    ...(isLegacy ? [] : [`\t.fingerprint = ${newFingerprint(name)},`]),
    `\t.minimum_zig_version = "\${2:${zig}}",`,
    "\t.dependencies = .{$0},",
    "\t.paths = .{",
    '\t\t"build.zig",',
    '\t\t"build.zig.zon",',
    '\t\t"src",',
    "\t},",
    "}",
  ]);
}

/** What the manifest's type offers, with values that fit this package, and whole manifests and dependencies. */
export async function manifestProposals(
  tree: Tree,
  uri: string,
  site: Site,
  zigVersion: () => Promise<string | undefined>,
): Promise<Proposal[]> {
  const { slot, path } = site;
  if (site.inString) return [];
  if (slot === "value" && path.length === 0) return [newManifest(uri, (await zigVersion()) ?? NEWEST_ZIG)];
  if (slot === "item" && path.length === 1 && path[0] === "dependencies" && site.takesField && !site.beforeEquals) {
    const name = site.fieldNames.has("name") ? `name_${site.fieldNames.size}` : "name";
    return [
      template("dependency from a URL", "A package to download.", [
        `.\${1:${name}} = .{`,
        '\t.url = "$2",',
        '\t.hash = "$3",',
        "}",
      ]),
      template("dependency from a path", "A package in a local folder.", [`.\${1:${name}} = .{ .path = "$2" }`]),
    ];
  }
  const nameNode = fieldValue(tree, ROOT, "name");
  const name = nameNode !== undefined && tree.kind(nameNode) === Kind.Enum ? nameOf(tree, nameNode) : folderName(uri);
  if (slot === "value" && path.length === 1 && path[0] === "fingerprint") {
    return [{ label: newFingerprint(name), kind: CompletionItemKind.Value, detail: "a new package identity" }];
  }
  const proposals =
    proposalsFromType(MANIFEST, site) ?? proposalsFromExamples(tree, site, { inFolder: [], nearby: [] });
  if (path.length > 0) return proposals;
  const values = new Map([
    ["name", spellName(name)],
    ["fingerprint", newFingerprint(name)],
    ["version", '"0.1.0"'],
    ["minimum_zig_version", `"${(await zigVersion()) ?? NEWEST_ZIG}"`],
    ["paths", '.{ "build.zig", "build.zig.zon", "src" }'],
  ]);
  return proposals.map((proposal) => {
    const value = values.get(proposal.field ?? "");
    return value === undefined ? proposal : { ...proposal, skeleton: () => ({ value, type: UNKNOWN }) };
  });
}

export interface PathSite {
  /** The last segment of the path, which a completion replaces. */
  word: Span;
  folder: string;
  foldersOnly: boolean;
  /** Entries of that folder which the manifest lists already. */
  listed: Set<string>;
}

/** The site, when the cursor is in a `.paths` entry or a dependency's `.path`. */
export function pathSiteAt(tree: Tree, uri: string, offset: number): PathSite | undefined {
  const chain = nodesAt(tree, offset);
  const node = chain.at(-1);
  if (node === undefined || tree.kind(node) !== Kind.String || !isInFolder(uri)) return undefined;
  const start = tree.start(node) + 1;
  const end = tree.end(node) - (tree.has(node, Flag.Faulty) ? 0 : 1);
  const path = pathOf(tree, chain);
  const isDependency = path.length === 3 && path[0] === "dependencies" && path[2] === "path";
  if (offset < start || offset > end || !(isDependency || (path.length === 2 && path[0] === "paths"))) return undefined;
  const typed = tree.text.slice(start, offset);
  const prefix = typed.slice(0, typed.lastIndexOf("/") + 1);
  const others = (isDependency ? dependencyPaths(tree) : includedPaths(tree)).filter((entry) => entry.node !== node);
  const [rest] = tree.text.slice(offset, end).split("/");
  return {
    word: { start: start + prefix.length, end: offset + rest.length },
    folder: resolveUri(parentUri(uri), unescapeString(prefix)),
    foldersOnly: isDependency,
    listed: new Set(
      others.filter(({ value }) => value.startsWith(prefix)).map(({ value }) => value.slice(prefix.length)),
    ),
  };
}

export async function pathProposals({ folder, foldersOnly, listed }: PathSite, files: FileSystem): Promise<Proposal[]> {
  return (await files.list(folder))
    .filter(({ name, isFolder }) => !SKIPPED_FOLDERS.has(name) && (isFolder || !foldersOnly) && !listed.has(name))
    .map(({ name, isFolder }) => ({
      label: escapeString(name, true),
      kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File,
    }));
}
