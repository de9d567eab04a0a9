// The name and the fingerprint, which together identify a package.

import { addingItems, insertAfter } from "../format/items";
import { isBareName } from "../zon/names";
import { changeTo, excerpt, type Fix, type ProblemList, problemWithFixes } from "../zon/problems";
import { integerOf, isNegative, nameOf, significantDigits } from "../zon/syntax/literals";
import { fieldValue, headOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { type Edit, replace } from "../zon/text/edits";
import { fingerprintFits, newFingerprint } from "./fingerprint";
import { textField, textOf } from "./reader";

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
    const items = [{ name: "name", value: isLegacy ? '"my_package"' : ".my_package" }];
    const message = "The manifest is missing the field `.name`.";
    problems.add(
      problemWithFixes("missing-field", headOf(tree, ROOT), message, (style) => [
        addingItems("Add `.name`", tree, ROOT, items, style),
      ]),
    );
    return;
  }
  if (tree.has(node, Flag.Faulty) || (isLegacy && tree.kind(node) === Kind.String)) return;
  const typed = tree.kind(node) === Kind.Enum ? nameOf(tree, node) : textOf(tree, node)?.value;
  if (!typed) {
    const message = isLegacy
      ? 'Before Zig 0.14 the name is a string, such as `"my-lib"`.'
      : "The name must be an enum literal, such as `.my_lib`.";
    problems.report("manifest-name", headOf(tree, node), message);
  } else if (tree.kind(node) === Kind.Enum && toPackageName(typed) === typed && !tree.source(node).endsWith('"')) {
    checkFingerprint(tree, node, typed, problems);
  } else reportName(tree, node, typed, problems);
}

/** One error, since a name and its fingerprint can only be fixed together. */
function reportName(tree: Tree, node: Node, typed: string, problems: ProblemList): void {
  const span = tree.span(node);
  const name = toPackageName(typed);
  const isString = tree.kind(node) === Kind.String;
  const isTooLong = typed.length > MAX_NAME_LENGTH;
  const hasFingerprint = fieldValue(tree, ROOT, "fingerprint") !== undefined;
  const rule = isString
    ? "Since Zig 0.14 the name is an enum literal, not a string."
    : isTooLong
      ? `A package name has at most ${MAX_NAME_LENGTH} bytes.`
      : 'A package name must be a bare identifier, without `@"..."`.';
  if (hasFingerprintOf(tree, name)) {
    problems.report(
      "manifest-name",
      span,
      `${rule} Write ${excerpt(`.${name}`)}.`,
      changeTo(span, `.${name}`, !isTooLong && "manifest"),
    );
    return;
  }
  const isOld = isString && !hasFingerprint;
  const advice = isOld ? ", or declare the older Zig that this manifest is for" : "";
  const message = `${rule} Write ${excerpt(`.${name}`)} with a fingerprint that fits it${advice}.`;
  const edits = [replace(span, `.${name}`), fingerprintEdit(tree, node, name)].sort(
    (first, second) => first.start - second.start,
  );
  const migrate = { title: `Migrate to ${excerpt(`.${name}`)} and a new fingerprint`, edits };
  problems.report(
    "manifest-name",
    span,
    message,
    ...(tree.has(ROOT, Flag.Faulty) ? [] : isOld ? [migrate, olderZigFix(tree, node)] : [migrate]),
  );
}

function olderZigFix(tree: Tree, name: Node): Fix {
  const version = fieldValue(tree, ROOT, "paths") === undefined ? '"0.11.0"' : '"0.13.0"';
  return {
    title: `Declare Zig ${version.slice(1, -1)} as the minimum`,
    edits: [setField(tree, name, "minimum_zig_version", version)],
  };
}

function fingerprintEdit(tree: Tree, nameNode: Node, name: string): Edit {
  return setField(tree, nameNode, "fingerprint", newFingerprint(name));
}

/** A new field goes after the version, as `zig init` has it, or else after the name. */
function setField(tree: Tree, nameNode: Node, field: string, value: string): Edit {
  const present = fieldValue(tree, ROOT, field);
  if (present !== undefined) return replace(tree.span(present), value);
  const before = textField(tree, ROOT, "version")?.node ?? nameNode;
  return insertAfter(tree, tree.fieldOf(before), `.${field} = ${value}`);
}

function isFingerprint(tree: Tree, node: Node): boolean {
  return (
    tree.kind(node) === Kind.Int &&
    !tree.has(node, Flag.Faulty) &&
    !isNegative(tree, node) &&
    significantDigits(tree, node) <= 64
  );
}

function hasFingerprintOf(tree: Tree, name: string): boolean {
  const node = fieldValue(tree, ROOT, "fingerprint");
  return node !== undefined && isFingerprint(tree, node) && fingerprintFits(integerOf(tree, node), name);
}

function checkFingerprint(tree: Tree, nameNode: Node, name: string, problems: ProblemList): void {
  const node = fieldValue(tree, ROOT, "fingerprint");
  if (tree.has(node ?? ROOT, Flag.Faulty) || hasFingerprintOf(tree, name)) return;
  const fix = "that gives the package a new identity.";
  const message =
    node === undefined
      ? `The manifest has no \`.fingerprint\`. Generate one; ${fix}`
      : isFingerprint(tree, node)
        ? `This fingerprint does not belong to the name ${excerpt(`.${name}`)}. Restore the old name, or generate a new fingerprint; ${fix}`
        : `The fingerprint must be a 64-bit integer. Generate one; ${fix}`;
  problems.report("manifest-fingerprint", headOf(tree, node ?? ROOT), message, {
    title: "Generate a fingerprint (a new package identity)",
    edits: [fingerprintEdit(tree, nameNode, name)],
  });
}
