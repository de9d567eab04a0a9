import { Refusal } from "../../files/programs";
import { areSound } from "../../format/edit-gate";
import { insertAfter } from "../../format/items";
import { visible } from "../../zon/problems";
import { quoteString } from "../../zon/serializer/quote";
import { fieldValue } from "../../zon/syntax/navigate";
import type { Node, Tree } from "../../zon/syntax/tree";
import type { Edit } from "../../zon/text/edits";
import { replace } from "../../zon/text/edits";
import { lineEnd } from "../../zon/text/lines";
import { dependenciesOf } from "../reader";

/** What is to be written for a dependency, as long as its URL is still `from`. */
export interface NewPin {
  name: string;
  from: string;
  url: string;
  hash: string;
  /** For a comment behind the URL that is just one of the old tags. */
  relabel?: { from: readonly string[]; to: string };
}

/** The edits of the URL and the hash, in the manifest as it is now. Throws `Refusal` if that has moved on. */
export function pinEdits(tree: Tree, { name, from, url, hash, relabel }: NewPin): Edit[] {
  const now = dependenciesOf(tree).find((dependency) => dependency.name === name);
  if (!now?.url || now.url.value !== from) throw new Refusal("its URL was edited in the meantime");
  const present = fieldValue(tree, tree.valueOf(now.field), "hash");
  const edits = [
    ...(url === from ? [] : [replace(tree.span(now.url.node), quoteString(url, true))]),
    ...(relabel ? labelEdits(tree, now.url.node, relabel) : []),
    ...(hash === now.hash?.value
      ? []
      : [
          present === undefined
            ? insertAfter(tree, tree.fieldOf(now.url.node), `.hash = "${hash}"`)
            : replace(tree.span(present), `"${hash}"`),
        ]),
  ].sort((first, second) => first.start - second.start);
  if (!areSound(tree, edits)) throw new Refusal("its entry has a syntax error");
  return edits;
}

function labelEdits(tree: Tree, url: Node, { from, to }: NonNullable<NewPin["relabel"]>): Edit[] {
  const [comment] = tree.commentsIn({ start: tree.end(url), end: lineEnd(tree.text, tree.end(url)) });
  const label = comment && tree.text.slice(comment.start + 2, comment.end).trim();
  if (!comment || !from.includes(label) || label === to) return [];
  const start = tree.text.indexOf(label, comment.start + 2);
  return [replace({ start, end: start + label.length }, visible(to))];
}
