// The generated documents. Each shape is one piece of a top-level tuple, repeated with changing numbers.
import zon from "../dist/index.js";

const WORDS = "alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima".split(" ");
const word = (index) => WORDS[index % WORDS.length];
const sentence = (index, length) => Array.from({ length }, (_, at) => word(index * 7 + at * at)).join(" ");
const number = (index) => (index * 7919) % 100_000;

export const SHAPES = {
  records: (index) =>
    `.{ .id = ${index}, .name = "${word(index)} ${index}", .kind = .${word(index * 5)}, .active = ${index % 3 === 0}, ` +
    `.score = ${number(index) / 100}, .position = .{ .x = ${number(index + 1)}, .y = -${number(index) + 1} }, ` +
    `.tags = .{ "${word(index + 1)}", "${word(index + 2)}" }, },`,
  grid: (index) => `${Array.from({ length: 12 }, (_, column) => number(index * 12 + column)).join(", ")},`,
  strings: (index) => `"${sentence(index, 60)}\\n\\"${index}\\" é",`,
  comments: (index) => `// ${sentence(index, 8)}\n// ${sentence(index + 1, 5)}\n${number(index)}, // ${word(index)}`,
  deep: (index) => `${".{ .child = ".repeat(16)}${index}${", }".repeat(16)},`,
};

/** The shape as `zig fmt` lays it out, in about `size` bytes, and the same with careless whitespace. */
export function generate(shape, size) {
  const build = (count) =>
    zon.format(`.{\n${Array.from({ length: count }, (_, index) => SHAPES[shape](index)).join("\n")}\n}`);
  const sample = Math.max(1, Math.round(size / 20_000));
  const formatted = build(Math.max(1, Math.round((size * sample) / build(sample).length)));
  let line = 0;
  const messy = formatted
    .replace(/^ +/gm, (indent) => " ".repeat(Math.max(0, indent.length + (line++ % 2 ? 3 : -2))))
    .replaceAll(" = ", "=")
    .replaceAll(",\n", " , \n");
  return { formatted, messy };
}
