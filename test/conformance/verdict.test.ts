import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeText, format, parse } from "../../server/src";
import { decodeBytes } from "../../server/src/zon/text/utf8";
import { randomDocument, randomLiteral, withTypo } from "../support/documents";
import { batches, CASES } from "../support/random";
import { mapParallel, zigAccepts } from "../support/zig";

async function disagreements(documents) {
  const verdicts = await mapParallel(documents, zigAccepts);
  return documents.filter((source, index) => parse(source).ok !== verdicts[index]);
}

test.each([
  ["documents with a typo", (random) => withTypo(random, randomDocument(random))],
  ["odd literals", randomLiteral],
])("our verdict equals zig ast-check on %s", async (_, make) => {
  for (const documents of batches(make)) {
    expect(await disagreements(documents)).toEqual([]);
    expect(new Set(documents.map((text) => parse(text).ok)).size).toBe(2);
  }
});

test("our verdict equals zig ast-check on encodings and raw bytes", async () => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const documents = [
    ...['"\xe9"', "// \xff\n1", "\\\\\xe9\n", "'\xe9'", "'\xc3'", '.@"\xe9"', ".\xe9", "\xe9", "'\xed\xa0\x80'"].map(
      latin1,
    ),
    ...["\ufeff1", "\ufeff\ufeff1", "1\ufeff", "1\r", "1 //\r", "1 // a\r\n", "\\\\a\r", "", "//"].map((text) =>
      Buffer.from(text),
    ),
    ...["\ufeff.{ 1 }", ".{ 1 }", '\ufeff"\ud800"', "\ufeff\ufeff1"].map(utf16),
    utf16("\ufeff.{ 1 }").swap16(),
  ];
  expect(await disagreements(documents)).toEqual([]);
});

test("arbitrary bytes neither throw nor get lost", () => {
  const zonLike = fc.array(fc.constantFrom(...Buffer.from(`.{},="'\\/\n\r -@1ax([&#*\xff`, "latin1")), {
    maxLength: 40,
  });
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 60 }),
    zonLike.map((list) => Uint8Array.from(list)),
  );
  const property = fc.property(bytes, (source) => {
    const result = parse(source);
    expect(result.value.kind === "invalid" && result.ok).toBe(false);
    for (const { start, end } of result.problems)
      expect(start >= 0 && start <= end && end <= result.text.length).toBe(true);
    if (result.ok) expect(parse(encodeText(format(source))).ok).toBe(true);
    expect(encodeText(decodeBytes(source))).toEqual(source);
  });
  fc.assert(property, { numRuns: CASES * 5, seed: Number(process.env.ZON_SEED ?? 1) });
});
