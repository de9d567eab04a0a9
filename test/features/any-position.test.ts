import { expect, test } from "vitest";
import { parse, stringify } from "../../server/src";
import { documentColors } from "../../server/src/features/colors";
import { definition } from "../../server/src/features/definition";
import { foldingRanges } from "../../server/src/features/folding";
import { hover } from "../../server/src/features/hover";
import { urlLinks } from "../../server/src/features/links";
import { selectionRange } from "../../server/src/features/selection";
import { documentSymbols } from "../../server/src/features/symbols";
import { formatRangeEdits } from "../../server/src/format/range";
import { applyEdits } from "../../server/src/zon/text/edits";
import { randomDocument, withTypo } from "../support/documents";
import { batches, CASES } from "../support/random";
import { snippet, snippetIn } from "../support/snippet";

const MANIFEST = `.{ .name = .a, .version = "1.0.0", .fingerprint = 0x1, // c\n .dependencies = .{ .d = .{ .url = "u", .hash = "h" }, .e = .{ .path = "p" } }, .paths = .{ "a/b" } }`;
const TYPES =
  "const T = struct { a: ?[]const T, b: union(enum) { a, b: u8 }, name: enum { a }, id: struct { u8, bool }, x1: [2]f32 };";

function shortDocument(random) {
  const text = randomDocument(random);
  return text.length < 250 ? text : shortDocument(random);
}

function damaged(random, text) {
  const cut = random.chance(0.3) ? text.slice(0, random.below(text.length)) : text;
  return withTypo(random, random.chance(0.5) ? withTypo(random, cut) : cut);
}

const order = ({ line, character }) => line * 1e6 + character;
const contains = (outer, inner) =>
  order(outer.start) <= order(inner.start) &&
  order(inner.start) <= order(inner.end) &&
  order(inner.end) <= order(outer.end);
const isNested = ({ name, range, selectionRange, children = [] }) =>
  name.trim() !== "" &&
  contains(range, selectionRange) &&
  children.every((child) => contains(range, child.range) && isNested(child));
const solid = (text) => text.replace(/[\s,]/g, "");

function* positionsOf(site) {
  for (let offset = 0; offset <= site.document.text.length; offset++) {
    site.position = site.document.rangeOf({ start: offset, end: offset }).start;
    yield offset;
  }
}

test("every request answers at every position of damaged documents", async () => {
  const { context: typed } = await snippetIn({ "t.zig": TYPES }, "t.zon", "// zon-type: t.zig T\n");
  const make = (random) => {
    if (random.chance(0.2)) return snippet(damaged(random, MANIFEST), "memory:/build.zig.zon");
    return { ...snippet(damaged(random, shortDocument(random))), ...(random.chance(0.4) ? { context: typed } : {}) };
  };
  for (const site of [...batches(make, CASES / 2)].flat()) {
    const { document, context } = site;
    const { text, tree } = document;
    const label = JSON.stringify(text);
    expect(documentSymbols(document).every(isNested), label).toBe(true);
    expect(
      foldingRanges(document).every(({ startLine, endLine }) => startLine < endLine),
      label,
    ).toBe(true);
    urlLinks(document);
    documentColors(site);
    await site.actions("source.fixAll");
    for (const offset of positionsOf(site)) {
      const { position } = site;
      const here = { start: position, end: position };
      hover(document, position, context);
      await definition(site.analysis, site, position);
      await site.actions("quickfix");
      await site.actions("refactor");
      const items = await site.complete();
      const isSound =
        contains(selectionRange(document, position).range, here) &&
        items.every(({ textEdit }) => contains(textEdit.range, here));
      if (!isSound) expect.fail(`A range misses offset ${offset} of ${label}`);
      const formatted = applyEdits(
        text,
        formatRangeEdits(tree, { start: offset, end: Math.min(offset + 9, text.length) }, {}),
      );
      if (!/[@\ufeff]/.test(text) && solid(formatted) !== solid(text))
        expect(formatted, `${offset} of ${label}`).toBe(text);
    }
  }
});

/** The value and the comments, with neither the order of fields nor chars set apart from numbers. */
function essence(text) {
  const result = parse(text);
  const plain = (value) => {
    if (value.kind === "char") return String(value.codePoint);
    if (value.kind === "struct")
      return `{${value.fields.map((field) => `${field.name}=${plain(field.value)}`).sort()}}`;
    return value.kind === "tuple" ? `[${value.items.map(plain)}]` : stringify(value);
  };
  return result.ok
    ? [plain(result.value), ...result.comments.map((comment) => solid(comment.text)).sort()].join("\n")
    : "invalid";
}

test("every refactoring and every formatted range keeps the value and the comments", async () => {
  const seen = new Set();
  for (const site of [...batches((random) => snippet(shortDocument(random)), CASES / 2)].flat()) {
    const { text, tree } = site.document;
    const results = new Map();
    for (const offset of positionsOf(site)) {
      for (const [title, result] of Object.entries(await site.actions("refactor")))
        results.set(result, title.split(":")[0]);
      const range = { start: offset, end: Math.min(offset + (offset % 40), text.length) };
      results.set(applyEdits(text, formatRangeEdits(tree, range, { wrap: offset % 2 ? "auto" : "fields" })), "Range");
    }
    for (const [result, title] of results) {
      expect(essence(result), `${title} made ${JSON.stringify(result)} of ${JSON.stringify(text)}`).toBe(essence(text));
      seen.add(title);
    }
  }
  expect(seen.size).toBe(11);
});
