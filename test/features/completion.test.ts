import { expect, test } from "vitest";
import { decode, format, parse } from "../../server/src";
import { hover } from "../../server/src/features/hover";
import { batches, CASES } from "../support/random";
import { projectOf, snippet, snippetIn } from "../support/snippet";
import { filesOf, typedCase } from "../support/types";

const KEYWORDS = "true false null inf nan";

test.each([
  [".{ .{ .a = 1, .b = 2 }, .{ .| } }", ".a .b"],
  [".{ .{ .a = 1, .b = 2 }, .{ .a = 3, .| } }", ".b"],
  [".{ .{ .a = 1, .b = 2 }, .{ .|\n .a = 3 } }", ".b"],
  [".{ .{ .a = 1, .b = 2 }, .{ .a = 3, |", ".b"],
  [".{ .{ .p = .{ .x = 1 }, .q = .{ .y = 1 } }, .{ .p = .{ .| } } }", ".x"],
  [".{ .one = .{ .x = 1 }, .two = .{ .| } }", ".x"],
  [".{ .{ .k = .on, .j = .no }, .{ .k = .| } }", ".on"],
  [".{ .{ .k = .on }, .{ .k = // c\n |\n .z = 1 } }", `.on ${KEYWORDS}`],
  [".{ .red, .green, .r| }", ".red .green"],
  [".{ .a = tr| }", KEYWORDS],
  ["|", KEYWORDS],
  [".{ .{ .a = 1 }, .{ .b = 1.| } }", ""],
  ['.{ .{ .a = 1 }, .{ "x.|" } }', ""],
  ['.{ .{ .a = 1 }, .{ .b = "x.|\n } }', ""],
  [".{ .{ .a = 1 }, .{ // .|\n } }", ""],
  [".{ .a, \\\\x.|\n }", ""],
  [".{ .a, '.|' }", ""],
  [".{ .a, .|{} }", ""],
])("%j offers %j", async (marked, labels) => {
  expect((await snippet(marked).complete()).map(({ label }) => label).join(" ")).toBe(labels);
});

test.each([
  [".{ .| }", ".{ .name = 1 }"],
  [".{ | }", ".{ .name = 1 }"],
  [".{ na| }", ".{ .name = 1 }"],
  [".{ .n|x = 2 }", ".{ .name = 2 }"],
])("accepting in %j gives one dot and one equals sign", async (item, expected) => {
  const site = snippet(`.{ .{ .name = 1 }, ${item} }`);
  const [offer] = await site.complete();
  expect(site.accept(offer)).toBe(`.{ .{ .name = 1 }, ${expected} }`);
  expect(offer.filterText.startsWith(site.textOf({ start: offer.textEdit.range.start, end: site.position }))).toBe(
    true,
  );
});

const TYPES = {
  "a.zig": `const T = struct {
    name: []const u8,
    port: u16 = 8080,
    mode: ?enum { fast, @"a,b$" } = null,
    on: bool = false,
    size: struct { w: u8, h: u8, depth: u8 = 1 } = undefined,
    action: union(enum) { stop, wait: struct { ms: u32 } } = .stop,
    rooms: []const struct { id: u8 } = &.{},
  };
  const x: T = @import("a.zon");`,
};

test.each([
  [".{\n    .|\n}", ".name", '.{\n    .name = "|",\n}'],
  [".{\n    .on = true // c\n    .|\n}", ".port", ".{\n    .on = true, // c\n    .port = |8080,\n}"],
  [".{ .on = true .| }", ".name", '.{ .on = true, .name = "|" }'],
  [".{ |.on = true }", ".name", '.{ .name = "|", .on = true }'],
  [".{ .| }", ".size", ".{ .size = .{ .w = |0, .h = 0 } }"],
  [
    ".{\n    .action = .|\n    .on = true,\n}",
    ".wait",
    ".{\n    .action = .{ .wait = .{ .ms = |0 } },\n    .on = true,\n}",
  ],
  [".{ .rooms = .{ .| } }", ".{…}", ".{ .rooms = .{ .{ .id = |0 } } }"],
  [".{\n    .name =\n    \\\\x\n    .|\n}", ".on", ".{\n    .name =\n    \\\\x\n    , .on = |false,\n}"],
  ["|", ".{…}", '.{\n    .name = "|",\n}'],
  [
    "|",
    ".{…} with defaults",
    '.{\n    .name = "|",\n    .port = 8080,\n    .mode = null,\n    .on = false,\n    .action = .stop,\n}',
  ],
])("in %j, %s leaves a valid file with the cursor in the value", async (marked, label, expected) => {
  const site = await snippetIn(TYPES, "a.zon", marked);
  const offer = async (snippets) => (await site.complete(snippets)).find((item) => item.label === label);
  expect(site.accept(await offer(true), "|")).toBe(expected);
  expect(site.accept(await offer(false))).toBe(expected.replace("|", ""));
});

