import { changeTo, codeSpan, excerpt, type ProblemList, shorten, withoutPasswords } from "../../zon/problems";
import { quoteString } from "../../zon/serializer/quote";
import type { Tree } from "../../zon/syntax/tree";
import { type Edit, replace } from "../../zon/text/edits";
import type { Text } from "../reader";
import { readUrl } from "./read-url";

/** True when Zig can fetch the URL. `withoutHash` is given where the URL may become a `.path` instead. */
export function checkUrl(
  tree: Tree,
  { node, value }: Text,
  withoutHash: readonly Edit[] | undefined,
  problems: ProblemList,
): boolean {
  const span = tree.span(node);
  const { verdict, page, moving, fix } = readUrl(value);
  const fixes = fix === undefined ? [] : [changeTo(span, quoteString(fix, true))];
  if (page) {
    const advice = fix === undefined ? "" : ` Write ${codeSpan(shorten(withoutPasswords(fix), 200))}.`;
    problems.report("url-not-archive", span, page + advice, ...fixes);
    return false;
  }
  if (moving) problems.report("moving-url", span, moving, ...fixes);
  if (verdict === "fetched") return true;
  const schemes = "Zig fetches `https`, `http`, `git+https`, `git+http` and `file` addresses.";
  if (verdict === "unsupported") {
    problems.report(
      "unsupported-url",
      span,
      `Zig cannot fetch a URL that starts with ${excerpt(value.slice(0, value.indexOf(":") + 1))}. ${schemes}`,
      ...fixes,
    );
  } else if (/^\.\.?(?:[\\/]|$)/.test(value)) {
    const edits = [replace(tree.nameSpan(tree.fieldOf(node)), ".path"), ...(withoutHash ?? [])].sort(
      (first, second) => first.start - second.start,
    );
    const toPath = withoutHash ? [{ title: "Change to `.path`", edits }] : [];
    problems.report(
      "dependency-url",
      span,
      `${excerpt(value)} is not a URL. A local folder belongs in \`.path\`, without a hash.`,
      ...toPath,
    );
  } else {
    problems.report(
      "dependency-url",
      span,
      `${value === "" ? "The URL is empty." : `Zig cannot read ${excerpt(value)} as a URL.`} ${schemes}`,
      ...fixes,
    );
  }
  return false;
}
