// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are editor snippets
import { CompletionItemKind } from "vscode-languageserver";
import { type FileSystem, SKIPPED_FOLDERS } from "../../files/file-system";
import { fileName, parentUri, resolveUri } from "../../files/uris";
import { newFingerprint } from "../../manifest/fingerprint";
import { toPackageName } from "../../manifest/identity";
import { dependencyPaths, includedPaths } from "../../manifest/reader";
import { escapeString } from "../../zon/serializer/quote";
import { unescapeString } from "../../zon/syntax/escapes";
import { nameOf } from "../../zon/syntax/literals";
import { fieldValue, nodesAt, pathOf } from "../../zon/syntax/navigate";
import { Flag, Kind, ROOT, type Tree } from "../../zon/syntax/tree";
import type { Span } from "../../zon/text/edits";
import type { Proposal } from "./proposal";
import type { Site } from "./site";

function snippet(label: string, doc: string, lines: readonly string[]): Proposal {
  const body = lines.join("\n");
  const text = body.replace(/\$\{\d:([^}]*)\}|\$\d/g, "$1").replaceAll("\t", "    ");
  return { label, doc, kind: CompletionItemKind.Snippet, snippet: body, text };
}

/** Snippets for a new manifest and a new dependency, and a fingerprint that fits the name. */
export function manifestProposals(tree: Tree, uri: string, { slot, path, beforeEquals }: Site): Proposal[] {
  if (slot === "value" && path.length === 0) {
    const name = toPackageName(fileName(parentUri(uri)) || "my_package");
    // The name is no placeholder, as the fingerprint depends on it.
    const lines = [
      ".{",
      `\t.name = .${name},`,
      '\t.version = "${1:0.1.0}",',
      `\t.fingerprint = ${newFingerprint(name)},`,
      '\t.minimum_zig_version = "${2:0.16.0}",',
      "\t.dependencies = .{$0},",
      "\t.paths = .{",
      '\t\t"build.zig",',
      '\t\t"build.zig.zon",',
      '\t\t"src",',
      "\t},",
      "}",
    ];
    return [snippet("new manifest", "A whole build.zig.zon, named after its folder, with a fresh fingerprint.", lines)];
  }
  if (path.length !== 1) return [];
  if (slot === "item" && path[0] === "dependencies" && !beforeEquals) {
    return [
      snippet("dependency from a URL", "A package to download.", [
        ".${1:name} = .{",
        '\t.url = "$2",',
        '\t.hash = "$3",',
        "},",
      ]),
      snippet("dependency from a path", "A package in a local folder.", ['.${1:name} = .{ .path = "$2" },']),
    ];
  }
  const name = fieldValue(tree, ROOT, "name");
  if (slot !== "value" || path[0] !== "fingerprint" || name === undefined || tree.kind(name) !== Kind.Enum) return [];
  return [
    { label: newFingerprint(nameOf(tree, name)), kind: CompletionItemKind.Value, detail: "a new package identity" },
  ];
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
  if (node === undefined || tree.kind(node) !== Kind.String) return undefined;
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
