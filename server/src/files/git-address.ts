// The address of a program's repository, as a link spells it, and where its copy is kept.

import { excerpt } from "../zon/problems";
import { childUri } from "./uris";

export interface GitAddress {
  /** For Git. It never starts with a dash, and neither do its host or `ref`. */
  url: string;
  /** A tag, branch or commit. `HEAD` is the default branch. */
  ref: string;
  scheme: string;
  /** The host, then the steps of the path. The last, without `.git`, is the program's name. */
  steps: string[];
}

/** The file in a program's cache folder that holds the commit, which is also the name of the folder with its source. */
export const COMMIT_FILE: string = "commit";

const WITH_SCHEME = /^(git\+)?([a-z][a-z\d+.-]+):\/\/([^/?#]*)([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
/** Git's short form for `ssh`, as in `git@host:me/app.git`. */
const SHORT_SSH = /^([\w.-]+@[\w.-]+):([^#]*)(?:#(.*))?$/s;
const HOST = /^(?:\w[^@\s]*@)?(\w[\w.-]*|\[[\da-f:.]+\])(:\d+)?$/i;
const REF = /^(?!.*\.\.)[\p{L}\d_][\p{L}\d_.+/@-]*$/u;

/** Whether a link starts with an address, be it a usable one or not. */
export function isAddress(text: string): boolean {
  return /^(?:git\+|[a-z][a-z\d+.-]+:(?:\/\/|:)|[\w.-]+@[\w.-]+:)/i.test(text);
}

/** The address, or a clause that says what is wrong with it. */
export function readAddress(text: string): GitAddress | string {
  const short = SHORT_SSH.exec(text);
  const [, isGit, given = "", authority = "", fullPath = "", query, fragment] =
    WITH_SCHEME.exec(short ? `ssh://${short[1]}/${short[2]}#${short[3] ?? ""}` : text) ?? [];
  const scheme = given.toLowerCase();
  if (!["https", "http", "ssh"].includes(scheme)) return "is not an `https`, `http` or `ssh` address";
  // A browser shows a branch at `/tree/NAME`, and scrolls to `#readme`.
  const page = isGit || short ? undefined : /^((?:\/[^/]+){2,}?)(?:\/-)?\/tree\/(.+?)\/?$/.exec(fullPath);
  const path = (page?.[1] ?? fullPath).replace(/\/+$/, "");
  const named = !isGit && fragment === "readme" ? "" : fragment;
  const ref = named || /(?:^|&)ref=([^&]+)/.exec(query ?? "")?.[1] || page?.[2] || "HEAD";
  const [, host, port = ""] = HOST.exec(authority) ?? [];
  const steps = path
    .replace(/\/?\.git$/, "")
    .split("/")
    .filter(Boolean);
  if (!host || steps.length === 0 || /^\/+-|[\s\p{Cc}\\]/u.test(path) || steps.some((step) => /^\.+$/.test(step)))
    return "is not the address of a repository";
  if (!REF.test(ref)) return `has ${excerpt(ref)} where a tag, branch or commit belongs`;
  const url = short ? `${short[1]}:${short[2]}` : `${scheme}://${authority}${path}`;
  return { url, ref, scheme, steps: [host.toLowerCase() + port, ...steps] };
}

export function programNameOf({ steps }: GitAddress): string {
  return steps[steps.length - 1];
}

/** No two addresses share a folder, so that a fetch of one cannot replace another. */
export function cacheFolderOf(cache: string, { scheme, steps, ref }: GitAddress): string {
  const safe = (name: string): string => name.replace(/[^\w.-]/g, (sign) => `~${sign.charCodeAt(0).toString(16)}~`);
  return [scheme, ...steps.map(safe), `@${safe(ref)}`].reduce(childUri, cache);
}
