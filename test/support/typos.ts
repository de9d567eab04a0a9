// The typos that people make in a valid document. Each kind gives the edits by which it can be made at a node.
import { nameOf } from "../../server/src/zon/syntax/literals";
import { Kind } from "../../server/src/zon/syntax/tree";
import { afterComma } from "../../server/src/zon/syntax/trivia";

/** Rewrites a node of these kinds whose source matches. */
const respell = (kinds, pattern, replacement) => (tree, node) => {
  const source = tree.source(node);
  if (![kinds].flat().includes(tree.kind(node)) || !pattern.test(source)) return undefined;
  return { ...tree.span(node), text: source.replace(pattern, replacement) };
};

/** Rewrites the comma after a value. */
const comma =
  (text, where = () => true) =>
  (tree, node) => {
    const end = tree.end(node);
    if (tree.kind(node) === Kind.Field || afterComma(tree.text, end) !== end + 1) return undefined;
    return where(tree.text.slice(end + 1, end + 3)) ? { start: end, end: end + 1, text } : undefined;
  };

const endsLine = (following) => /^\r?\n/.test(following);
const field = (pattern, replacement) => respell(Kind.Field, pattern, replacement);
const number = (pattern, replacement) => respell([Kind.Int, Kind.Float], pattern, replacement);
const string = (pattern, replacement) => respell(Kind.String, pattern, replacement);
const container = (pattern, replacement) => respell([Kind.Struct, Kind.Tuple], pattern, replacement);

