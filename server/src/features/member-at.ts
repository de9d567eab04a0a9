// The field or tag of a Zig type that a name in a document stands for.

import type { AnalysedFile } from "../analysis/file-context";
import { typedOf } from "../config/link";
import { stepInto } from "../types/lookup";
import { hasMembers, type MemberedType, UNKNOWN, withoutOptional, type ZigType } from "../types/model";
import type { Target } from "../types/verdict";
import { wrappedPartsOf } from "../types/wrapped-parts";
import type { Path } from "../zon/names";
import { nameOf } from "../zon/syntax/literals";
import { nodesAt, pathOf } from "../zon/syntax/navigate";
import { Kind, type Node } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";

export interface NamedMember {
  owner: MemberedType;
  name: string;
  /** Set where no type declares it. `owner` then stands for what similar files have there. */
  isAt?: Target["isAt"];
}

/** The types that are guessed for the parts of a file. */
const guessedTypes = new WeakMap<AnalysedFile, ReadonlySet<ZigType>>();

/** The type of the value at a path, also in a part whose type is guessed. */
export function typeAt(file: AnalysedFile, path: Path): ZigType {
  const link = typedOf(file.context.link);
  const root = link?.fitting ?? file.context.type ?? UNKNOWN;
  const guessed =
    guessedTypes.get(file) ?? new Set(wrappedPartsOf(file.tree, root, link?.parseOptions).map(({ type }) => type));
  guessedTypes.set(file, guessed);
  const opened = (declared: ZigType): ZigType => {
    const type = withoutOptional(declared);
    return type.kind === "unknown" && type.wraps && guessed.has(type.wraps) ? type.wraps : type;
  };
  return path.reduce((type, step) => opened(stepInto(type, step).type), opened(root));
}

/** The name at an offset, with its dot, and the type that it is a member of if there is one. That type may lack it. */
export function memberAt(
  file: AnalysedFile,
  offset: number,
): { name: string; span: Span; owner?: MemberedType; node: Node; path: Path } | undefined {
  const { tree } = file;
  const chain = nodesAt(tree, offset);
  const node = chain.at(-1);
  if (node === undefined || (tree.kind(node) !== Kind.Field && tree.kind(node) !== Kind.Enum)) return undefined;
  const isField = tree.kind(node) === Kind.Field;
  const span = isField ? tree.nameSpan(node) : tree.span(node);
  if (offset > span.end) return undefined;
  const path = pathOf(tree, isField ? chain.slice(0, -1) : chain);
  const type = typeAt(file, path);
  const owner = type.kind === "unknown" ? (type.namesOf ?? type) : type;
  return { name: nameOf(tree, node), span, node, path, owner: hasMembers(owner) ? owner : undefined };
}
