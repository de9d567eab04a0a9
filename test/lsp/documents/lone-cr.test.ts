// LSP counts a lone CR as a line break, and Vim does not.
import { expect, test } from "vitest";
import { randomDocument, withTypo } from "../../support/documents";
import { batches, CASES } from "../../support/random";
import { applied, range, startServer } from "../../support/server";
import { writeFiles } from "../../support/temp";

function appliedByVim(text, edits) {
  const lines = text.split("\n");
  const offsetOf = ({ line, character }) =>
    line >= lines.length
      ? text.length
      : lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, 0) + Math.min(character, lines[line].length);
  const spans = edits
    .map(({ range: { start, end }, newText }) => [offsetOf(start), offsetOf(end), newText])
    .sort((first, second) => first[0] - second[0]);
  return spans.reduceRight(
    (result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end),
    text,
  );
}

test("every edit that is sent is right under both readings", async () => {
  const { client } = await startServer();
  let sent = 0;
  for (const [index, random] of [...batches((random) => random, CASES / 4)].flat().entries()) {
    const whole = `.{ .{ .name = 1, .c = "#fff" }, .{  },\n${(index % 2 ? withTypo : (_, text) => text)(random, randomDocument(random).slice(0, 400))}\n}`;
    const cut = random.below(whole.length);
    const text = `${whole.slice(0, cut)}\r ${whole.slice(cut)}`.toWellFormed();
    const uri = `untitled:${index}`;
    await client.open(uri, text);
    const lists = [await client.format(uri)];
    for (const position of [
      { line: 0, character: 35 },
      { line: 0, character: 26 },
      ...random.times(4, () => ({ line: random.below(6), character: random.below(12) })),
    ]) {
      const here = { start: position, end: { ...position, character: position.character + 5 } };
      const actions = await client.request("codeAction", uri, {
        range: here,
        context: { diagnostics: [], only: ["quickfix", "refactor", "source"] },
      });
      const offers = await client.request("completion", uri, { position });
      const colors = await client.request("colorPresentation", uri, {
        range: here,
        color: { red: 1, green: 0, blue: 0, alpha: 1 },
      });
      lists.push(
        await client.request("rangeFormatting", uri, { range: here, options: {} }),
        ...actions.map(({ edit }) => edit.changes[uri]),
        ...[...offers, ...colors].map(({ textEdit, additionalTextEdits = [] }) => [...additionalTextEdits, textEdit]),
      );
    }
    for (const edits of lists.filter((list) => list?.length)) {
      expect(appliedByVim(text, edits), JSON.stringify(text)).toBe(applied(text, edits));
      sent++;
    }
    client.close(uri);
  }
  expect(sent).toBeGreaterThan(CASES / 4);
});

const TEXT = ".{\n    .a = 1,\r    .b = 2,\n    .c  = 3,\n}\n";
const FIXED = TEXT.replace("\r", "");

test("after a change that could be read both ways, nothing is edited until the file is saved", async () => {
  const { client, uriOf, folder } = await startServer();
  const uri = uriOf("a.zon");
  await client.open(uri, TEXT);
  client.change(uri, "", range(1, 11, 1, 12));
  expect(await client.format(uri)).toBeNull();
  writeFiles(folder, { "a.zon": FIXED });
  client.notify("textDocument/didSave", { textDocument: { uri } });
  await client.diagnostics(uri, ({ length }) => length === 0);
  expect(applied(FIXED, await client.format(uri))).toBe(".{\n    .a = 1,\n    .b = 2,\n    .c = 3,\n}\n");
});

test.each([
  ["Vim", range(1, 11, 1, 12)],
  ["LSP", range(1, 11, 2, 0)],
])("a change that states its length shows that it is read as by %s", async (_, removed) => {
  const { client } = await startServer();
  await client.open("untitled:1", TEXT);
  client.notify("textDocument/didChange", {
    textDocument: { uri: "untitled:1", version: 2 },
    contentChanges: [{ range: removed, rangeLength: 1, text: "" }],
  });
  expect(applied(FIXED, await client.format("untitled:1"))).toBe(".{\n    .a = 1,\n    .b = 2,\n    .c = 3,\n}\n");
});
