import type { Fix, Problem } from "./problems";
import { ambiguousAmong } from "./syntax/ambiguity";
import type { Edit } from "./text/edits";

/** Those of the fixes that are declared safe, are not ambiguous, and are not in each other's way. They come in order. */
export function safeAmong(text: string, fixes: readonly Fix[]): Fix[] {
  const apart: Fix[] = [];
  for (const fix of fixes.filter(({ safe }) => safe).sort((one, other) => one.edits[0].start - other.edits[0].start)) {
    const [last, next] = [apart.at(-1)?.edits.at(-1), fix.edits[0]];
    if (!last || next.start > last.end || (next.start === last.end && addsItem(last) && addsItem(next)))
      apart.push(fix);
  }
  const ambiguous = ambiguousAmong(text, apart);
  return apart.filter((fix) => !ambiguous.has(fix));
}

/** Several whole items can go to one place. */
function addsItem({ start, end, text }: Edit): boolean {
  return start === end && /^\s.*,$/s.test(text);
}

/** For callers of the library, who go by `needsChoice` alone. Few of them do, so it is worked out when they ask. */
export function markChoices(text: string, problems: readonly Problem[]): void {
  const fixes = problems.flatMap((found) => found.fixes ?? []);
  let safe: Set<Fix> | undefined;
  for (const fix of fixes) {
    const get = (): boolean => {
      safe ??= new Set(safeAmong(text, fixes));
      return !safe.has(fix);
    };
    Object.defineProperty(fix, "needsChoice", { get, enumerable: true });
  }
}
