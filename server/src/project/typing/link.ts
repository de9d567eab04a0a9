import { CONFIG_NAME } from "../../files/project-entries";
import { fileName } from "../../files/uris";
import type { ParseOptions, TypeReference, UnknownType, ZigType } from "../../types/model";
import type { ParseCall } from "../../zig/loads/loads";
import { excerpt, type Problem, visible } from "../../zon/problems";

/** How a file came by its type. The last three are guesses. */
export type LinkKind = "comment" | "config" | "setting" | "import" | "embed" | "name" | "fit" | "handover";

export interface Link {
  type?: ZigType;
  parseOptions?: ParseOptions;
  how?: LinkKind;
  /** The URI of the Zig file through which the link was made. */
  via?: string;
  /** The dependency that has the type. */
  dependency?: string;
  /** For a guess: how a comment would name its type. */
  reference?: TypeReference;
  /** For a guess: the call that it rests on. */
  call?: ParseCall;
  /** Why there is no type. */
  reason?: string;

  /** The user has turned checking off, or has named a type that was not found. */
  isOptedOut?: boolean;
  /** For a file without a type: what stands in for the one that is given to it. */
  unknown?: UnknownType;
  /** Why a link that the user asked for leads nowhere. */
  failure?: Problem;
}

export function isGuess({ how }: Link): boolean {
  return how === "name" || how === "fit" || how === "handover";
}

export function isExplicit({ how }: Link): boolean {
  return how === "comment" || how === "config" || how === "setting";
}

export function isSameLink(first: Link, second: Link): boolean {
  const plain = ({ parseOptions, how, via, dependency, reason, failure }: Link): string =>
    JSON.stringify([parseOptions, how, via, dependency, reason, failure]);
  return first.type === second.type && plain(first) === plain(second);
}

/** Where a link came from, or why there is none. `spell` says how to show the Zig file. */
export function describeLink(link: Link, spell: (uri: string) => string = fileName): string {
  const { dependency } = link;
  // The dependency comes first, since the editor cuts a long status off.
  return (dependency ? `from the dependency ${excerpt(dependency)}; ` : "") + describeOrigin(link, spell);
}

function describeOrigin({ how, via = "", reason = "", parseOptions }: Link, spell: (uri: string) => string): string {
  if (!how) return reason;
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
    fit: `guessed by fit: ${file} parses a type that this file resembles`,
  }[how];
}
