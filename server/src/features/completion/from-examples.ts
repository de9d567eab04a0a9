// Where no type says what belongs, what stands at the same path elsewhere does.

import { CompletionItemKind } from "vscode-languageserver";
import { openEnum, UNKNOWN } from "../../types/model";
import { type Path, spellName } from "../../zon/names";
import { isString, nameOf } from "../../zon/syntax/literals";
import { fieldsOf } from "../../zon/syntax/navigate";
import { Flag, Kind, type Node, ROOT, type Tree } from "../../zon/syntax/tree";
import { previewOf } from "../preview";
import { fieldProposal, keywordProposals, type Proposal, type Skeleton, tagProposal } from "./proposal";
import type { Site } from "./site";

/** Longer strings are prose, which nobody repeats. */
const MAX_STRING_LENGTH = 200;

/** Siblings after this many are unlikely to bring a new name. */
const MAX_SIBLINGS = 50_000;

/** The values at `path`, where an index stands for every item, and so does the step at `loose`. */
function valuesAt(tree: Tree, path: Path, loose = -1): Node[] {
  let values = [ROOT];
  path.forEach((step, index) => {
    const inner: Node[] = [];
    for (const container of values) {
      if (!tree.isContainer(container) || inner.length >= MAX_SIBLINGS) continue;
      for (const item of tree.items(container)) {
        const isField = tree.kind(item) === Kind.Field;
        const matches =
          typeof step === "number" ? !isField : isField && (index === loose || nameOf(tree, item) === step);
        if (matches && inner.push(tree.valueOf(item)) >= MAX_SIBLINGS) break;
      }
    }
    values = inner;
  });
  return values;
}

interface Example {
  tree: Tree;
  node: Node;
  isNear: boolean;
}

/** The examples of each word, most used first. Uses in other folders only break ties. */
function ranked(examples: readonly Example[], wordOf: (example: Example) => string | undefined): [string, Example[]][] {
  const byWord = new Map<string, Example[]>();
  for (const example of examples) {
    const word = wordOf(example);
    if (word !== undefined && byWord.get(word)?.push(example) === undefined) byWord.set(word, [example]);
  }
  const counted = Array.from(byWord, (entry) => ({ entry, here: entry[1].filter(({ isNear }) => !isNear).length }));
  return counted
    .sort((first, second) => second.here - first.here || second.entry[1].length - first.entry[1].length)
    .map(({ entry }) => entry);
}

function tagOf({ tree, node }: Example): string | undefined {
  return tree.kind(node) === Kind.Enum ? nameOf(tree, node) : undefined;
}

function quotedOf({ tree, node }: Example): string | undefined {
  const length = tree.end(node) - tree.start(node);
  return tree.kind(node) === Kind.String && length > 2 && length <= MAX_STRING_LENGTH ? tree.source(node) : undefined;
}

/** A value like the examples, to be typed over. */
function skeletonLike(values: readonly Example[]): Skeleton {
  const { tree, node } = values.find((value) => value.tree.kind(value.node) !== Kind.Null) ?? values[0];
  const kind = tree.kind(node);
  if (isString(tree, node)) return { value: '""', type: UNKNOWN };
  if (kind === Kind.True || kind === Kind.False) return { value: tree.source(node), type: { kind: "bool", name: "" } };
  if (tree.isContainer(node)) return { value: ".{}", type: UNKNOWN };
  if (kind !== Kind.Enum)
    return { value: tree.end(node) - tree.start(node) > 40 ? "0" : tree.source(node), type: UNKNOWN };
  const tags = ranked(values, tagOf).map(([name]) => name);
  return { value: spellName(tags[0]), type: openEnum(tags) };
}

export function proposalsFromExamples(
  own: Tree,
  site: Site,
  { inFolder, nearby }: Record<"inFolder" | "nearby", readonly Tree[]>,
): Proposal[] {
  const { path, slot } = site;
  const isSound = ({ tree, node }: Example): boolean =>
    (tree.isContainer(node) || !tree.has(node, Flag.Faulty)) && !(tree === own && tree.start(node) === site.word.start);
  // Outside any tuple, the siblings of a struct are the other entries of the struct around it.
  const loose = path.some((step) => typeof step === "number") ? -1 : path.length - (slot === "item" ? 1 : 2);
  const examplesAt = (where: Path): Example[] => {
    const inTrees = (trees: readonly Tree[], isNear: boolean, looseStep: number): Example[] =>
      trees.flatMap((tree) => valuesAt(tree, where, looseStep).map((node) => ({ tree, node, isNear })));
    const inOthers = (looseStep: number): Example[] => [
      ...inTrees(inFolder, false, looseStep),
      ...inTrees(nearby, true, looseStep),
    ];
    // Other files that have this very path know better than the entries beside it.
    const exact = inOthers(-1);
    return exact.length > 0
      ? [...inTrees([own], false, -1), ...exact]
      : [...inTrees([own], false, loose), ...(loose < 0 ? [] : inOthers(loose))];
  };
  const proposals: Proposal[] = [];
  if (slot === "item" && site.takesField && !site.inString) {
    const fields = examplesAt(path).flatMap((struct) =>
      Array.from(fieldsOf(struct.tree, struct.node), (node) => ({ ...struct, node })),
    );
    for (const [name, uses] of ranked(fields.filter(isSound), ({ tree, node }) => nameOf(tree, node))) {
      if (site.fieldNames.has(name)) continue;
      const toValue = (use: Example): Example => ({ ...use, node: use.tree.valueOf(use.node) });
      const example = uses.map(toValue).find(isSound);
      if (!example) continue;
      proposals.push({
        ...fieldProposal(name, () => skeletonLike(uses.map(toValue).filter(isSound))),
        detail: previewOf(example.tree, example.node),
        example: uses[0],
      });
    }
  }
  if (!site.takesValue) return proposals;
  const values = examplesAt(slot === "value" ? path : [...path, 0]).filter(isSound);
  const strings = ranked(values, quotedOf).filter(([, uses]) => uses.length > 1);
  return [
    ...proposals,
    ...(site.inString ? [] : ranked(values, tagOf).map(([name, [example]]) => ({ ...tagProposal(name), example }))),
    ...strings.map(([label, uses]) => ({ label, kind: CompletionItemKind.Text, detail: `used ${uses.length} times` })),
    ...(site.inString ? [] : keywordProposals("true", "false", "null", "inf", "nan")),
  ];
}
