import { quoteString } from "./serializer/quote";

export const KEYWORDS: ReadonlySet<string> = new Set(
  `addrspace align allowzero and anyframe anytype asm break callconv catch comptime const continue defer
   else enum errdefer error export extern fn for if inline linksection noalias noinline nosuspend opaque
   or orelse packed pub resume return struct suspend switch test threadlocal try union unreachable var
   volatile while`.split(/\s+/),
);

/** Whether a field or enum literal of this name needs no `@"..."`. */
export function isBareName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.has(name);
}

/** Why ZON has no way to write this name, if it has none. */
export function whyUnwritable(name: string): string | undefined {
  if (name === "") return "a name cannot be empty";
  return name.includes("\0") ? "a name cannot hold a NUL character" : undefined;
}

/** A name with its leading dot, quoted when it must be. */
export function spellName(name: string, keepUnicode = true): string {
  return isBareName(name) ? `.${name}` : `.@${quoteString(name, keepUnicode)}`;
}

/** Field names and tuple indices, from the root down to a value. A negative index counts from the end. */
export type Path = readonly (string | number)[];

/** The step `[]`: the place after a tuple's last item. */
export const AFTER_LAST: number = Number.POSITIVE_INFINITY;

/** @internal The step `[*]`: every item or field of a container. */
export const EVERY_ITEM: number = Number.NEGATIVE_INFINITY;

/** Spells a path as `.servers[2].port`; the root is `.`. */
export function spellPath(path: Path): string {
  return (
    path
      .map((step) =>
        typeof step === "number" ? `[${step === AFTER_LAST ? "" : step === EVERY_ITEM ? "*" : step}]` : spellName(step),
      )
      .join("") || "."
  );
}

/** A path for a message: a very deep one keeps its two ends. */
export function shortPath(path: Path): string {
  const spelled = spellPath(path);
  return spelled.length <= 160 ? spelled : `${spelled.slice(0, 80)}…${spelled.slice(-60)}`;
}
