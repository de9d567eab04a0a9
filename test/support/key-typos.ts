// Every typo of one punctuation key in a valid document, and what fix-all makes of each.

import { parse, stringify } from "../../server/src";
import { parseText } from "../../server/src/zon/syntax/parser";
import { Kind } from "../../server/src/zon/syntax/tree";
import { fixedAll } from "./snippet";

const KEYS = [..."!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~ \n"];

function* typosOf(text) {
  for (let at = 0; at <= text.length; at++) {
    const [head, rest, tail] = [text.slice(0, at), text.slice(at), text.slice(at + 1)];
    if (KEYS.includes(text[at])) yield { at, typed: head + tail };
    for (const key of KEYS) {
      yield { at, key, typed: head + key + rest };
      if (at < text.length && key !== text[at]) yield { at, key, typed: head + key + tail };
    }
  }
}

/** Where each item lies in the whole, whatever it holds. */
function itemsOf(tree) {
  return Array.from(
    { length: tree.size },
    (_, node) => `${Math.max(tree.kind(node), Kind.Multiline)}:${tree.next(node)}`,
  ).join();
}

/** `# note`, on its own line or behind a finished item. */
function isComment({ at, key, typed }) {
  return key === "#" && /(?:^|[\s,{}])$/.test(typed.slice(0, at)) && /^#(?:\s|$)/.test(typed.slice(at));
}

/** `broken` are the typos after which fix-all gives a valid document with other items. */
export async function judgeTypos(text) {
  const [items, value] = [itemsOf(parseText(text)), stringify(parse(text).value)];
  const verdict = { made: 0, restored: 0, comments: 0, broken: [] };
  for (const typo of typosOf(text)) {
    const tree = parseText(typo.typed);
    verdict.made++;
    if (!tree.hasErrors) continue;
    const result = parseText(await fixedAll(typo.typed));
    if (result.hasErrors) continue;
    const near = (whole) => whole.slice(Math.max(typo.at - 30, 0), typo.at + 30);
    if (itemsOf(result) === items) verdict.restored += Number(stringify(parse(result.text).value) === value);
    else if (isComment(typo)) verdict.comments++;
    else verdict.broken.push([near(typo.typed), near(result.text)]);
  }
  return verdict;
}
