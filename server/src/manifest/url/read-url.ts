// All that a dependency's URL tells, without opening it.

import type { UrlSource } from "./forms";
import { sourceOfUrl } from "./forms";
import { whyNoArchive } from "./web-pages";

const FETCHED_SCHEMES = /^(?:https?|git\+https?|file):/i;
const WEB_URL = /^(?:git\+)?https?:\/\/(?:[^\s/?#@]*@)?[\w[][^\s/?#@]*(?:[/?#]\S*)?$/;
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

export interface UrlReading {
  /** What Zig makes of it. */
  verdict: "fetched" | "unsupported" | "unreadable";
  /** It may be handed to a program: it is for the web, and nothing in it can be taken for an option. */
  isWeb: boolean;
  /** Why it leads to no package. */
  page?: string;
  /** Why its content will change. */
  moving?: string;
  /** The URL that was probably meant, where this one has a fault. */
  fix?: string;
  source?: UrlSource;
}

export function readUrl(url: string): UrlReading {
  const isUri = isUriToZig(url);
  const isWeb = url.length < 4000 && WEB_URL.test(url) && !/\p{C}/u.test(url);
  const known = { isWeb, source: isWeb ? sourceOfUrl(url) : undefined };
  if (!isUri || !FETCHED_SCHEMES.test(url))
    return { ...known, verdict: isUri ? "unsupported" : "unreadable", fix: asWebUrl(url) };
  const page = whyNoArchive(url);
  if (page) return { ...known, verdict: "fetched", page: page.reason, fix: page.fix };
  const ref = url.startsWith("git+") ? IGNORED_REF.exec(url)?.[1] : undefined;
  return { ...known, verdict: "fetched", moving: whyMoving(url), fix: ref && `${url.replace(/#$/, "")}#${ref}` };
}

function asWebUrl(url: string): string | undefined {
  const git = GIT_ADDRESS.exec(url);
  if (git) return `git+https://${git[1] ?? git[2]}/${git[3]}`;
  return /^\w[\w-]*(?:\.[\w-]+)*\.[a-z]{2,}\//i.test(url) ? `https://${url}` : undefined;
}
