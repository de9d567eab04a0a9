import { expect, test } from "vitest";
import { format, parse } from "../../server/src";
import { formatEdits } from "../../server/src/format/format";
import { WRAP_MODES } from "../../server/src/format/options";
import { parseTree } from "../../server/src/zon/syntax/parser";
import { Flag, Kind } from "../../server/src/zon/syntax/tree";
import { applyEdits } from "../../server/src/zon/text/edits";
import { randomDocument, usualDocument } from "../support/documents";
import { batches } from "../support/random";
import { zigFormat, zigSerialize } from "../support/zig";
import { ZIG_MINOR } from "../support/zig-path.mjs";

/** Zig 0.17 arranges some tuples with comments in another way. */
function hasCommentedTuple(text) {
  const tree = parseTree(text);
  return Array.from({ length: tree.size }).some(
    (_, node) => tree.kind(node) === Kind.Tuple && tree.has(node, Flag.HasComment),
  );
}

function document(random) {
  if (ZIG_MINOR < 16) return usualDocument(random);
  const text = randomDocument(random);
  return ZIG_MINOR > 16 && hasCommentedTuple(text) ? usualDocument(random) : text;
}

const commentsOf = (text) =>
  parse(text).comments.map((comment) => comment.text.trimEnd().replace(/^\/\/ *(?=zig fmt)/, "// "));
const valuesOf = (documents) => zigSerialize(documents.map((text) => ({ text })));

function expectEach(actual, expected, documents) {
  const differing = documents.map((_, index) => index).filter((index) => actual[index] !== expected[index]);
  const [shortest = 0] = differing.sort((first, second) => documents[first].length - documents[second].length);
  expect(actual[shortest], `${differing.length} differ, such as ${JSON.stringify(documents[shortest])}`).toBe(
    expected[shortest],
  );
}

test("preserve equals zig fmt, as text and as edits", async () => {
  for (const documents of batches(document)) {
    const expected = await zigFormat(documents);
    expectEach(
      documents.map((text) => format(text, { wrap: "preserve" })),
      expected,
      documents,
    );
    const edited = documents.map((text) => applyEdits(text, formatEdits(parseTree(text), { wrap: "preserve" })));
    expectEach(edited, expected, documents);
  }
});

test.each(WRAP_MODES)("%s is idempotent, keeps value and comments, and passes zig fmt --check", async (wrap) => {
  for (const documents of batches(document)) {
    const formatted = documents.map((text) => format(text, { wrap }));
    const byZig = await zigFormat(formatted);
    expectEach(
      formatted.map((text) => format(text, { wrap })),
      byZig,
      documents,
    );
    // `zig fmt` itself may move a commented grid again on a second run, and `preserve` moves with it.
    const settles = (text) => wrap !== "preserve" || commentsOf(text).length === 0;
    expectEach(
      byZig.map((text, index) => (settles(text) ? text : formatted[index])),
      formatted,
      documents,
    );
    const values = await valuesOf(documents);
    expect(values).not.toContain(undefined);
    expectEach(await valuesOf(formatted), values, documents);
    expect(formatted.map(commentsOf)).toEqual(documents.map(commentsOf));
  }
});

test("a blank line above a commented item stays or goes as in this release", async () => {
  const text = ".{\n    1,\n\n    2, // two\n}\n";
  const edits = formatEdits(parseTree(text), { wrap: "preserve", keepsBlankLines: ZIG_MINOR >= 17 });
  expect([applyEdits(text, edits)]).toEqual(await zigFormat([text]));
});

test.each([20, 45])(
  "fit in %i columns passes zig fmt --check and is idempotent, also with tabs and no padding",
  async (width) => {
    for (const documents of batches((random) =>
      format(document(random), { wrap: "fields" }).replaceAll(/,\n *\}/g, " }"),
    )) {
      const valid = documents.filter((text) => parse(text).ok);
      const fitted = valid.map((text) => format(text, { wrap: "fit", width }));
      expectEach(await zigFormat(fitted), fitted, valid);
      for (const options of [{}, { indent: "tab", bracePadding: false }]) {
        const again = (text) => format(text, { wrap: "fit", width, ...options });
        expectEach(valid.map(again).map(again), valid.map(again), valid);
      }
    }
  },
);

test("tabs and CRLF change only indentation and line endings", () => {
  for (const documents of batches(document)) {
    const plain = documents.filter((text) => !text.includes("zig fmt"));
    const styled = plain.map((text) => format(text, { indent: "tab", lineEnding: "\r\n" }));
    const restored = styled.map((text) => text.replaceAll("\r\n", "\n").replaceAll("\t", "    "));
    expectEach(
      restored,
      plain.map((text) => format(text)),
      plain,
    );
    expect(styled.filter((text) => /(?<!\r)\n/.test(text))).toEqual([]);
  }
});
