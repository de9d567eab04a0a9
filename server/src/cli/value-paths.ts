// What `get`, `set` and `unset` share: a path to a value, and the files to look for it in.

import { existsSync, statSync } from "node:fs";
import { AFTER_LAST, type Path, shortPath } from "../zon/names";
import { codeSpan } from "../zon/problems";
import { readPath } from "../zon/syntax/paths";
import { Exit, UsageError } from "./exit";
import { forEachInput, type Input, type Walk } from "./inputs";
import { reportFaultyInput } from "./report";

/** `readPath`, for a path that was typed on the command line. */
export function pathArgument(spelled: string, { mayAppend = false, mayRepeat = false } = {}): Path {
  try {
    const path = readPath(spelled, mayRepeat);
    if (!mayAppend && path.includes(AFTER_LAST))
      throw new Error("`[]` appends, so only `zon set` takes it, and not with --existing. The last item is `[-1]`.");
    return path;
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** Whether there are several paths, or one folder. */
export function isSeveral(paths: readonly string[]): boolean {
  return paths.length > 1 || (paths.length === 1 && existsSync(paths[0]) && statSync(paths[0]).isDirectory());
}

/** `forEachInput`, which also goes on after a faulty file. */
export function forEachFile(
  paths: readonly string[],
  walk: Walk,
  handle: (input: Input) => Promise<Exit>,
): Promise<Exit> {
  return forEachInput(paths, walk, (input) =>
    handle(input).catch((error: unknown) => reportFaultyInput(input.name, error)),
  );
}

export function reportNoFileHas(path: Path): Exit {
  process.stderr.write(`zon: no file has ${codeSpan(shortPath(path))}.\n`);
  return Exit.Faulty;
}
