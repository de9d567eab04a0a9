import { isAbsolutePath } from "../files/uris";
import { addingItems } from "../format/items";
import { checkAgainst } from "../types/checker";
import type { MemberedType } from "../types/model";
import { intendedAmong } from "../types/typos";
import { spellName } from "../zon/names";
import { changeTo, excerpt, type Fix, ProblemList, problemWithFixes } from "../zon/problems";
import { quoteString } from "../zon/serializer/quote";
import { multilineToQuoted } from "../zon/syntax/check-strings";
import { nameOf, stringOf } from "../zon/syntax/literals";
import { fieldsOf, fieldValue, headOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { byteLength } from "../zon/text/utf8";
import { checkDependency } from "./dependencies";
import { checkHashes } from "./hashes";
import { checkIdentity } from "./identity";
import { dependencyFields, dependencyPaths, includedPaths, minimumZigOf, type Text, textField } from "./reader";
import { DEPENDENCY, MANIFEST } from "./shape";
import { fixVersion, hasOneFix, type InheritedZig, parseVersion, predates, type Version } from "./versions";

const MAX_VERSION_BYTES = 32;

/** The Zig that a manifest is for. */
export function zigOf(tree: Tree, inherited: InheritedZig | undefined): Version | undefined {
  return parseVersion(minimumZigOf(tree) ?? inherited?.version ?? "");
}

/** Everything about a manifest that its text shows. `inherited` is the Zig that it is for if it names none. */
export function checkManifest(tree: Tree, inherited: InheritedZig | undefined, problems: ProblemList): void {
  checkAgainst(tree, MANIFEST, problems);
  if (tree.kind(ROOT) !== Kind.Struct) return;
  const zig = zigOf(tree, inherited);
  // Where nothing names a version, it may be any from 0.14 on.
  const mayPredate16 = !zig || predates(zig, 16);
  const name = fieldValue(tree, ROOT, "name");
  const nameKind = name === undefined ? undefined : tree.kind(name);
  // No Zig before 0.14 reads an enum name, whatever the minimum says.
  const isLegacy = nameKind !== Kind.Enum && predates(zig, 14);
  // An old manifest gets one error for being old, and no more for each sign of it.
  const looksOld = isLegacy || (nameKind === Kind.String && fieldValue(tree, ROOT, "fingerprint") === undefined);
  const isExcused = inherited?.isDependency === true && mayPredate16 && !predates(zig, 14) && !minimumZigOf(tree);
  if (isExcused && name !== undefined && fieldValue(tree, ROOT, "fingerprint") === undefined)
    warnOfIdentity(tree, problems);
  else checkIdentity(tree, isLegacy, problems);
  const version = textField(tree, ROOT, "version");
  const minimum = textField(tree, ROOT, "minimum_zig_version");
  if (version) checkVersion(tree, version, looksOld ? Number.POSITIVE_INFINITY : MAX_VERSION_BYTES, problems);
  if (minimum) checkVersion(tree, minimum, Number.POSITIVE_INFINITY, problems);
  checkPaths(tree, isLegacy ? !predates(zig, 12) : !looksOld, problems);
  for (const path of [...includedPaths(tree), ...dependencyPaths(tree)]) checkSeparators(tree, path, problems);
  checkFields(tree, ROOT, MANIFEST, problems);
  for (const field of dependencyFields(tree)) {
    checkDependency(tree, field, problems);
    checkFields(tree, tree.valueOf(field), DEPENDENCY, problems);
  }
  checkHashes(tree, looksOld ? "usual" : mayPredate16 ? "outdated" : "refused", problems);
}

/** Zig 0.14 and 0.15 overlook a string name and a missing fingerprint in a dependency. */
function warnOfIdentity(tree: Tree, problems: ProblemList): void {
  const faults = new ProblemList();
  checkIdentity(tree, false, faults);
  const name = fieldValue(tree, ROOT, "name") ?? ROOT;
  for (const found of faults.sorted()) {
    const isOverlooked = found.code === "manifest-fingerprint" || tree.kind(name) === Kind.String;
    const message = `${found.message} (Zig 0.14 and 0.15 overlook this in a dependency; 0.16 does not.)`;
    problems.add(isOverlooked ? { ...found, severity: "warning", message } : found);
  }
}

function checkVersion(tree: Tree, { node, value }: Text, maxBytes: number, problems: ProblemList): void {
  const span = tree.span(node);
  if (!parseVersion(value)) {
    const fixed = fixVersion(value);
    const message = `${excerpt(value)} is not a semantic version. Write three numbers, as in ${excerpt(`"${fixed ?? "1.0.0"}"`)}.`;
    // Only a version of Zig's is known to have two digits in the middle.
    const mayLackPoint = /^v?0\.\d\d$/.test(value) && nameOf(tree, tree.fieldOf(node)) === "version";
    const fixes = fixed ? [changeTo(span, `"${fixed}"`, !mayLackPoint && hasOneFix(value) && "manifest")] : [];
    problems.report("manifest-version", span, message, ...fixes);
  } else if (byteLength(value) > maxBytes) {
    problems.report("manifest-version", span, `A version has at most ${maxBytes} bytes. Shorten it.`);
  }
}

function checkPaths(tree: Tree, isRequired: boolean, problems: ProblemList): void {
  const usual = ['"build.zig"', '"build.zig.zon"', '"src"'];
  const paths = fieldValue(tree, ROOT, "paths");
  if (paths === undefined) {
    if (!isRequired || tree.has(ROOT, Flag.Faulty)) return;
    const items = [{ name: "paths", value: `.{ ${usual.join(", ")} }` }];
    const message = "The manifest is missing the field `.paths`, which lists the package's files.";
    problems.add(
      problemWithFixes("missing-field", headOf(tree, ROOT), message, (style) => [
        addingItems("Add `.paths`", tree, ROOT, items, style),
      ]),
    );
  } else if (tree.kind(paths) === Kind.Tuple) {
    for (const item of tree.items(paths)) refuseMultiline(tree, item, problems);
  } else if (tree.kind(paths) === Kind.Struct && tree.isEmpty(paths) && !tree.has(paths, Flag.Faulty)) {
    const items = usual.map((value) => ({ value }));
    const message = '`.paths` cannot be empty. List the package\'s files, or `""` for all.';
    problems.add(
      problemWithFixes("manifest-paths", tree.span(paths), message, (style) => [
        addingItems("Add the usual paths", tree, paths, items, style),
      ]),
    );
  }
}

function checkSeparators(tree: Tree, { node, value }: Text, problems: ProblemList): void {
  if (!value.includes("\\") || isAbsolutePath(value)) return;
  const fixed = quoteString(value.replaceAll("\\", "/"), true);
  const message = `A backslash separates folders on Windows only. Write ${excerpt(fixed)}, which works everywhere.`;
  problems.report("backslash-in-path", tree.span(node), message, changeTo(tree.span(node), fixed, "manifest"));
}

function checkFields(tree: Tree, struct: Node, type: MemberedType, problems: ProblemList): void {
  const absent = [...type.members.keys()].filter((name) => fieldValue(tree, struct, name) === undefined);
  for (const field of fieldsOf(tree, struct)) {
    const name = nameOf(tree, field);
    const member = type.members.get(name);
    if (member?.type.kind === "string") refuseMultiline(tree, tree.valueOf(field), problems);
    if (member || tree.has(field, Flag.Faulty) || problems.enoughWarnings) continue;
    // Strict, because other tools keep fields of their own here.
    const meant = intendedAmong(name, absent);
    if (meant === undefined) continue;
    const span = tree.nameSpan(field);
    const message = `Zig ignores the unknown field ${excerpt(spellName(name))}. Did you mean \`.${meant}\`?`;
    problems.report("misspelled-field", span, message, changeTo(span, `.${meant}`));
  }
}

function refuseMultiline(tree: Tree, node: Node, problems: ProblemList): void {
  if (tree.kind(node) !== Kind.Multiline) return;
  const edits = [multilineToQuoted(tree.text, tree.span(node))];
  // A line break, a comma or a comment at its end was hardly meant as part of a path or a URL.
  const fix: Fix = {
    title: "Rewrite as a quoted string",
    edits,
    safe: !/[\s,]/.test(stringOf(tree, node)) && "respelling",
  };
  problems.report(
    "wrong-kind",
    tree.span(node),
    "Zig does not read multiline strings in a manifest. Use a quoted string.",
    fix,
  );
}