test("an enum, a bool and a union open their choices, with the user's text escaped", async () => {
  const site = await snippetIn(TYPES, "a.zon", ".{ .| }");
  site.style = { bracePadding: false };
  const texts = Object.fromEntries((await site.complete()).map(({ label, textEdit }) => [label, textEdit.newText]));
  expect([texts[".mode"], texts[".on"], texts[".action"]].map((text) => text.replace("$", ""))).toEqual([
    '.mode = {1|.fast,.@"a\\,b$",null|}',
    ".on = {1|false,true|}",
    ".action = {1|.stop,.{.wait = .{.ms = 0}}|}",
  ]);
});

test("a capped list is filtered by the typing first, and says that it is incomplete", async () => {
  const tags = Array.from({ length: 600 }, (_, index) => `t${index}`);
  const site = await snippetIn({ "a.zig": `const x: enum { ${tags} } = @import("a.zon");` }, "a.zon", ".t59|");
  const { isIncomplete, items } = await site.completionList();
  expect([isIncomplete, ...items.slice(0, 3).map(({ label }) => label)]).toEqual([true, ".t59", ".t590", ".t591"]);
});

const BLOCKS = {
  "blocks/a.zon": '.{ .hardness = 2, .model = "cube", .tool = .axe }',
  "blocks/b.zon": '.{ .model = "cube", .tool = .pick, .drops = .{ .{ .count = 1 } } }',
  "blocks/c.zon": '.{ .model = "once", .tool = .pick }',
  "items/d.zon": ".{ .stack = 64 }",
  "build.zig.zon": ".{ .version = 1 }",
};

test.each([
  [".{ .| }", '.model "cube" · .tool .axe · .hardness 2 · .drops 1 item · .stack 64'],
  [".{ .tool = .| }", ".pick · .axe"],
  ['.{ .model = "|" }', '"cube" used 2 times'],
  [".{ .drops = .{ .{ .| } } }", ".count 1"],
])("without a type, %j offers what the files nearby use most", async (marked, offers) => {
  const site = await snippetIn(BLOCKS, "blocks/new.zon", marked);
  expect((await site.complete()).map(({ label, detail = "" }) => `${label} ${detail}`.trim()).join(" · ")).toBe(offers);
  expect(site.context.type).toBeUndefined();
});

test("accepting any offer anywhere in generated typed documents leaves no syntax error", async () => {
  const cases = [...batches(typedCase, CASES / 8)].flat();
  const files = Object.assign({}, ...cases.map((one, index) => filesOf(one, index)));
  const { project, uriOf } = projectOf(files);
  let accepted = 0;
  for (const [index, { value }] of cases.entries()) {
    const uri = uriOf(`c${index}.zon`);
    const { context } = await project.analysis().fileOf(uri);
    const text =
      index % 2 ? value : format(value, { wrap: "always" }).replaceAll(",\n", index % 4 ? ",\n" : ", // c\n");
    for (let offset = 0; offset <= Math.min(text.length, 200); offset++) {
      // With a dot typed, the place must be one where an item can start.
      const mayTypeDot =
        /[{,] *$|\n +$/.test(text.slice(0, offset)) &&
        /^[ \n]/.test(text.slice(offset)) &&
        !/\\\\.*$/.test(text.slice(0, offset));
      for (const typed of mayTypeDot ? ["|", ".|"] : ["|"]) {
        const site = { ...snippet(text.slice(0, offset) + typed + text.slice(offset), uri), context };
        for (const offer of await site.complete(offset % 2 === 0)) {
          const result = site.accept(offer);
          if (!parse(result).ok)
            expect.fail(
              `${offer.label} at ${offset} of ${JSON.stringify(site.document.text)} gives ${JSON.stringify(result)}`,
            );
          accepted++;
        }
      }
    }
  }
  expect(accepted).toBeGreaterThan(cases.length * 5);
});

test.each([
  ['"    "', "    "],
  ['"a  // b"', "a  // b"],
  [`"${"long ".repeat(30)}"`, "long ".repeat(30)],
  ["\n    \\\\see https://example.com/a\n    \\\\and  $1 \n", "see https://example.com/a\nand  $1 "],
])("the default %j is inserted and hovered as it is", async (source, value) => {
  const files = { "t.zig": `const T = struct { pad: []const u8 = ${source}, }; const t: T = @import("a.zon");` };
  const site = await snippetIn(files, "a.zon", ".{ .| }");
  expect(decode(site.accept((await site.complete())[0]))).toEqual({ pad: value });
  const { document, position, context } = await snippetIn(files, "a.zon", '.{ .p|ad = "" }');
  expect(hover(document, position, context).contents.value).toContain(source.trim());
});

test("a name that is reported as a typo is not offered", async () => {
  const tree = (name) => `.{ .height = 1, .density = 2, .${name} = 3 }`;
  const files = {
    "main.zig": 'fn load(zon: Zon) void { zon.get("height"); zon.get("density"); zon.get("size_variation"); }',
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`trees/${name}.zon`, tree("size_variance")])),
    ...Object.fromEntries(["d", "e"].map((name) => [`trees/${name}.zon`, tree("size_variation")])),
  };
  const items = await (await snippetIn(files, "trees/new.zon", ".{ .| }")).complete();
  expect(items.map(({ label }) => label)).toEqual([".height", ".density", ".size_variation"]);
});
