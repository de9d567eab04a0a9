// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are editor snippets

import { CompletionItemKind } from "vscode-languageserver";
import { fileName, parentUri } from "../../files/uris";
import { newFingerprint } from "../../manifest/fingerprint";
import { toPackageName } from "../../manifest/identity";
import { MANIFEST } from "../../manifest/shape";
import { NEWEST_ZIG, parseVersion, predates } from "../../manifest/versions";
import { UNKNOWN } from "../../types/model";
import { spellName } from "../../zon/names";
import { nameOf } from "../../zon/syntax/literals";
import { fieldValue } from "../../zon/syntax/navigate";
import { Kind, ROOT, type Tree } from "../../zon/syntax/tree";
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
