import type { TurnedOff } from "../config/link";
import { readStyle } from "../format/options";
import { excerpt } from "../zon/problems";
import type { Style } from "../zon/style";
import { UsageError } from "./exit";

export const STYLE_FLAGS = { wrap: { type: "string" }, indent: { type: "string" }, width: { type: "string" } } as const;

export const WALK_FLAGS = { stdin: { type: "boolean" }, exclude: { type: "string", multiple: true } } as const;

/** The options that the flags set, and only those. */
export function styleOfFlags(values: Partial<Record<keyof Style, string>>): Style {
  return readStyle(
    (name) => values[name],
    (name, choices) => {
      throw new UsageError(`--${name} must be ${choices}.`);
    },
  );
}

/** For a link after `--type` that leads nowhere. */
export function unusableType(link: string, { reason }: TurnedOff): UsageError {
  return new UsageError(`--type ${excerpt(link)} ${reason.replace(/^its link /, "")}.`);
}
