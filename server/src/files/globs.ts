import picomatch from "picomatch/posix";

const MAX_GLOB_LENGTH = 1000;
/** Parentheses that are no choice such as `(a|b)` or `@(a)`, and so are part of a name. */
const PLAIN_PARENTHESES = /(?<![\\?*+@!])\(([^()|]*)\)/g;

export type PathTest = (path: string) => boolean;

export function isUsableGlob(glob: string): boolean {
  return glob !== "" && glob.length < MAX_GLOB_LENGTH;
}

/** Tests a relative path with `/` in it. A glob without `/` matches the name in any folder. */
export function globTest(glob: string): PathTest {
  const matches = picomatch(glob.replace(PLAIN_PARENTHESES, "\\($1\\)"), { dot: true, posix: true });
  return glob.includes("/") ? matches : (path) => matches(path.slice(path.lastIndexOf("/") + 1));
}

/** Like `globTest` for any of the globs, where a folder that matches stands for all that it holds. */
export function exclusionTest(globs: readonly string[]): PathTest {
  const tests = globs.map((glob) => globTest(glob.replace(/^\/(?=.)/, "./").replace(/(?<=.)\/$/, "")));
  return (path) => {
    for (let end = path.length; end > 0 && tests.length > 0; end = path.lastIndexOf("/", end - 1)) {
      if (tests.some((matches) => matches(path.slice(0, end)))) return true;
    }
    return false;
  };
}