/** Fix-all must undo these where they stand in a struct. */
export const SAFE_TYPOS = {
  "no comma at a line's end": comma("", endsLine),
  "a semicolon at a line's end": comma(";", endsLine),
  "two commas at a line's end": comma(",,", endsLine),
  "a colon for =": field(/^(\.\w+) =(?!\s*\.\w)/, "$1:"),
  "a name without its dot": field(/^\.(\w+ =)/, "$1"),
  "a brace without its dot": container(/^\.(\{\s*\.)/, "$1"),
  "a capital base prefix": number(/^0x/, "0X"),
  "Python's booleans": respell([Kind.True, Kind.False], /^./, (first) => first.toUpperCase()),
};

export const TYPOS = {
  ...SAFE_TYPOS,
  "a JSON key": field(/^\.(\w+) =/, '"$1":'),
  "a type name": container(/^\./, "Config"),
  "no comma": comma(""),
  "a semicolon": comma(";"),
  "two commas": comma(",,"),
  "a point for a comma": comma("."),
  "a colon after a number": (tree, node) => tree.kind(node) === Kind.Int && comma(":")(tree, node),
  "a full-width comma": comma("，"),
  "a comma before the last character": (tree, node) => {
    const edit = comma("", endsLine)(tree, node);
    return edit && { start: edit.start - 1, end: edit.end, text: `,${tree.text[edit.start - 1]}` };
  },
  "a comma on a multiline string's line": (tree, node) => {
    const end = afterComma(tree.text, tree.end(node));
    return tree.kind(node) === Kind.Multiline && end > tree.end(node) && { start: tree.end(node), end, text: "," };
  },
  "a line that lost its backslashes": respell(Kind.Multiline, /(\n\s*)\\\\/, "$1"),
  "a CR between multiline lines": respell(Kind.Multiline, /\r?\n/, "\r"),
  "a value left out": (tree, node) => node > 0 && tree.kind(node) < Kind.Field && { ...tree.span(node), text: "" },
  "no =": field(/^(\.\w+) =/, "$1"),
  "a minus for =": field(/^(\.\w+) =/, "$1 -"),
  "==": field(/^(\.\w+) =/, "$1 =="),
  ":=": field(/^(\.\w+) =/, "$1 :="),
  "=>": field(/^(\.\w+) =/, "$1 =>"),
  "a type after the name": field(/^(\.\w+) =/, "$1: u8 ="),
  "a block as in HCL": field(/^\.(\w+) = \.\{/, "$1 {"),
  "a comma for the dot": field(/^\./, ","),
  "a space in a name": respell([Kind.Field, Kind.Enum], /^(\.[a-z]+)_(?=[a-z])/, "$1 "),
  "a name with a space, unquoted": respell([Kind.Field, Kind.Enum], /^\.@"(\w+ \w+)"/, ".$1"),
  "a quoted name, unquoted": respell([Kind.Field, Kind.Enum], /^\.@"([^"\\]+)"/, ".$1"),
  "a quoted name without @": respell([Kind.Field, Kind.Enum], /^\.@"/, '."'),
  "a tag without its dot": (tree, node) =>
    tree.kind(node) === Kind.Enum &&
    !/^(?:true|false|null|inf|nan)$/.test(nameOf(tree, node)) &&
    respell(Kind.Enum, /^\./, "")(tree, node),
  ...Object.fromEntries(
    [",", " ", "'", "\u00a0", "\u202f"].map((sign) => [
      `${JSON.stringify(sign)} between thousands`,
      number(/^-?\d{4,}$/, (digits) => digits.replace(/\B(?=(?:\d{3})+$)/g, sign)),
    ]),
  ),
  "a decimal comma": number(/^(-?\d+)\.(\d+)$/, "$1,$2"),
  "no decimal point": number(/^(-?0)\.(\d+)$/, "$1$2"),
  "a space after the point": number(/^(-?\d+)\.(\d+)$/, "$1. $2"),
  "a space before the point": number(/^(-?\d+)\.(\d+)$/, "$1 .$2"),
  "no zero before the point": number(/^(-?)0\./, "$1."),
  "no zero after the point": number(/\.0$/, "."),
  "a leading zero": number(/^\d+$/, "0$&"),
  "C's octal": number(/^0o/, "0"),
  "a space after the base": number(/^0x/, "0x "),
  "an invisible character in a number": number(/^(\d)(\d)/, "$1\u200b$2"),
  "a unit": number(/$/, " px"),
  "an attached unit": number(/^[\d.]+$/, "$&ms"),
  "a percent sign": number(/$/, "%"),
  "a currency": number(/^/, "$$"),
  "a plus sign": number(/^\d/, "+$&"),
  "a colour with #": number(/^0x/, "#"),
  "unescaped quotes": string(/\\"/g, '"'),
  "doubled quotes": string(/\\"/g, '""'),
  "unescaped backslashes": string(/\\\\/g, "\\"),
  "a raw line break": string(/(?<!\\)\\n/g, "\n"),
  "a raw tab": string(/(?<!\\)\\t/g, "\t"),
  "JSON's escapes": string(/(?<!\\)\\u\{(\w\w)\}/, "\\u00$1"),
  "no quotes": string(/^"(.+)"$/, "$1"),
  "no opening quote": string(/^"/, ""),
  "no closing quote": string(/"$/, ""),
  "single quotes": string(/^"(.*)"$/, "'$1'"),
  "mismatched quotes": string(/"$/, "'"),
  "typographic quotes": string(/^"(.*)"$/, "“$1”"),
  backticks: string(/^"(.*)"$/, "`$1`"),
  "a char in typographic quotes": respell(Kind.Char, /^'(.*)'$/, "‘$1’"),
  "a char with the wrong slash": respell(Kind.Char, /\\(?=[nt])/, "/"),
  "Python's None": respell(Kind.Null, /.*/, "None"),
  "no opening brace": container(/^\.\{/, ""),
  "no closing brace": container(/\}$/, ""),
  "a brace too many": container(/$/, "}"),
  "a bracket for a brace": container(/\}$/, "]"),
  brackets: respell(Kind.Tuple, /^\.\{(.*)\}$/s, "[$1]"),
  parentheses: container(/^\.\{(.*,.*)\}$/s, "($1)"),
  "a pointer": container(/^/, "&"),
  "a # comment": comma(", # note", endsLine),
  "a block comment": comma(", /* note */"),
  "a doc comment": comma(", /// note", endsLine),
  "a comment with one slash": comma(", / None, 0X1", endsLine),
};

const NAMES = ["name", "max_size", "rate", "mode", "is_true", '@"two words"', '@"my-key"', '@"error"', "x", "size"];
const SCALARS = String.raw`0 7 42 1000 25000 1234567 -1500 0.05 0.5 1.0 12.25 -3 0xff00aa 0o755 true false null 'a' '\n'
  .fast .none .nil .dark_red .infinity`.split(/\s+/);
const STRINGS =
  String.raw`|a|two words|press \"1\" to go|say \"True\"|a \"\" b|5\" disk|{\"a\":1}|see \"//x\" now|one \" 2 \" three
  |C:\\dir|C:\\Users\\new|http://example.com/a|localhost:8080|#general|a, b|one\nTrue\ntwo|a\tb|caf\u{e9}|it's|1.2.3|10 px`.split(
    /\s*\|/,
  );

/** A document as people write data. */
export function everydayDocument(random) {
  const value = (depth, indent) => {
    const choice = depth === 0 ? 4 + random.below(5) : random.below(9);
    if (choice > 3) return choice > 6 ? `"${random.pick(STRINGS)}"` : random.pick(SCALARS);
    const isWrapped = depth > 1 || random.chance(0.5);
    const inner = isWrapped ? `${indent}    ` : indent;
    const first = random.below(NAMES.length);
    const items = random.times(1 + random.below(4), (index) => {
      const isText = isWrapped && random.chance(0.1);
      const text = isText
        ? `\\\\one\n${inner}\\\\${random.pick(["42", "two", '"q"'])}\n${inner}`
        : value(depth - 1, inner);
      return choice < 2 ? text : `.${NAMES[(first + index) % NAMES.length]} =${isText ? `\n${inner}` : " "}${text}`;
    });
    return isWrapped
      ? `.{\n${items.map((item) => `${inner}${item},\n`).join("")}${indent}}`
      : `.{ ${items.join(", ")} }`;
  };
  return `${value(1 + random.below(3), "")}\n`;
}
