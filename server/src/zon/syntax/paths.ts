import { ZonSyntaxError } from "../errors";
import { AFTER_LAST, EVERY_ITEM, type Path, shortPath, whyUnwritable } from "../names";
import { codeSpan, excerpt, problem } from "../problems";
import { unescapeString } from "./escapes";
import { nameOf } from "./literals";
import { fieldValue, headOf } from "./navigate";
import { Kind, type Node, ROOT, type Tree } from "./tree";

const STEP = /\[(\*|\d{0,15}|-[1-9]\d{0,14})\]|\.@"((?:[^"\\]|\\.)+)"|\.(\w[\w-]*)/y;

/** Reads a path as `spellPath` writes it; the first dot may be left out. Throws `RangeError` for anything else. */
export function readPath(spelled: string, mayRepeat = false): Path {
  const text = spelled.replace(/^\.(?=\[|$)/, "").replace(/^(?=[\w@])/, ".");
  const path: (string | number)[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < text.length || spelled === ""; ) {
    const [, index, quoted, bare] = STEP.exec(text) ?? [];
    const number = index === "*" ? (mayRepeat ? EVERY_ITEM : undefined) : Number(index || AFTER_LAST);
    const step = index !== undefined ? number : quoted !== undefined ? unescapeString(quoted) : bare;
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
  return requireMatches(tree, path)[0].node;
}

/** A value that a path leads to. `path` has no `[*]`, and `holder` is absent for the top-level value. */
export interface Match {
  node: Node;
  /** The value itself, or its field. */
  item: Node;
  holder?: Node;
  path: Path;
}

/** The values at a path that may have `[*]`, or else the place where it ends early. An empty list has the path `[*]`. */
function follow(tree: Tree, path: Path): Match[] | Match {
  let matches: Match[] = [{ node: ROOT, item: ROOT, path: [] }];
  for (const [depth, step] of path.entries()) {
    const next = matches.flatMap(({ node: holder, path: outer }) => {
      const one = step === EVERY_ITEM ? undefined : itemAt(tree, holder, step);
      const items =
        step === EVERY_ITEM && tree.isContainer(holder) ? [...tree.items(holder)] : one === undefined ? [] : [one];
      return items.map((item, index): Match => {
        const own = step !== EVERY_ITEM ? step : tree.kind(item) === Kind.Field ? nameOf(tree, item) : index;
        return { node: tree.valueOf(item), item, holder, path: [...outer, own] };
      });
    });
    const isEmptyList =
      step === EVERY_ITEM && depth === path.length - 1 && matches.some(({ node }) => tree.isContainer(node));
    if (next.length === 0 && !isEmptyList) return { ...matches[0], path: [...matches[0].path, step] };
    matches = next;
  }
  return matches;
}

/** Undefined if the document does not have the path. */
export function matchesOfPath(tree: Tree, path: Path): Match[] | undefined {
  const found = follow(tree, path);
  return Array.isArray(found) ? found : undefined;
}

/** The same, but it throws as `valueAt` does. */
export function requireMatches(tree: Tree, path: Path): Match[] {
  const found = follow(tree, path);
  if (Array.isArray(found)) return found;
  throw missingPath(tree, found.node, found.path);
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
