import { changeTo, codeSpan, excerpt, type ProblemList, shorten } from "../zon/problems";
import { quoteString } from "../zon/serializer/quote";
import type { Tree } from "../zon/syntax/tree";
import { type Edit, replace } from "../zon/text/edits";
import type { Text } from "./reader";
import { whyNoArchive } from "./web-pages";

const FETCHED_SCHEMES = /^(?:https?|git\+https?|file):/i;
const BRANCH = "(?:main|master|trunk|develop|dev|HEAD)";
const MOVING_ARCHIVE = new RegExp(
  `/refs/heads/|/(?:archive|tarball|zipball|tar\\.gz|zip|get)/${BRANCH}(?:\\.tar\\.\\w+|\\.tgz|\\.zip|/[^/]*|$)$`,
);
/** A file that was committed to a branch, as opposed to an archive of the branch. */
const VERSIONED_FILE = /^(?!.*\/(?:archive|tarball|zipball|tar\.gz|zip)\/refs\/).*\/refs\/heads\/[^/]+\/.*\d\.\d/;
/** Git's own ways to name a repository: `git@host:a/b.git`, and over SSH or the Git protocol. */
const GIT_ADDRESS = /^(?:[\w.-]+@([\w.-]+):\/?|(?:git\+ssh|ssh|git):\/\/(?:[\w.-]+@)?([\w.-]+)(?::\d+\/|[:/]))(.+)$/i;

const IGNORED_REF = /[?&]ref=([^&#]+)[^#]*#?$/;

/** Whether `std.Uri.parse` takes it. That is lenient about everything but the scheme, the host and the port. */
export function isUriToZig(url: string): boolean {
  const parts = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*)(.?))?/is.exec(url);
  if (!parts) return false;
  const [, authority, following] = parts;
  if (!authority) return authority === undefined || following === "/";
  const place = authority.slice(authority.indexOf("@") + 1);
  const colon = place.lastIndexOf(":");
  if (place.startsWith("[") && !place.includes("]")) return false;
  if (place.startsWith("]") || colon === 0) return false;
  if (colon < 0 || (place.startsWith("[") && colon < place.lastIndexOf("]"))) return true;
  const port = place.slice(colon + 1);
  return /^(?:\+?\d(?:[\d_]*\d)?|-0+)$/.test(port) && Number(port.replaceAll("_", "")) <= 0xffff;
}

function whyMoving(url: string): string | undefined {
  const followsBranch =
    "This URL follows a branch, so the hash stops matching with its next commit. Point it at a commit or a tag.";
  if (url.startsWith("git+")) {
    const [, revision] = url.split("#");
    if (revision) return new RegExp(`^(?:${BRANCH}$|refs/heads/)`).test(revision) ? followsBranch : undefined;
    return IGNORED_REF.test(url)
      ? "Zig ignores `?ref=`, and without a `#` takes the default branch, so the hash stops matching with its next commit. Put the tag or commit after `#`."
      : followsBranch;
  }
  const path = url.slice(0, 2000).replace(/[?#].*/, "");
  if (path.includes("/releases/latest/download/")) {
    return "This URL follows the latest release, so it stops working with the next one. Point it at one release.";
  }
  return MOVING_ARCHIVE.test(path) && !VERSIONED_FILE.test(path) ? followsBranch : undefined;
}

/** True when Zig can fetch the URL. `withoutHash` is given where the URL may become a `.path` instead. */
export function checkUrl(
  tree: Tree,
  { node, value }: Text,
  withoutHash: readonly Edit[] | undefined,
  problems: ProblemList,
): boolean {
  const span = tree.span(node);
  const isUri = isUriToZig(value);
  if (isUri && FETCHED_SCHEMES.test(value)) {
    const page = whyNoArchive(value);
    if (page) {
      const fixes = page.cure === undefined ? [] : [changeTo(span, quoteString(page.cure, true))];
      const advice = page.cure === undefined ? "" : ` Write ${codeSpan(shorten(page.cure, 200))}.`;
      problems.report("url-not-archive", span, page.reason + advice, ...fixes);
      return false;
    }
    const message = whyMoving(value);
    const ref = value.startsWith("git+") && IGNORED_REF.exec(value)?.[1];
    if (message)
      problems.report(
        "moving-url",
        span,
        message,
        ...(ref ? [changeTo(span, quoteString(`${value.replace(/#$/, "")}#${ref}`, true))] : []),
      );
    return true;
  }
  const git = GIT_ADDRESS.exec(value);
  const mended = git
    ? `git+https://${git[1] ?? git[2]}/${git[3]}`
    : /^\w[\w-]*(?:\.[\w-]+)*\.[a-z]{2,}\//i.test(value)
      ? `https://${value}`
      : undefined;
  const fixes = mended === undefined ? [] : [changeTo(span, quoteString(mended, true))];
  const schemes = "Zig fetches `https`, `http`, `git+https`, `git+http` and `file` addresses.";
  if (isUri) {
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
      `${excerpt(value)} is no URL. A local folder belongs in \`.path\`, without a hash.`,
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
