// The forms in which a URL names a revision of a repository. They go by the path, so they hold on any host.

const COMMIT = /^[\da-f]{7,64}$/i;
const EXTENSION = String.raw`(?:\.tar(?:\.\w+)?|\.tgz|\.zip)`;

/** A tag or a branch with its commit, or a commit alone. */
export interface Revision {
  commit: string;
  name?: string;
  isBranch?: boolean;
}

/** A tag's name, or else a short commit. */
export function labelOf({ name, commit, isBranch }: Revision): string {
  return name === undefined || isBranch ? commit.slice(0, 7) : name;
}

export interface UrlSource {
  /** The address that Git takes. */
  repository: string;
  /** What decides the content: a commit, a tag or a branch. Without one, Zig takes the default branch. */
  revision?: string;
  /** The tag or branch that the URL names, if it names one. */
  name?: string;
  /** The URL of the same form for another revision. Undefined where only a tag has one. */
  at(revision: Revision, options?: UrlOptions): string | undefined;
}

export interface UrlOptions {
  /** The commit is written even where the URL has had a tag. */
  pinsCommit?: boolean;
  /** A `git+` URL gets `?ref=` even where it has had none. */
  namesRef?: boolean;
}

export function isCommit(ref: string | undefined): boolean {
  return ref !== undefined && COMMIT.test(ref) && (ref.length >= 40 || /[a-f]/i.test(ref));
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function withoutKind(ref: string): string {
  return decoded(ref).replace(/^refs\/(?:tags|heads)\//, "");
}

function encoded(name: string): string {
  return encodeURIComponent(name).replace(/%2F|%2B|%40/g, decodeURIComponent);
}

export function sourceOfUrl(url: string): UrlSource | undefined {
  return url.startsWith("git+") ? gitSource(url) : (releaseSource(url) ?? archiveSource(url));
}

function gitSource(url: string): UrlSource {
  const [, repository, query = "", fragment = ""] = /^git\+([^?#]*)(\?[^#]*)?(?:#(.*))?$/.exec(url) ?? [];
  const ref = /[?&]ref=([^&]*)/.exec(query)?.[1];
  const revision = withoutKind(fragment) || undefined;
  const isPinned = !revision || isCommit(revision);
  return {
    repository,
    revision,
    name: isPinned ? ref && withoutKind(ref) : revision,
    at({ commit, name, isBranch }, { pinsCommit, namesRef } = {}) {
      const others = query
        .slice(1)
        .split("&")
        .filter((part) => part !== "" && !part.startsWith("ref="));
      const tag = name === undefined ? undefined : encoded(name);
      const spelled = ref !== undefined && withoutKind(ref) === name ? ref : tag;
      const parts = [...(tag && (ref !== undefined || !revision || namesRef) ? [`ref=${spelled}`] : []), ...others];
      const prefix = fragment.startsWith("refs/tags/") ? "refs/tags/" : "";
      return `git+${repository}${parts.length > 0 ? `?${parts.join("&")}` : ""}#${isPinned || isBranch || !tag || pinsCommit ? commit : prefix + tag}`;
    },
  };
}

/** A file of a release: GitHub and Codeberg, sourcehut, and GitLab. */
function releaseSource(url: string): UrlSource | undefined {
  const [, repository, before, tag, after] =
    /^([^?#]+?)(\/(?:releases|refs)\/download\/)([^?#]+)(\/[^/]+)$/.exec(url) ??
    /^([^?#]+?)(\/-\/releases\/)([^/]+)(\/downloads\/.+)$/.exec(url) ??
    [];
  if (!tag) return undefined;
  const name = decoded(tag);
  const bare = (ref: string): string => /\d.*/.exec(ref)?.[0] ?? ref;
  return {
    repository,
    name,
    // Each file of a release is another package.
    revision: name + after,
    at: (next) =>
      next.name === undefined || next.isBranch
        ? undefined
        : repository +
          before +
          encoded(next.name) +
          (bare(tag).includes(".") ? after.replaceAll(bare(tag), encoded(bare(next.name))) : after),
  };
}

/** Each gives the repository, what leads to the ref, the ref, and the rest. */
const ARCHIVES = [
  `(/-/archive/)([^?#]+)(/[^/?#]+${EXTENSION})`,
  String.raw`(/archive/(?:refs/(?:tags|heads)/)?)(v?\d[^/]*|[\da-f]{40})(/[^/?#]+${EXTENSION})`,
  `(/archive/(?:refs/(?:tags|heads)/)?)([^?#]+?)(${EXTENSION})`,
  String.raw`(/(?:tarball|zipball|tar\.gz|zip)/(?:refs/(?:tags|heads)/)?)([^?#]+)()`,
].map((form) => new RegExp(String.raw`^(https?://[^/]+/[^/?#]+/[^?#]+?|https?://[^/]+/[^/?#]+)${form}(\?[^#]*)?$`));

function archiveSource(url: string): UrlSource | undefined {
  const [, base, before, spelled, after, query = ""] = ARCHIVES.map((form) => form.exec(url)).find(Boolean) ?? [];
  if (!base) return undefined;
  const ref = decoded(spelled);
  return {
    repository: base
      .replace(
        /^(https:\/\/)(?:codeload\.|api\.(?=github\.com\/repos))(github\.com)(?:\/repos(?=\/[^/]+\/[^/]+$))?/,
        "$1$2",
      )
      .replace("/api/v1/repos/", "/"),
    revision: ref,
    name: isCommit(ref) ? undefined : ref,
    at({ commit, name, isBranch }, { pinsCommit } = {}) {
      const isTag = name !== undefined && !isBranch && !isCommit(ref) && (!pinsCommit || before.endsWith("refs/tags/"));
      const next = isTag ? encoded(name) : commit;
      const inName = (text: string): string => text.replaceAll("/", "-");
      const rest = after.includes(inName(spelled))
        ? after.replace(inName(spelled), inName(next))
        : after.replace(spelled.replace(/^v/, ""), inName(next).replace(/^v/, ""));
      return (
        base +
        before.replace(/refs\/\w+\/$/, isTag ? "refs/tags/" : "") +
        next +
        rest +
        (isTag ? query.replace("ref_type=heads", "ref_type=tags") : query.replace(/^\?ref_type=\w+$/, ""))
      );
    },
  };
}
