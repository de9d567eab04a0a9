// Pastes to judge by one property: the string's value afterwards is the old one with the clipboard put in.

/** Each is a document, in which `⟨source|value⟩` is one piece of a string and `·` is a place between two pieces. */
const STRINGS = [
  '.{ .a = "·a·⟨\\n|\n⟩·⟨\\"|"⟩·⟨\\x41|A⟩·⟨\\u{e9}|é⟩·⟨\\\\|\\⟩·n·" }',
  '.{ "·" }',
  '.{ .@"·a· ·b·" = 1 }',
  ".{\n    \\\\·a·b·⟨\n    \\\\|\n⟩·\n}",
  '.{\n\t.a =\n\t\\\\·⟨\n\t\\\\|\n⟩·"·\\·n·⟨\n\t\\\\|\n⟩· ·x·\n\t,\n}',
  ".{ .a = \\\\·n·\n}",
];

export const CLIPBOARDS = ["test:\n\techo", 'said "hi"', "a\n\n// b", "  x\n y ", "C:\\Users\\", "n\tt", "line\n", '"'];

/** Each cursor and each selection in each string, with the parts of the value before and after it. */
export const PLACES = STRINGS.flatMap((marked) => {
  const parts = marked.split("·");
  const source = (some) => some.join("").replace(/⟨(.*?)\|.*?⟩/gs, "$1");
  const value = (some) => some.join("").replace(/⟨.*?\|(.*?)⟩/gs, "$1");
  const cuts = parts.slice(1).map((_, index) => index + 1);
  return cuts.flatMap((first) =>
    cuts
      .filter((last) => last >= first)
      .map((last) => ({
        text: source(parts),
        span: { start: source(parts.slice(0, first)).length, end: source(parts.slice(0, last)).length },
        before: value(parts.slice(1, first)),
        after: value(parts.slice(last, -1)),
      })),
  );
});

/** The one string of such a document, given as JSON. */
export function stringIn(json) {
  const [[name, value]] = Object.entries(JSON.parse(json));
  return value === 1 ? name : value;
}
