import picomatch from "picomatch/posix";

const MAX_GLOB_LENGTH = 1000;
/** Parentheses that are no choice such as `(a|b)` or `@(a)`, and so are part of a name. */
const PLAIN_PARENTHESES = /(?<![\\?*+@!])\(([^()|]*)\)/g;

export type PathTest = (path: string) => boolean;

export function isUsableGlob(glob: string): boolean {
  return glob !== "" && glob.length < MAX_GLOB_LENGTH;
}

/** Tests a relative path with `/` in it. A glob without `/` matches the name in any folder. */
export function globTest(glob: string, isNegatable = true): PathTest {
  const matches = picomatch(glob.replace(PLAIN_PARENTHESES, "\\($1\\)"), {
    dot: true,
    posix: true,
    nonegate: !isNegatable,
  });
  return glob.includes("/") ? matches : (path) => matches(path.slice(path.lastIndexOf("/") + 1));
}

/** True for a path that is left out, false for one that is taken back in, and undefined where no glob speaks. */
export type ExclusionTest = (path: string, isFolder?: boolean) => boolean | undefined;

/** The last glob that matches decides, and one that starts with `!` takes back in. A folder stands for all it holds. */
export function exclusionTest(globs: readonly string[]): ExclusionTest {
  const rules = globs
    .filter((glob) => glob !== "!")
    .map((glob) => ({
      excludes: !glob.startsWith("!"),
      matches: globTest(
        glob
          .replace(/^!/, "")
          .replace(/^\/(?=.)/, "./")
          .replace(/(?<=.)\/$/, ""),
        false,
      ),
    }))
    .reverse();
  return (path, isFolder) => {
    for (const { excludes, matches } of rules) {
      // Something inside the folder may be taken back, so a walk must enter it.
      if (isFolder && !excludes) return false;
      for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1))
        if (matches(path.slice(0, end))) return excludes;
    }
    return undefined;
  };
}
