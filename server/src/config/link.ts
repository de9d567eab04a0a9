import type { PathTest } from "../files/globs";
import { CONFIG_NAME } from "../files/project-entries";
import { fileName } from "../files/uris";
import type { ParseOptions, UnknownType, ZigType } from "../types/model";
import type { ParseCall } from "../zig/loads/loads";
import { excerpt, type Problem, visible } from "../zon/problems";

/** How a file came by its type. `isGuess` tells those that may be wrong. */
export type LinkKind = "comment" | "config" | "setting" | "import" | "embed" | "name" | "fit" | "handover" | "argument";

/** Globs, and the link for the files that they match: the setting `zon.types`, or `.types` in a style file. */
export type TypeGlobs = readonly { matches: PathTest; link: string }[];

/** A Zig file, and the type that it loads a ZON file into. */
export interface Loading {
  via: string;
  type: ZigType;
}

export interface Typed extends Loading {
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
export interface TurnedOff {
  kind: "off";
  reason: string;
  failure?: Problem;
}

export interface Untyped {
  kind: "untyped";
  reason: string;
  /** The type that the file is loaded into, where that cannot be worked out. */
  unknown?: UnknownType;
  /** The dependency that it goes to, where Zig can fetch that. */
  toFetch?: { name: string; manifest: string };
}

/** A data file's type, or why it has none. */
export type Link = Typed | TurnedOff | Untyped;

export function typedOf(link: Link | undefined): Typed | undefined {
  return link?.kind === "typed" ? link : undefined;
}

export function isGuess({ how }: Typed): boolean {
  return how === "name" || how === "fit" || how === "handover" || how === "argument";
}

export function isExplicit(link: Link | undefined): boolean {
  return link?.kind === "typed" && (link.how === "comment" || link.how === "config" || link.how === "setting");
}

/** Whether two links give the same diagnostics. A file that was not searched yet has those of one without a type. */
export function isSameLink(first: Link | undefined, second: Link | undefined): boolean {
  const partsOf = (link?: Link): unknown[] => {
    if (link?.kind !== "typed") return [JSON.stringify(link?.kind === "off" ? link.failure : undefined)];
    const { how, parseOptions, dependency, fitting, others = [] } = link;
    return [
      JSON.stringify([how, parseOptions, dependency, fitting?.name]),
      ...[link, ...others].flatMap(({ via, type }) => [via, type]),
    ];
  };
  const [one, other] = [partsOf(first), partsOf(second)];
  return one.length === other.length && one.every((part, index) => part === other[index]);
}

/** Where a link came from, or why there is none. `spell` says how to show the Zig file. */
export function describeLink(link: Link, spell: (uri: string) => string = fileName): string {
  if (link.kind !== "typed") return link.reason;
  const { dependency } = link;
  // The dependency comes first, since the editor cuts a long status off.
  return (dependency ? `from the dependency ${excerpt(dependency)}; ` : "") + describeOrigin(link, spell);
}

function describeOrigin({ how, via, parseOptions }: Typed, spell: (uri: string) => string): string {
  const file = visible(spell(via));
  if (parseOptions?.isWrapped) return `guessed by ${how}: ${file} reads a type that comptime code makes of it`;
  return {
    comment: `linked to ${file} by its zon-type comment`,
    config: `linked to ${file} by .types in ${CONFIG_NAME}`,
    setting: `linked to ${file} by the setting zon.types`,
    import: `imported by ${file}`,
    embed: `embedded and parsed by ${file}`,
    name: `guessed by name: ${file} parses a file of this name`,
    handover: `guessed: the project hands it to the code of ${file}`,
    argument: `guessed: ${file} passes it to a function together with this type`,
    fit: `guessed by fit: ${file} parses a type that this file resembles`,
  }[how];
}
