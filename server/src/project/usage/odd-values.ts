// The values of a file that go against what similar files have at the same place.

import { isExplicit, type Link } from "../../config/link";
import { isInFolder } from "../../files/uris";
import { keyOfValue, type PlacedValue, placedValuesOf } from "../../types/places";
import { isTypoOf, NearNames } from "../../types/typos";
import type { OddValue, OddValues } from "../../types/usage";
import { stringMention } from "../../zig/syntax/mentions";
import { MAX_PROBLEMS } from "../../zon/limits";
import { nameOf } from "../../zon/syntax/literals";
import { fieldsOf, nodesTo } from "../../zon/syntax/navigate";
import { Kind, type Tree } from "../../zon/syntax/tree";
import type { QueryContext } from "../disk/query-context";
import { indexOf } from "../disk/scopes";
import { brokenReference, MIN_RESOLVED, type ReferenceEvidence } from "./broken-references";
import { type Column, dataIndexAt, MAX_COMPARED_SIZE } from "./data-index";
import { isMentionedByDependency } from "./field-usage";
import { fileNamesAt } from "./file-names";
import { FileReferences } from "./file-references";
import { namesOldValue, readReference } from "./reference-field";
import { spellingKindIn } from "./vocabulary";

/** So many other files must agree. */
const MIN_AGREEING = 8;
/** A tag is common if so many other files have it at the same place. */
const MIN_COMMON = 5;
/** Up to this share of the files may have made the same mistake. */
const MAX_SHARE_ALIKE = 0.1;
const NUMBER = /^\s*-?(?:\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?|0x[\da-f]+)\s*$/i;

/** By `keyOfValue`. Only names of files are checked where a type is known. */
export async function oddValuesOf(
  query: QueryContext,
  uri: string,
  tree: Tree,
  link: Link | undefined,
): Promise<OddValues | undefined> {
  // A type that the user has named says it all, and then the project need not be searched.
  if (!link || link.kind === "off" || link.program || isExplicit(link)) return undefined;
  if (!isInFolder(uri) || query.overlay(uri)?.isAnonymous || tree.text.length > MAX_COMPARED_SIZE) return undefined;
  const isUntyped = link.kind === "untyped" && !link.unknown?.why;
  const values = placedValuesOf(tree).filter(({ kind }) => kind === "string" || (kind === "tag" && isUntyped));
  if (values.length === 0) return undefined;
  const index = await indexOf(query, uri);
  const data = await dataIndexAt(query, index.root);
  const columnAt = data.columnsFor(uri, tree);
  const isInCode = (text: string): boolean => index.mentioning(stringMention(text)).length > 0;
  const odd: OddValues = {};
  let evidence: ReferenceEvidence | undefined;
  let count = 0;
  for (const value of values) {
    const { place, text } = value;
    const column = columnAt(place);
    let found: OddValue | undefined;
    if (value.kind === "tag") {
      const meant = commonTagLike(text, column, uri);
      const isKnown = !meant || data.isKnownBeyond(uri, text) || spellingKindIn(index, text) !== "unread";
      if (!isKnown && !(await isMentionedByDependency(query, index, uri, text)))
        found = { code: "unknown-tag", ...meant };
    } else if (isUntyped && isAmongNumbers(column, uri)) {
      if (NUMBER.test(text) || !isInCode(text))
        found = { code: "wrong-kind", files: column.withNumbers.size - Number(column.withNumbers.has(uri)) };
    } else if (column.strings.size > MIN_RESOLVED) {
      evidence ??= {
        references: new FileReferences(await fileNamesAt(query, index.root), uri, columnAt),
        isKnownWord: (word) => isInCode(word) || data.isKnownBeyond("", word),
      };
      const broken = brokenReference(value, column, evidence);
      const isOld = broken && isInTableOfOldNames(tree, value);
      if (
        broken &&
        !isOld &&
        !(await isMentionedByDependency(query, index, uri, stringMention(readReference(text)?.path ?? text)))
      )
        found = { code: "broken-reference", ...broken };
    }
    if (!found) continue;
    odd[keyOfValue(value)] = found;
    // No more are shown.
    if (++count > MAX_PROBLEMS) break;
  }
  return count > 0 ? odd : undefined;
}

function isAmongNumbers({ withNumbers, withOthers, strings, tags }: Column, uri: string): boolean {
  const agreeing = withNumbers.size - Number(withNumbers.has(uri));
  if (agreeing < MIN_AGREEING || withOthers.size + tags.size > 0) return false;
  let alike = 0;
  for (const [text, files] of strings) {
    const others = files.length - Number(files.length < agreeing && files.includes(uri));
    alike += others;
    if ((others > 0 && !NUMBER.test(text)) || alike > agreeing * MAX_SHARE_ALIKE) return false;
  }
  return true;
}

const commonTags = new WeakMap<Column, NearNames>();

function commonTagLike(tag: string, column: Column, uri: string): { meant: string; files: number } | undefined {
  if (column.tags.get(tag)?.length !== 1) return undefined;
  const common =
    commonTags.get(column) ??
    new NearNames([...column.tags].flatMap(([name, files]) => (files.length >= MIN_COMMON ? name : [])));
  commonTags.set(column, common);
  const [meant] = common.to(tag).filter((other) => isTypoOf(tag, other));
  const files = column.tags.get(meant) ?? [];
  const others = files.length - Number(files.includes(uri));
  return others >= MIN_COMMON ? { meant, files: others } : undefined;
}

/** As in `.{ .from = "a", .to = "b" }`, where another row takes `"b"` on to `"c"`. */
function isInTableOfOldNames(tree: Tree, { node, place, text }: PlacedValue): boolean {
  const row = nodesTo(tree, node).at(-3);
  if (row === undefined || tree.kind(row) !== Kind.Struct || tree.count(row) !== 2) return false;
  const rows = place.slice(0, place.lastIndexOf(".") + 1);
  return (
    Array.from(fieldsOf(tree, row), (field) => nameOf(tree, field)).some((name) => namesOldValue(`.${name}`)) ||
    (rows.endsWith("[].") &&
      placedValuesOf(tree).some(
        (other) => other.text === text && other.place !== place && other.place.startsWith(rows),
      ))
  );
}
