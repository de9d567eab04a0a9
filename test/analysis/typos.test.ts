// Fix-all gives back the value that was meant, or leaves the text as it was.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, stringify } from "../../server/src";
import { contextOfName } from "../../server/src/analysis/file-context";
import { codeActions } from "../../server/src/features/code-actions";
import { parseText } from "../../server/src/zon/syntax/parser";
import { Kind } from "../../server/src/zon/syntax/tree";
import { applyEdits, composeEdits, tighten } from "../../server/src/zon/text/edits";
import { HASH, manifest } from "../support/manifests";
import { CASES, Random } from "../support/random";
import { fixedAll, snippet, snippetIn } from "../support/snippet";
import { everydayDocument, SAFE_TYPOS, TYPOS } from "../support/typos";

const fixed = (text, name = "data.zon") => fixedAll(text, contextOfName(`memory:/${name}`));

const valueIn = (text) => (parse(text).ok ? stringify(parse(text).value) : undefined);

const MANIFEST = manifest({
  minimum_zig_version: '"0.15.2"',
  dependencies: `.{\n        .lib = .{\n            .url = "https://example.com/a.tar.gz",\n            .hash = "${HASH}",\n            .lazy = true,\n        },\n        .near = .{ .path = "../near" },\n    }`,
});
const corpus = process.env.ZON_CORPUS;
const candidates = [
  ...Array.from({ length: CASES }, (_, seed) => ({ text: everydayDocument(new Random(seed)) })),
  ...Array.from({ length: 30 }, () => ({ text: MANIFEST, name: "build.zig.zon" })),
  ...(corpus ? readdirSync(corpus, { recursive: true }) : [])
    .filter((name) => name.endsWith(".zon"))
    .map((name) => ({ name, text: readFileSync(join(corpus, name), "utf8") })),
];
const documents = [];
for (const one of candidates)
  if (parse(one.text).ok && (await fixed(one.text, one.name)) === one.text) documents.push(one);

test.each(Object.keys(TYPOS))("%s", async (kind) => {
  const random = new Random(kind.length);
  const wrong = [];
  let made = 0;
  for (const { text, name } of documents) {
    const tree = parseText(text);
    const nodes = Array.from({ length: tree.size }, (_, node) => node).filter((node) => TYPOS[kind](tree, node));
    if (nodes.length === 0) continue;
    const node = random.pick(nodes);
    const typed = applyEdits(text, [TYPOS[kind](tree, node)]);
    if (parse(typed).ok) continue;
    made++;
    const result = await fixed(typed, name);
    const isInStruct = tree.kind(node) === Kind.Field || (node > 0 && tree.kind(node - 1) === Kind.Field);
    const mayStay = !(kind in SAFE_TYPOS && isInStruct);
    if (!(mayStay && result === typed) && valueIn(result) !== valueIn(text))
      wrong.push({ typed, ...tighten(typed, { start: 0, end: typed.length, text: result }) });
  }
  expect(made).toBeGreaterThan(0);
  expect(wrong.sort((first, second) => first.typed.length - second.typed.length).slice(0, 3)).toEqual([]);
});

test.each([
  [".{ 1,000, 25,000 }", /digit separator/, ".{ 1_000, 25,000 }"],
  [".{ .count = 1,234,567 }", /digit separator/, ".{ .count = 1_234_567 }"],
  [".{ .count = 25 000 }", /digit separator/, ".{ .count = 25_000 }"],
  [".{ 1 234 567 }", /digit separator/, ".{ 1_234_567 }"],
  [".{ .rate = 0,05 }", /decimal separator/, ".{ .rate = 0.05 }"],
  [".{ .price = 1.000,50 }", /decimal separator/, ".{ .price = 1_000.50 }"],
  ['.{ "press "1" to go" }', /quote inside/, '.{ "press \\"1\\" to go" }'],
  ['.{ .a = "say "hi", ok", .b = "x" }', /quote inside/, '.{ .a = "say \\"hi\\", ok", .b = "x" }'],
  ['"a 5" disk"', /quote inside/, '"a 5\\" disk"'],
  [".{ .max size = 1 }", /name with a space/, ".{ .max_size = 1 }"],
  [".{\n    .a =\n    \\\\x,\n    .b = 1,\n}", /part of its string/, ".{\n    .a =\n    \\\\x\n    ,.b = 1,\n}"],
])("%j stays, and its first choice fixes the cause", async (typed, cause, result) => {
  const [{ message, fixes }] = parse(typed).problems;
  expect(await fixed(typed)).toBe(typed);
  expect(message).toMatch(cause);
  expect(applyEdits(typed, fixes[0].edits)).toBe(result);
});

