// Paths as people type them and read them, on every system.

import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from "node:path";
import type { FolderEntry } from "../files/file-system";
import type { ExclusionTest } from "../files/globs";
import { exclusionTest, globTest } from "../files/globs";
import { entriesOf, uriOfPath } from "../files/node-files";
import { byName, mayHoldZon, partOfProject } from "../files/project-entries";

const IS_WINDOWS = process.platform === "win32";
const MAY_IGNORE_CASE = IS_WINDOWS || process.platform === "darwin";

const listings = new Map<string, FolderEntry[]>();

function listed(folder: string): FolderEntry[] {
  try {
    if (!listings.has(folder)) listings.set(folder, entriesOf(folder));
  } catch {
    // Whoever opens the path reports what is wrong with it.
  }
  return listings.get(folder) ?? [];
}

/** Globs and imports name a file as the disk spells it, whatever case it was typed in. */
function asOnDisk(absolute: string): string {
  const folder = dirname(absolute);
  if (folder === absolute) return absolute;
  const name = basename(absolute);
  const names = listed(folder).map((entry) => entry.name);
  const other =
    names.includes(name) || !existsSync(absolute)
      ? undefined
      : names.find((one) => one.toLowerCase() === name.toLowerCase());
  return join(asOnDisk(folder), other ?? name);
}

export function uriOf(path: string): string {
  return uriOfPath(MAY_IGNORE_CASE ? asOnDisk(resolve(path)) : resolve(path));
}

/** From the current folder if the file lies below it. */
export function shownPath(path: string): string {
  const below = relative(".", path);
  return isAbsolute(below) || below.split(sep).every((step) => step !== "..") ? below : path;
}

/** For programs that know only `/`. */
export function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** The test for `--exclude`. On Windows a glob is typed like a path there: with backslashes, and in any case. */
export function typedExclusionTest(globs: readonly string[]): ExclusionTest {
  if (!IS_WINDOWS) return exclusionTest(globs);
  const fromHere = (glob: string): string => (/^[a-z]:[\\/]/i.test(glob) ? `./${relative(".", glob)}` : glob);
  const test = exclusionTest(globs.map((glob) => withSlashes(glob.replace(/[^!].*/, fromHere)).toLowerCase()));
  return (path, isFolder) => test(path.toLowerCase(), isFolder);
}

/** Windows shells leave `*` and `?` to the program. A pattern that matches nothing stays, to be reported. */
export function withWildcardsExpanded(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const { root } = parse(path);
    const matches =
      IS_WINDOWS && /[*?]/.test(path.slice(root.length))
        ? expand(
            root,
            path
              .slice(root.length)
              .split(/[\\/]+/)
              .filter(Boolean),
          )
        : [];
    return matches.length > 0 ? matches : path;
  });
}

function expand(start: string, [step, ...rest]: readonly string[]): string[] {
  if (step === undefined) return existsSync(start) ? [start] : [];
  if (!/[*?]/.test(step)) return expand(join(start, step), rest);
  const entries = listed(start || ".").sort(byName);
  const inner = entries.filter((entry) => partOfProject(entry) === "folder");
  if (step === "**")
    return [...expand(start || ".", rest), ...inner.flatMap(({ name }) => expand(join(start, name), [step, ...rest]))];
  const matches = globTest(step.toLowerCase().replace(/[[\]{}()!+@]/g, "\\$&"));
  // `levels\*` means the ZON files there, as the folder itself would.
  const mayTake = (entry: FolderEntry): boolean => step !== "*" || mayHoldZon(entry);
  return entries
    .filter(
      (entry) =>
        (step.startsWith(".") || !entry.name.startsWith(".")) && mayTake(entry) && matches(entry.name.toLowerCase()),
    )
    .flatMap(({ name }) => expand(join(start, name), rest));
}
