// What a `.zonfmt.zon` says.

import { type ExclusionTest, exclusionTest, globTest, isUsableGlob } from "../files/globs";
import { setValue } from "../format/edit-value";
import { format } from "../format/format";
import { DEFAULT_WIDTH, readStyle, STYLE_NAMES, STYLE_OPTIONS } from "../format/options";
import { textOf } from "../manifest/reader";
import { type Member, type MemberedType, membersByName, openEnum, type ZigType } from "../types/model";
import { listNames } from "../types/wording";
import { CODES, type Code, canBeIgnored, isCode } from "../zon/codes";
import { spellName } from "../zon/names";
import { excerpt, type Problem, ProblemList } from "../zon/problems";
import type { Style } from "../zon/style";
import { integerOf, nameOf, significantDigits } from "../zon/syntax/literals";
import { fieldsOf, headOf } from "../zon/syntax/navigate";
import { Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import type { TypeGlobs } from "./link";
import { unknownCode } from "./unknown-code";

const LEVELS = ["off", "warning", "error"] as const;
/** What `.diagnostics` makes of each code. */
export type Severities = Partial<Record<Code, (typeof LEVELS)[number]>>;

export interface Config {
  style: Style;
  isExcluded?: ExclusionTest;
  types: TypeGlobs;
  severities: Severities;
  /** With any error among these, the style must not be used. */
  problems: Problem[];
}

export interface ConfigFile extends Config {
  uri: string;
  folder: string;
  text: string;
  /** Those of its syntax and of its options. */
  errors: Problem[];
}

function structOf(members: readonly Omit<Member, "required">[], rest?: ZigType): MemberedType {
  return {
    kind: "struct",
    name: "",
    open: true,
    rest,
    members: membersByName(members.map((member) => ({ ...member, required: false }))),
  };
}

const TEXT: ZigType = { kind: "string", name: "" };
const mayBeWarning = (code: Code): boolean => CODES[code].severity !== "error" || CODES[code].mayBeWarning === true;

/** For completion and hover; `readConfig` does the checking. */
export const CONFIG_TYPE: MemberedType = structOf([
  ...STYLE_NAMES.map((name) => {
    const { field, words, doc } = STYLE_OPTIONS[name];
    const type: ZigType = words.length > 0 ? openEnum(words) : { kind: name === "width" ? "int" : "bool", name: "" };
    return { name: field, doc, type, defaultText: name === "width" ? String(DEFAULT_WIDTH) : undefined };
  }),
  {
    name: "exclude",
    doc: "Globs of files that are neither formatted nor checked. One that starts with `!` takes files back in.",
    type: { kind: "list", name: "", item: TEXT, takesString: false },
  },
  {
    name: "types",
    doc: 'Globs and their Zig types, as in `.@"levels/*.zon" = "src/level.zig Level"`.',
    type: structOf([], TEXT),
  },
  {
    name: "diagnostics",
    doc: 'Codes to turn off, or to report as a warning or an error, as in `.@"moving-url" = .off`.',
    type: structOf(
      Object.keys(CODES)
        .filter(isCode)
        .filter(canBeIgnored)
        .map((name) => ({ name, type: openEnum(mayBeWarning(name) ? LEVELS : LEVELS.slice(1)) })),
    ),
  },
]);

export function readConfig(tree: Tree): Config {
  const problems = new ProblemList();
  const refuse = (span: Span, message: string): void => problems.report("invalid-style", span, message);
  const isUsable = !tree.hasErrors && tree.kind(ROOT) === Kind.Struct;
  if (!isUsable && !tree.hasErrors)
    refuse(headOf(tree, ROOT), "A style is a struct, such as `.{ .wrap = .preserve, .indent = .tab }`.");
  const options = new Map(
    Array.from(isUsable ? fieldsOf(tree, ROOT) : [], (field) => [nameOf(tree, field), tree.valueOf(field)]),
  );
  const mustBe = (name: string, node: Node, what: string): void =>
    refuse(headOf(tree, node), `\`.${name}\` must be ${what}.`);
  /** The items of an option that is a container of this kind, and of which each passes `read`. */
  const entries = <Entry>(name: string, kind: Kind, what: string, read: (item: Node) => Entry | undefined): Entry[] => {
    const node = options.get(name);
    if (node === undefined) return [];
    const isOfKind = tree.kind(node) === kind || (tree.isContainer(node) && tree.isEmpty(node));
    if (!isOfKind) mustBe(name, node, what);
    return Array.from(isOfKind ? tree.items(node) : []).flatMap((item) => {
      const entry = read(item);
      if (entry === undefined) mustBe(name, tree.valueOf(item), what);
      return entry ?? [];
    });
  };

  for (const [name, value] of options) {
    if (CONFIG_TYPE.members.has(name)) continue;
    refuse(
      tree.nameSpan(tree.fieldOf(value)),
      `Unknown option ${excerpt(spellName(name))}. The options are ${listNames([...CONFIG_TYPE.members.keys()])}.`,
    );
  }
  const style = readStyle(
    (name) => optionValue(tree, options.get(STYLE_OPTIONS[name].field)),
    (name, choices) => {
      const { field, words } = STYLE_OPTIONS[name];
      mustBe(
        field,
        options.get(field) ?? ROOT,
        choices.replace(/\w+/g, (word) => (words.includes(word) ? `\`.${word}\`` : word)),
      );
    },
  );
  const exclude = entries("exclude", Kind.Tuple, 'a tuple of globs, such as `.{"vendor/**"}`', (item) => {
    const glob = textOf(tree, item)?.value;
    return glob !== undefined && isUsableGlob(glob) ? glob : undefined;
  });
  const types = entries(
    "types",
    Kind.Struct,
    'globs with their types, such as `.{ .@"levels/*.zon" = "src/level.zig Level" }`',
    (field) => {
      const link = textOf(tree, tree.valueOf(field))?.value;
      return link !== undefined && isUsableGlob(nameOf(tree, field))
        ? { matches: globTest(nameOf(tree, field)), link }
        : undefined;
    },
  );
  const named = entries(
    "diagnostics",
    Kind.Struct,
    'codes with `.off`, `.warning` or `.@"error"`, such as `.{ .@"moving-url" = .off }`',
    (field) => {
      const level = LEVELS.find((one) => one === optionValue(tree, tree.valueOf(field)));
      return level && { field, level };
    },
  );
  const severities: Severities = {};
  for (const { field, level } of named) {
    const name = nameOf(tree, field);
    if (isCode(name) && (level === "off" ? mayBeWarning(name) : level === "error" || canBeIgnored(name)))
      severities[name] = level;
    else problems.add(unknownCode(name, tree.nameSpan(field), spellName));
  }
  return {
    style,
    isExcluded: exclude.length > 0 ? exclusionTest(exclude) : undefined,
    types,
    severities,
    problems: problems.sorted(),
  };
}

/** Null for a value that no option takes. */
function optionValue(tree: Tree, node: Node | undefined): string | number | boolean | null | undefined {
  if (node === undefined) return undefined;
  const kind = tree.kind(node);
  if (kind === Kind.Enum) return nameOf(tree, node);
  if (kind === Kind.True || kind === Kind.False) return kind === Kind.True;
  return kind === Kind.Int && significantDigits(tree, node) < 32 ? Number(integerOf(tree, node)) : null;
}

/** A config file's text with these options set, and all else as it was. Without `text`, that of a new one. */
export function withStyle(style: Style, text?: string): string {
  const result = STYLE_NAMES.reduce((changed, name) => {
    const value = style[name];
    if (value === undefined) return changed;
    return setValue(changed, [STYLE_OPTIONS[name].field], typeof value === "string" ? spellName(value) : String(value));
  }, text ?? ".{}");
  return text === undefined ? format(result, style) : result;
}
