// A fixture line `text ⇐ codes ⇒ fixed` expects those codes on that line, and nothing else in the case.
// With ⇒ "fix all" must produce the fixed line; with → fixing takes a person.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { encodeText, parse } from "../../server/src";
import { fixedAll } from "../support/snippet";
import { zigAccepts } from "../support/zig";

const RAW = { TAB: "\t", CR: "\r", ESC: "\x1b", NBSP: "\u00a0", E9: "\udce9" };

const cases = readdirSync("test/fixtures").flatMap((name) =>
  readFileSync(`test/fixtures/${name}`, "utf8").trimEnd().split("\n---\n"),
);

test.each(cases)("%s", async (source) => {
  const lines = source
    .replace(/⟨(\w+)⟩/g, (_, name) => RAW[name])
    .split("\n")
    .map((line) => {
      const [, typed = line, codes, arrow, fixed = line] = /^(.*) ⇐ (.*) ([⇒→]) ?(.*)$/s.exec(line) ?? [];
      return { typed, codes: codes?.split(" ") ?? [], arrow, fixed };
    });
  const faulty = lines.map(({ typed }) => typed).join("\n");
  const fixed = lines.map((line) => line.fixed).join("\n");
  const { problems, ok } = parse(faulty);

  const found = problems.map(({ code, start }) => `${faulty.slice(0, start).split("\n").length} ${code}`);
  expect(found).toEqual(lines.flatMap(({ codes }, index) => codes.map((code) => `${index + 1} ${code}`)));
  expect(ok).toBe(await zigAccepts(encodeText(faulty)));
  expect(parse(fixed).problems).toEqual([]);
  expect(await zigAccepts(fixed)).toBe(true);
  if (lines.every(({ arrow }) => arrow !== "→")) {
    expect(await fixedAll(faulty)).toBe(fixed);
  }
});
