import { checkAgainst } from "../types/checker";
import { nearestName } from "../types/lookup";
import type { MemberedType } from "../types/model";
import { appendItems } from "../types/placeholders";
import { spellName } from "../zon/names";
import { changeTo, excerpt, type ProblemList } from "../zon/problems";
import { multilineToQuoted } from "../zon/syntax/check-strings";
import { nameOf } from "../zon/syntax/literals";
import { fieldsOf, fieldValue, headOf } from "../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { byteLength } from "../zon/text/utf8";
import { checkDependency } from "./dependencies";
import { checkIdentity } from "./identity";
import { dependencyFields, type Text, textField } from "./reader";
import { DEPENDENCY, MANIFEST } from "./shape";
import { mendVersion, parseVersion, predates } from "./versions";

const MAX_VERSION_BYTES = 32;

/** Everything about a manifest that can be judged from its text alone. */
export function checkManifest(tree: Tree, problems: ProblemList): void {
  checkAgainst(tree, MANIFEST, problems);
  if (tree.kind(ROOT) !== Kind.Struct) return;
  const minimum = textField(tree, ROOT, "minimum_zig_version");
  const zig = minimum && parseVersion(minimum.value);
  const version = textField(tree, ROOT, "version");
  checkIdentity(tree, predates(zig, 14), problems);
  if (version) checkVersion(tree, version, predates(zig, 14) ? Number.POSITIVE_INFINITY : MAX_VERSION_BYTES, problems);
  if (minimum) checkVersion(tree, minimum, Number.POSITIVE_INFINITY, problems);
  checkPaths(tree, !predates(zig, 12), problems);
  checkFields(tree, ROOT, MANIFEST, problems);
  for (const field of dependencyFields(tree)) {
    checkDependency(tree, field, predates(zig, 16), problems);
    checkFields(tree, tree.valueOf(field), DEPENDENCY, problems);
  }
}

function checkVersion(tree: Tree, { node, value }: Text, maxBytes: number, problems: ProblemList): void {
  const span = tree.span(node);
  if (!parseVersion(value)) {
    const mended = mendVersion(value);
    const message = `${excerpt(value)} is not a semantic version. Write three numbers, as in ${excerpt(`"${mended ?? "1.0.0"}"`)}.`;
    problems.report("manifest-version", span, message, ...(mended ? [changeTo(span, `"${mended}"`)] : []));
  } else if (byteLength(value) > maxBytes) {
    problems.report("manifest-version", span, `A version has at most ${maxBytes} bytes. Shorten it.`);
  }
}

function checkPaths(tree: Tree, isRequired: boolean, problems: ProblemList): void {
  const usual = ['"build.zig"', '"build.zig.zon"', '"src"'];
  const paths = fieldValue(tree, ROOT, "paths");
  if (paths === undefined) {
    if (!isRequired || tree.has(ROOT, Flag.Faulty)) return;
    const fix = {
      title: "Add `.paths`",
      edits: appendItems(tree, ROOT, [`.paths = .{ ${usual.join(", ")} }`]),
      needsChoice: true,
    };
    problems.report(
      "missing-field",
      headOf(tree, ROOT),
      "The manifest is missing the field `.paths`, which lists the package's files.",
      fix,
    );
  } else if (tree.kind(paths) === Kind.Tuple) {
    for (const item of tree.items(paths)) refuseMultiline(tree, item, problems);
  } else if (tree.kind(paths) === Kind.Struct && tree.isEmpty(paths) && !tree.has(paths, Flag.Faulty)) {
    const fix = { title: "Add the usual paths", edits: appendItems(tree, paths, usual), needsChoice: true };
    problems.report(
      "manifest-paths",
      tree.span(paths),
      '`.paths` cannot be empty. List the package\'s files, or `""` for all.',
      fix,
    );
  }
}

function checkFields(tree: Tree, struct: Node, type: MemberedType, problems: ProblemList): void {
  const absent = [...type.members.keys()].filter((name) => fieldValue(tree, struct, name) === undefined);
  for (const field of fieldsOf(tree, struct)) {
    const name = nameOf(tree, field);
    const member = type.members.get(name);
    if (member?.type.kind === "string") refuseMultiline(tree, tree.valueOf(field), problems);
    if (member || tree.has(field, Flag.Faulty) || problems.enoughWarnings) continue;
    // Strict, because other tools keep fields of their own here.
    const meant = nearestName(name, absent, name.length > 5 ? 2 : 1) ?? absent.find((known) => isSwapOf(name, known));
    if (meant === undefined) continue;
    const span = tree.nameSpan(field);
    const message = `Zig ignores the unknown field ${excerpt(spellName(name))}. Did you mean \`.${meant}\`?`;
    problems.report("misspelled-field", span, message, changeTo(span, `.${meant}`, true));
  }
}

function isSwapOf(typed: string, known: string): boolean {
  return (
    typed.length === known.length && [...typed].sort().join("") === [...known].sort().join("") && typed[0] === known[0]
  );
}

function refuseMultiline(tree: Tree, node: Node, problems: ProblemList): void {
  if (tree.kind(node) !== Kind.Multiline) return;
  const fix = { title: "Rewrite as a quoted string", edits: [multilineToQuoted(tree.text, tree.span(node))] };
  problems.report(
    "wrong-kind",
    tree.span(node),
    "Zig does not read multiline strings in a manifest. Use a quoted string.",
    fix,
  );
}
