// Generates valid ZON as careless people type it.
const NAMES =
  String.raw`a b name id x1 _ type u8 null @"error" @"a\x20b" @"plain" @"é" @"\u{e9}x" @"\x41" @"1st" @"q\'\"" @"\xff" @"\u{9}" a_rather_long_name`.split(
    " ",
  );
const WORDS = ["true", "false", "null", "inf", "nan"];
const NUMBERS =
  "1 7 42 100 65536 1_000 0xFF 0xdead_beef 0o17 0b1010 1.5 0.0 1e3 1E+2 1e05 2.5e-3 1.e2 0x1p4 0x1.8p-1 0x.8 18446744073709551616".split(
    " ",
  );
const CHARS = String.raw`'a' '\n' '\'' '"' '\x7f' '\xe9' '\u{1f600}' 'é' '😀' '\u{d800}' '\\' '/'`.split(" ");
const STRING_PARTS = [
  ..."abc ,{}'/é😀日",
  "//",
  "hello",
  ...String.raw`\n \r \t \\ \" \' \x00 \xff \xc3\xa9 \u{2028} \u{10ffff} \r\n`.split(" "),
];
const LINES = ["", "text", ' "quoted" \\n', "é😀", "// no comment", "trailing ", "// zig fmt: off"];
const COMMENTS = ["// note", "//", "//tight", "// é😀", "//// four", "// trailing  ", "// .{ a, }"];
const DIRECTIVES = ["// zig fmt: off", "// zig fmt: on", "//zig fmt: off ", "//  zig fmt: on", "// zig fmt: offs"];
const BLANKS = ["", "", " ", " ", "  ", "\t", "\n", "\n", "\n    ", "\n\n", " \n\n\n  "];

function number(random) {
  switch (random.below(8)) {
    case 0:
      return `${1 + random.below(9)}${random.digits(random.below(40))}`;
    case 1:
      return `${random.below(100)}.${random.digits(1 + random.below(40))}e${random.below(80) - 40}`;
    case 2:
      return `0x${random.digits(1 + random.below(12), "123456789abcdefABC")}.${random.digits(1 + random.below(14), "0123456789abcdef")}p${random.below(80) - 40}`;
    default:
      return random.pick(NUMBERS);
  }
}

export function randomDocument(random) {
  const commentRate = random.pick([0, 0, 0.03, 0.1, 0.3]);
  const directiveRate = random.pick([0, 0, 0, 0.3]);
  const oddGapRate = random.pick([0, 0.1, 1]);
  const comment = () => `${random.pick(random.chance(directiveRate) ? DIRECTIVES : COMMENTS)}\n`;
  const gap = () => random.pick(BLANKS) + (random.chance(commentRate) ? comment() + gap() : "");
  const oddGap = () => (random.chance(oddGapRate) ? gap() : "");

  const scalar = () => {
    switch (random.below(12)) {
      case 0:
        return random.pick(WORDS);
      case 1:
        return random.pick(CHARS);
      case 2:
        return `.${oddGap()}${random.pick(NAMES)}`;
      case 3:
      case 4:
        return `"${random.times(random.below(5), () => random.pick(STRING_PARTS)).join("")}"`;
      case 5:
        return `-${oddGap()}${random.chance(0.1) ? "inf" : number(random)}`;
      case 6:
        return random.chance(0.5)
          ? "0"
          : random.times(1 + random.below(3), () => `\\\\${random.pick(LINES)}\n${oddGap()}`).join("");
      default:
        return number(random);
    }
  };
  const container = (items, separator = gap) => {
    const body = items.map((item, index) => {
      const hasComma = index < items.length - 1 || random.chance(0.5);
      return item + (hasComma ? `${oddGap()},${separator(index)}` : gap());
    });
    return `.${random.chance(0.1) ? oddGap() : ""}{${gap()}${body.join("")}}`;
  };
  const value = (depth) => {
    const choice = depth === 0 ? 9 : random.below(depth > 2 ? 6 : 10);
    if (choice < 2) return container(random.times(random.below(5), () => value(depth - 1)));
    if (choice < 4) {
      const first = random.below(NAMES.length);
      const name = (index) => NAMES[(first + index) % NAMES.length];
      const field = (index) => `.${oddGap()}${name(index)}${oddGap()}=${gap()}${value(depth - 1)}`;
      return container(random.times(random.below(5), field));
    }
    if (choice > 4) return scalar();
    const columns = 1 + random.below(4);
    const rowEnd = () => (random.chance(commentRate * 2) ? ` ${comment()}` : random.pick(["\n", "\n", "\n\n", gap()]));
    const cells = random.times(2 + random.below(14), () => value(random.chance(0.15) ? depth - 1 : 0));
    return container(cells, (index) => ((index + 1) % columns === 0 ? rowEnd() : " "));
  };
  const text = gap() + value(1 + random.below(3)) + gap();
  const ended = random.chance(0.1) ? text.replace(/\n$/, "") : text;
  return random.chance(0.05) ? ended.replaceAll("\n", "\r\n") : ended;
}

