// URLs that were copied from a browser or a template, and lead to no package.

import { excerpt } from "../../zon/problems";

const MAX_URL_LENGTH = 2000;
const PLACEHOLDER = /\$\{[^}]*\}|\$[A-Z][A-Z_]+|\{\{?\s*[A-Za-z_]+\s*\}\}?|<[A-Za-z_ -]+>|\$%7B\w+%7D/;
const KNOWN_HOST = /^(?:www\.)?(?:github\.com|gitlab\.com|codeberg\.org|git\.sr\.ht|bitbucket\.org)$/i;
const ARCHIVE_NAME = /\.(?:tar(?:\.\w+)?|tgz|txz|tzst|zip|jar)$/i;
/** The repository, the kind of page, and what follows. GitLab puts `/-` before the kind, at any depth. */
const PAGE =
  /^(.+?)\/-\/(tree|tags|releases|commit|blob)\/(.+)$|^(\/[^/]+\/[^/]+)\/(tree|releases\/tag|commit|blob|src\/(?:tag|branch|commit)|refs)\/(.+)$/;
const LIST_PAGE = /^\/[^/]+\/[^/]+(?:\/-)?\/(?:releases(?:\/latest)?|tags)$/;

/** Why Zig finds no package at a URL, and a URL where it does if that can be told. */
export function whyNoArchive(url: string): { reason: string; fix?: string } | undefined {
  const placeholder = PLACEHOLDER.exec(url.slice(0, MAX_URL_LENGTH))?.[0];
  if (placeholder)
    return { reason: `Zig fills nothing in for ${excerpt(placeholder)}. Write the commit or the tag itself.` };
  const [, origin, host, rawPath, query, fragment] =
    (url.length < MAX_URL_LENGTH && /^(https?:\/\/([^/?#]+))([^?#]*)([^#]*)(.*)$/i.exec(url)) || [];
  if (!origin) return undefined;
  const path = rawPath.replace(/\/$/, "");
  const isKnown = KNOWN_HOST.test(host);
  if (path.endsWith(".git"))
    return {
      reason: "This is the address of a Git repository, which Zig clones only after `git+`.",
      fix: `git+${url}`,
    };
  if (isKnown && /^\/[^/]+\/[^/]+$/.test(path) && !ARCHIVE_NAME.test(path))
    return {
      reason: "This is a repository's front page, not an archive.",
      fix: `git+${origin}${path}${fragment.length > 1 && fragment !== "#readme" ? fragment : ""}`,
    };
  const reason = "This is a web page, not an archive.";
  if (isKnown && LIST_PAGE.test(path)) return { reason };
  const [, ...groups] = PAGE.exec(path) ?? [];
  const isGitLab = groups[0] !== undefined;
  const [repository, kind, ref] = groups.slice(isGitLab ? 0 : 3);
  if (!kind || /\braw=/.test(query)) return undefined;
  // Downloads lie below these too, and an unknown host may keep its files anywhere.
  const mayBeFile =
    kind === "refs" || kind === "releases"
      ? ref.includes("/") || !(isKnown || isGitLab)
      : !isKnown && ARCHIVE_NAME.test(ref);
  if (mayBeFile) return undefined;
  // With a slash, the rest may be a folder as well as part of the name.
  if (kind === "blob" || ref.includes("/")) return { reason };
  if (isGitLab)
    return { reason, fix: `${origin}${repository}/-/archive/${ref}/${repository.split("/").at(-1)}-${ref}.tar.gz` };
  const tags = kind === "releases/tag" && /github\.com$/i.test(host) ? "refs/tags/" : "";
  return { reason, fix: `${origin}${repository}/archive/${tags}${ref}.tar.gz` };
}
