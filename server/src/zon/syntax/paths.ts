import { ZonSyntaxError } from "../errors";
import { AFTER_LAST, type Path, shortPath, whyUnwritable } from "../names";
import { codeSpan, excerpt, problem } from "../problems";
import { unescapeString } from "./escapes";
import { fieldValue, headOf } from "./navigate";
import { Kind, type Node, ROOT, type Tree } from "./tree";

const STEP = /\[(\d{0,15}|-[1-9]\d{0,14})\]|\.@"((?:[^"\\]|\\.)+)"|\.(\w[\w-]*)/y;

/** Reads a path as `spellPath` writes it; the first dot may be left out. Throws `RangeError` for anything else. */
export function readPath(spelled: string): Path {
  const text = spelled.replace(/^\.(?=\[|$)/, "").replace(/^(?=[\w@])/, ".");
  const path: (string | number)[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < text.length || spelled === ""; ) {
    const [, index, quoted, bare] = STEP.exec(text) ?? [];
    const step =
      index !== undefined ? Number(index || AFTER_LAST) : quoted !== undefined ? unescapeString(quoted) : bare;
    if (step === undefined || (typeof step === "string" && whyUnwritable(step))) {
      throw new RangeError(`${excerpt(spelled)} is not a path such as \`.servers[2].port\` or \`.@"a b"\`.`);
    }
    path.push(step);
  }
  return path;
}

/** The field or item of a container, if it has that one. */
export function itemAt(tree: Tree, container: Node, step: string | number): Node | undefined {
  if (typeof step === "number")
    return tree.kind(container) === Kind.Tuple ? [...tree.items(container)].at(step) : undefined;
  const value = fieldValue(tree, container, step);
  return value === undefined ? undefined : tree.fieldOf(value);
}

/** The value at a path in an error-free document. Throws `ZonSyntaxError` at the place where the path ends early. */
export function valueAt(tree: Tree, path: Path): Node {
  let node = ROOT;
  for (const [index, step] of path.entries()) {
    const item = itemAt(tree, node, step);
    if (item === undefined) throw missingPath(tree, node, path.slice(0, index + 1));
    node = tree.valueOf(item);
  }
  return node;
}

export function missingPath(tree: Tree, holder: Node, path: Path): ZonSyntaxError {
  const wantsField = typeof path.at(-1) === "string";
  const isOfKind =
    tree.isContainer(holder) && (tree.isEmpty(holder) || (tree.kind(holder) === Kind.Struct) === wantsField);
  const reason = !isOfKind
    ? `is not a ${wantsField ? "struct" : "tuple"}`
    : wantsField
      ? "has no such field"
      : `has a length of ${tree.count(holder)}`;
  const subject = path.length === 1 ? "the top-level value" : codeSpan(shortPath(path.slice(0, -1)));
  const message = `${codeSpan(shortPath(path))} does not exist: ${subject} ${reason}.`;
  return new ZonSyntaxError(tree.text, [problem("missing-path", headOf(tree, holder), message)]);
}