const TYPOS = [...`.,{}=-"'\\/@_0189aexpuXE+!:;()[]&*#<? \n\t\r\0\x7f\x1bé\ufeff`];

/** Inserts, deletes or replaces one character. */
export function withTypo(random, text) {
  const characters = [...text];
  characters.splice(
    random.below(characters.length + 1),
    random.below(2),
    ...(random.chance(0.7) ? [random.pick(TYPOS)] : []),
  );
  return characters.join("");
}

/** Short strings over the alphabet of one kind of literal, where most of Zig's fine print lies. */
export function randomLiteral(random) {
  const piece = (pieces, most) => random.times(random.below(most + 1), () => random.pick(pieces)).join("");
  const escapes = [..."\\\\\\xu{}0d8aFn'\"é\t", "\\u{", "d800", "110000", "10ffff", "\\x"];
  switch (random.below(5)) {
    case 0:
      return `"${piece(escapes, 5)}"`;
    case 1:
      return `'${piece(escapes, 3)}'`;
    case 2:
      return `.@"${piece(escapes, 3)}"`;
    default:
      return (
        random.pick(["", "", "-"]) +
        random.pick(["0", "1", "0x", "0x", "0b", "0o", "12"]) +
        piece([..."00119_..eEpP+-af"], 6)
      );
  }
}

/**
 * Documents as people usually lay them out, with careless spaces: nothing that docs/zig-versions.md lists
 * as a difference of Zig 0.14 and 0.15.
 */
export function usualDocument(random) {
  const space = () => random.pick(["", " ", " ", "  ", "\t"]);
  const scalar = () => random.pick([...WORDS, ...NUMBERS, ".a", '.@"error"', "-1", "'a'", '"text"', '"a, b"']);
  const lines = (items, isStruct, inTuple) => {
    const line = (item, index) => {
      const blank = !inTuple && index > 0 && random.chance(0.1) ? "\n" : "";
      const above = random.chance(0.1) ? `${space()}// above\n` : "";
      return `${blank}${above}${space()}${item},${isStruct && random.chance(0.1) ? " // é" : ""}\n`;
    };
    return `.{${space()}\n${items.map(line).join("")}${space()}}`;
  };
  const value = (depth, inTuple) => {
    const choice = random.below(depth > 0 ? 7 : 3);
    const count = 1 + random.below(4);
    const field = (index, inner) => `.f${index}${space()}=${space()}${inner}`;
    if (choice === 0) return scalar();
    if (choice === 1) return `.{${space()}${random.times(count, scalar).join(`,${space()}`)}${space()}}`;
    if (choice === 2)
      return `.{${space()}${random.times(count, (index) => field(index, scalar())).join(`,${space()}`)}${space()}}`;
    if (choice === 3)
      return `.{\n${random.times(2 + random.below(3), () => `${random.times(count, () => `${scalar()},`).join(space())}\n`).join("")}}`;
    if (choice === 4)
      return lines(
        random.times(count, () => value(depth - 1, true)),
        false,
        true,
      );
    const text = () => random.pick(['"é"', "\n\\\\one\n\\\\two\n"]);
    return lines(
      random.times(count, (index) => field(index, random.chance(0.2) ? text() : value(depth - 1, inTuple))),
      true,
      inTuple,
    );
  };
  return `${value(3)}\n`;
}
