// One number or string that the lexer has cut in pieces, at a comma or a quote inside it.

import type { Problem } from "../problems";
import { changeTo, excerpt, problem } from "../problems";
import type { Span } from "../text/edits";
import { insert } from "../text/edits";

const REACH = 200;
const GROUPED = /^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$/;
const DECIMAL_COMMA = /^(?:0|[1-9]\d*|[1-9]\d{0,2}(?:\.\d{3})+),\d+(?:e[+-]?\d+)?$/i;
const QUOTE_OR_ESCAPE = /\\.|"/g;

/** For a number such as `1,000` or `0,05`, whose first comma stands right before `offset`. */
export function numberWithComma(text: string, offset: number): Problem | undefined {
  const before = /(?<![\w.,])[\d.,]+$|(?<=,)[\d.]+,$/.exec(text.slice(Math.max(offset - REACH, 0), offset))?.[0];
  const after = /^\d+(?:,\d+)*(?:\.\d+)?(?:e[+-]?\d+)?(?![\w.])/i.exec(text.slice(offset, offset + REACH))?.[0];
  if (!before || !after) return undefined;
  const typed = before + after;
  const remedies = [
    ...(GROUPED.test(typed) ? [typed.replaceAll(",", "_")] : []),
    ...(DECIMAL_COMMA.test(typed) ? [typed.replaceAll(".", "_").replace(",", ".")] : []),
  ];
  if (remedies.length === 0) return undefined;
  const span = { start: offset - before.length, end: offset + after.length };
  const cause = GROUPED.test(typed) ? "ZON's digit separator is `_`" : "ZON's decimal separator is a point";
  const message = `The comma in ${excerpt(typed)} starts a new item; ${cause}. Write ${remedies.map(excerpt).join(" or ")}.`;
  return problem("invalid-number", span, message, { fixes: remedies.map((fix) => changeTo(span, fix)) });
}

/** For a string that seems to go on after the quote that closed it, up to a later quote on its line. */
export function stringWithQuote(text: string, string: Span): Problem | undefined {
  const rest = text.slice(string.end, string.end + REACH * 10).split(/[\r\n]/, 1)[0];
  const quotes = Array.from(rest.matchAll(QUOTE_OR_ESCAPE)).flatMap(({ 0: found, index }) =>
    found === '"' ? index : [],
  );
  const endsItem = (index: number): boolean => /^\s*(?:[,}]|\/\/|$)/.test(rest.slice(index + 1));
  // Quotes inside a text mostly come in pairs. A lone one after `,` or `=` opens the next string instead.
  const opensNext = /[,={]\s*"$/.test(text.slice(Math.max(string.start, string.end - 10), string.end));
  const last =
    quotes.find((index, count) => count % 2 === 1 && endsItem(index)) ??
    (opensNext ? undefined : quotes.find(endsItem));
  if (last === undefined) return undefined;
  const inner = [string.end - 1, ...quotes.filter((index) => index < last).map((index) => string.end + index)];
  const fix = {
    title: "Escape the quotes inside the string",
    edits: inner.map((at) => insert(at, "\\")),
  };
  const message = 'A quote inside this string ends it early. Write it as `\\"`.';
  return problem("unexpected-token", { start: inner[0], end: string.end + last + 1 }, message, { fixes: [fix] });
}