test.each([
  [".{ 10 px }", ".{ 10 px }"],
  [".{ 1 2 px }", ".{ 1 2 px }"],
  [".{ .mode .fast }", ".{ .mode .fast }"],
  [".{ a = 1, .a = 2 }", ".{ a = 1, .a = 2 }"],
  [".{ .a: 1, .b = 10 px, .c = 0XF }", ".{ .a = 1, .b = 10 px, .c = 0xF }"],
  [".{\n    .a = 1\n    .b = 0,05,\n}", ".{\n    .a = 1,\n    .b = 0,05,\n}"],
  ['.{\n    1\n    2\n    "a"\n}', '.{\n    1,\n    2,\n    "a"\n}'],
  [".{\n    1,2\n    3,4\n}", ".{\n    1,2,\n    3,4\n}"],
  [".{\n    .tag\n    1,\n    2,\n}", ".{\n    .tag,\n    1,\n    2,\n}"],
  ['.{ "a": 1, "b": 2 }', ".{ .a = 1, .b = 2 }"],
  ["Config{ .a: 1 }", ".{ .a = 1 }"],
  [".{\n    # note\n    1, # more, of it\n}", ".{\n    // note\n    1, // more, of it\n}"],
  ['.{\n    "a";\n    "b"\n    "c",\n}', '.{\n    "a",\n    "b",\n    "c",\n}'],
  [".{ .a .b, .c }", ".{ .a, .b, .c }"],
  [".{ a: True, b: 'xy' }", '.{ .a = true, .b = "xy" }'],
])("fix-all makes of %j: %j", async (typed, result) => {
  expect(await fixed(typed)).toBe(result);
});

test.each([
  ".{ .c, .d#, .f,\n    .g }",
  ".{\n    .a,\n    #general,\n}",
  ".{\n    .a = 1,\n    # .b = 2,\n}",
  ".{ Circle{ .r = 1 }, Square{ .r = 1 } }",
  ".{ 0; 16 }",
  ".{ 1, 2; 3, 4 }",
  ".{ 1 6 }",
  ".{ 1.5 -2.5 }",
  '.{ "a" "b" }',
  '.{\n    "one "\n    "two",\n}',
  '.{ .id ; "a" }',
  '.{\n    .id\n    "a",\n}',
  ".{ .mode .fast, .size .big }",
  ".{ .mode: .fast }",
  ".{ host:80 }",
  "'C:\\new\\table'",
])("%j is left to the user's choice", async (typed) => {
  const [{ fixes }] = parse(typed).problems;
  expect(await fixed(typed)).toBe(typed);
  expect(new Set(fixes.map(({ needsChoice }) => needsChoice))).toEqual(new Set([true]));
});

test.each([
  { version: '"1.20"' },
  { version: '"0.10"' },
  { version: '"01.0"' },
  { version: '"1.0-1"' },
  { name: ".my-lib" },
  { "minimum-zig-version": '"0.16.0"' },
  { paths: '.{ "biuld.zig", "build.zig.zon" }' },
  { dependencies: `.{ .a = .{ .path = "lib", .hash = "${HASH}" } }` },
  { paths: '.{ "build.zig", "build.zig.zon" }', dependencies: '.{ .a = .{ .path = "lib" } }' },
])("fix-all leaves a manifest with %j to its author", async (changes) => {
  const site = await snippetIn({ "build.zig": "", "lib/build.zig": "" }, "build.zig.zon", manifest(changes));
  expect(site.problems()).not.toEqual([]);
  expect(await site.actions("source.fixAll")).toEqual({});
});

test("a fix that fix-all takes back is no preferred one", async () => {
  const site = snippet(".{ a = 1, .a = 2 }");
  const file = { ...site, problems: site.problems() };
  const range = { start: { line: 0, character: 3 }, end: { line: 0, character: 3 } };
  const fixAll = () => site.analysis.fixAll(file, {});
  const actions = await codeActions(site.analysis, file, { range, context: {} }, { style: {}, fixAll });
  expect(actions.filter(({ kind }) => kind === "quickfix").map(({ isPreferred }) => isPreferred)).toEqual([false]);
});

test("composed edits do what their parts do in turn", () => {
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const editsOf = (text) => {
      const cuts = random
        .times(2 * random.below(4), () => random.below(text.length + 1))
        .sort((one, other) => one - other);
      return cuts.flatMap((start, index) =>
        index % 2 ? [] : { start, end: cuts[index + 1], text: random.digits(random.below(3)) },
      );
    };
    const first = editsOf("abcdefgh");
    const between = applyEdits("abcdefgh", first);
    const second = editsOf(between);
    expect(applyEdits("abcdefgh", composeEdits(first, between, second))).toBe(applyEdits(between, second));
  }
});
