import { expect, test } from "vitest";
import { format, parse } from "../../server/src";
import { formatEdits } from "../../server/src/format/format";
import { WRAP_MODES } from "../../server/src/format/options";
import { parseTree } from "../../server/src/zon/syntax/parser";
import { applyEdits } from "../../server/src/zon/text/edits";
import { randomDocument } from "../support/documents";
import { batches } from "../support/random";
import { zigFormat, zigSerialize } from "../support/zig";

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
  for (const documents of batches(randomDocument)) {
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
  for (const documents of batches(randomDocument)) {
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

test("tabs and CRLF change only indentation and line endings", () => {
  for (const documents of batches(randomDocument)) {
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
