import { expect, test } from "vitest";
import { snippet } from "../support/snippet";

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
  [".{ .| }", ".{ .name =  }"],
  [".{ | }", ".{ .name =  }"],
  [".{ na| }", ".{ .name =  }"],
  [".{ .n|x = 2 }", ".{ .name = 2 }"],
])("accepting in %j gives one dot and one equals sign", async (item, expected) => {
  const site = snippet(`.{ .{ .name = 1 }, ${item} }`);
  const [{ textEdit, filterText }] = await site.complete();
  expect(site.apply([textEdit])).toBe(`.{ .{ .name = 1 }, ${expected} }`);
  expect(filterText.startsWith(site.textOf({ start: textEdit.range.start, end: site.position }))).toBe(true);
});
