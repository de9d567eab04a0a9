// The name and the fingerprint, which together identify a package.

import { appendItems } from "../types/placeholders";
import { isBareName } from "../zon/names";
import { changeTo, excerpt, type Fix, type ProblemList } from "../zon/problems";
import { integerOf, isNegative, nameOf, significantDigits } from "../zon/syntax/literals";
import { fieldValue, headOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { replace } from "../zon/text/edits";
import { fingerprintFits, newFingerprint } from "./fingerprint";
import { textOf } from "./reader";

const MAX_NAME_LENGTH = 32;

/** The valid package name that comes closest to `wanted`. */
export function toPackageName(wanted: string): string {
  const name = wanted
    .replace(/\W+/g, "_")
    .replace(/^(?=\d)/, "_")
    .slice(0, MAX_NAME_LENGTH);
  return isBareName(name) ? name : `${name}_`;
}

/** `isLegacy` is for manifests from before Zig 0.14, which had a string name and no fingerprint. */
export function checkIdentity(tree: Tree, isLegacy: boolean, problems: ProblemList): void {
  const node = fieldValue(tree, ROOT, "name");
  if (node === undefined) {
    if (tree.has(ROOT, Flag.Faulty)) return;
    const edits = appendItems(tree, ROOT, [isLegacy ? '.name = "my_package"' : ".name = .my_package"]);
    const fix = { title: "Add `.name`", edits, needsChoice: true };
    problems.report("missing-field", headOf(tree, ROOT), "The manifest is missing the field `.name`.", fix);
    return;
  }
  if (tree.has(node, Flag.Faulty) || (isLegacy && tree.kind(node) === Kind.String)) return;
  const name = checkName(tree, node, problems);
  if (name !== undefined && !isLegacy) checkFingerprint(tree, name, problems);
}

/** Returns the name that the package has, or will have once it is mended. */
function checkName(tree: Tree, node: Node, problems: ProblemList): string | undefined {
  const isLiteral = tree.kind(node) === Kind.Enum;
  const typed = isLiteral ? nameOf(tree, node) : textOf(tree, node)?.value;
  const span = headOf(tree, node);
  if (!typed) {
    problems.report("manifest-name", span, "The name must be an enum literal, such as `.my_lib`.");
    return undefined;
  }
  const name = toPackageName(typed);
  if (isLiteral && name === typed && !tree.source(node).endsWith('"')) return name;
  const isTooLong = typed.length > MAX_NAME_LENGTH;
  const rule = isTooLong
    ? `A package name has at most ${MAX_NAME_LENGTH} bytes.`
    : isLiteral
      ? 'A package name must be a bare identifier, without `@"..."`.'
      : "Since Zig 0.14 the name is an enum literal, not a string.";
  problems.report(
    "manifest-name",
    span,
    `${rule} Write ${excerpt(`.${name}`)}.`,
    changeTo(span, `.${name}`, isTooLong),
  );
  return name;
}

function checkFingerprint(tree: Tree, name: string, problems: ProblemList): void {
  const node = fieldValue(tree, ROOT, "fingerprint");
  const fix = (edits: Fix["edits"]): Fix => ({
    title: "Generate a fingerprint (a new package identity)",
    edits,
    needsChoice: true,
  });
  if (node === undefined) {
    if (tree.has(ROOT, Flag.Faulty)) return;
    const message = "The manifest has no `.fingerprint`. Generate one; that gives the package a new identity.";
    const edits = appendItems(tree, ROOT, [`.fingerprint = ${newFingerprint(name)}`]);
    problems.report("manifest-fingerprint", headOf(tree, ROOT), message, fix(edits));
    return;
  }
  if (tree.has(node, Flag.Faulty)) return;
  const isInteger = tree.kind(node) === Kind.Int && !isNegative(tree, node) && significantDigits(tree, node) <= 64;
  if (isInteger && fingerprintFits(integerOf(tree, node), name)) return;
  const message = isInteger
    ? `This fingerprint does not belong to the name ${excerpt(`.${name}`)}. Restore the old name, or generate a new fingerprint; that gives the package a new identity.`
    : "The fingerprint must be a 64-bit integer. Generate one; that gives the package a new identity.";
  problems.report(
    "manifest-fingerprint",
    headOf(tree, node),
    message,
    fix([replace(tree.span(node), newFingerprint(name))]),
  );
}
