import type { GitAddress } from "../files/git-address";
import type { PathTest } from "../files/globs";
import { CONFIG_NAME } from "../files/project-entries";
import { fileName, pathBelow } from "../files/uris";
import type { ParseOptions, UnknownType, ZigType } from "../types/model";
import type { ParseCall } from "../zig/loads/loads";
import { excerpt, type Problem, visible } from "../zon/problems";

/** How a file came by its type. `isGuess` tells those that may be wrong. */
export type LinkKind =
  "comment" | "config" | "setting" | "flag" | "import" | "embed" | "name" | "fit" | "handover" | "argument";

/** Globs, and the link for the files that they match: the setting `zon.types`, or `.types` in a style file. */
export type TypeGlobs = readonly { matches: PathTest; link: string }[];

/** A Zig file, and the type that it loads a ZON file into. */
export interface Loading {
  via: string;
  type: ZigType;
}

/** A program that a link names, by its address or by its folder. */
export interface LinkedProgram {
  name: string;
  /** Its source. Absent until that is fetched. */
  folder?: string;
  /** Set where it can be fetched. */
  address?: GitAddress;
  commit?: string;
  /** The file lies in the program's own working tree. */
  isOwn?: boolean;
}

interface AnyLink {
  program?: LinkedProgram;
}

export interface Typed extends Loading, AnyLink {
  kind: "typed";
  how: LinkKind;
  parseOptions?: ParseOptions;
  /** The dependency that has the type. */
  dependency?: string;
  /** For a guess: the call of the parser that it comes from. */
  call?: ParseCall;
  /** Where the root has the wrong shape: the type that the content does fit, so that it is still checked. */
  fitting?: ZigType;
  /** The other code that loads the file, into other types. */
  others?: readonly Loading[];
}

/** The user has turned checking off, or has named a type that was not found. */
export interface TurnedOff extends AnyLink {
  kind: "off";
  reason: string;
  failure?: Problem;
  /** The link is right, but none of the program's types fits the file. */
  isMisfit?: boolean;
}

export interface Untyped extends AnyLink {
  kind: "untyped";
  reason: string;
  /** The type that the file is loaded into, where that cannot be worked out. */
  unknown?: UnknownType;
  /** Code that is not the project's reads it, so its names are not the project's to change. */
  isHandedOver?: boolean;
  /** The dependency that it goes to, where Zig can fetch that. */
  toFetch?: { name: string; manifest: string };
}

/** A data file's type, or why it has none. */
export type Link = Typed | TurnedOff | Untyped;

export function typedOf(link: Link | undefined): Typed | undefined {
  return link?.kind === "typed" ? link : undefined;
}

export function isGuess({ how, parseOptions }: Typed): boolean {
  return (
    parseOptions?.isWrapped === true || how === "name" || how === "fit" || how === "handover" || how === "argument"
  );
}

export function isExplicit(link: Link | undefined): boolean {
  return link?.kind === "typed" && ["comment", "config", "setting", "flag"].includes(link.how);
}

/** Whether two links give the same diagnostics. A file that was not searched yet has those of one without a type. */
export function isSameLink(first: Link | undefined, second: Link | undefined): boolean {
  const partsOf = (link?: Link): unknown[] => {
    if (link?.kind !== "typed") return [JSON.stringify(link?.kind === "off" ? link.failure : undefined)];
    const { how, parseOptions, dependency, program, fitting, others = [] } = link;
    return [
      JSON.stringify([how, parseOptions, dependency, program, fitting?.name]),
      ...[link, ...others].flatMap(({ via, type }) => [via, type]),
    ];
  };
  const [one, other] = [partsOf(first), partsOf(second)];
  return one.length === other.length && one.every((part, index) => part === other[index]);
}

/** Where a link came from, or why there is none. `spell` says how to show the Zig file. */
export function describeLink(link: Link, spell: (uri: string) => string = fileName): string {
  const { program } = link;
  // The origin comes first, since the editor cuts a long status off.
  const origin = program?.folder ? `${describeProgram(program)}; ` : "";
  if (link.kind !== "typed") return origin + link.reason;
  const { dependency, via } = link;
  const file = (program?.address && program.folder && pathBelow(program.folder, via)) || spell(via);
  return origin + (dependency ? `from the dependency ${excerpt(dependency)}; ` : "") + describeHow(link, visible(file));
}

function describeProgram({ name, commit, isOwn }: LinkedProgram): string {
  if (isOwn) return `from the working tree of ${excerpt(name)}`;
  return `from the program ${excerpt(name)}${commit ? ` at ${commit.slice(0, 12)}` : ""}`;
}

function describeHow(link: Typed, file: string): string {
  const { how, parseOptions } = link;
  if (parseOptions?.isWrapped)
    return isExplicit(link)
      ? `guessed: its link names a type that comptime code makes of it, in ${file}`
      : `guessed by ${how}: ${file} reads a type that comptime code makes of it`;
  return {
    comment: `linked to ${file} by its zon-type comment`,
    config: `linked to ${file} by .types in ${CONFIG_NAME}`,
    setting: `linked to ${file} by the setting zon.types`,
    flag: `linked to ${file} by --type`,
    import: `imported by ${file}`,
    embed: `embedded and parsed by ${file}`,
    name: `guessed by name: ${file} parses a file of this name`,
    handover: `guessed: the project hands it to the code of ${file}`,
    argument: `guessed: ${file} passes it to a function together with this type`,
    fit: `guessed by fit: ${file} parses a type that this file resembles`,
  }[how];
}
