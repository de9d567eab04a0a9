import { spellName } from "../zon/names";
import { changeTo, excerpt, type ProblemList } from "../zon/problems";
import { nameOf } from "../zon/syntax/literals";
import { fieldValue } from "../zon/syntax/navigate";
import { Flag, type Node, type Tree } from "../zon/syntax/tree";
import { byteLength } from "../zon/text/utf8";
import { isUrl, type Text, textOf } from "./reader";

const OLD_HASH = /^1220[\da-f]{64}$/i;
const USUAL_HASH = /^\w+-[\w.+-]+-[\w-]{44}$/;
const MAX_HASH_BYTES = 110;
const DIGEST_BYTES = 44;

const BRANCH = "(?:main|master|trunk|develop|dev|HEAD)";
const MOVING_ARCHIVE = new RegExp(
  `/refs/heads/|/(?:archive|tarball|zipball|tar\\.gz|zip|get)/${BRANCH}(?:\\.tar\\.\\w+|\\.tgz|\\.zip|/[^/]*|$)$`,
);

function isMoving(url: string): boolean {
  if (!url.startsWith("git+")) return MOVING_ARCHIVE.test(url.replace(/[?#].*/, ""));
  const [address, revision] = url.split("#");
  if (revision === undefined) return !/[?&]ref=v?\d/.test(address);
  return new RegExp(`^(?:${BRANCH}$|refs/heads/)`).test(revision);
}

/** `field` is an entry of `.dependencies`; `takesOldHash` is for manifests from before Zig 0.16. */
export function checkDependency(tree: Tree, field: Node, takesOldHash: boolean, problems: ProblemList): void {
  const dependency = tree.valueOf(field);
  const [url, path, hash] = ["url", "path", "hash"].map((name) => fieldValue(tree, dependency, name));
  const subject = `The dependency ${excerpt(spellName(nameOf(tree, field)))}`;
  const isComplete = !tree.has(dependency, Flag.Faulty);
  if (url !== undefined && path !== undefined) {
    const message = `${subject} has both \`.url\` and \`.path\`. Keep only one of them.`;
    problems.report("dependency-location", tree.nameSpan(tree.fieldOf(Math.max(url, path))), message);
  } else if (url === undefined && path === undefined && isComplete) {
    const message = `${subject} has neither \`.url\` nor \`.path\`. Add \`.url\` and \`.hash\` for a download, or \`.path\` for a local folder.`;
    problems.report("dependency-location", tree.nameSpan(field), message);
  } else if (url !== undefined && hash === undefined && isComplete) {
    const message = `${subject} has a \`.url\` but no \`.hash\`, so the build will stop. Run \`zig fetch --save\` with the URL to add it.`;
    problems.report("missing-hash", tree.nameSpan(tree.fieldOf(url)), message);
  }
  const urlText = textOf(tree, url);
  if (urlText && isMoving(urlText.value)) {
    const message =
      "This URL follows a branch, so the hash stops matching with its next commit. Point it at a commit or a tag.";
    problems.report("moving-url", tree.span(urlText.node), message);
  }
  const pathText = textOf(tree, path);
  if (pathText && isUrl(pathText.value)) {
    const fixes = url === undefined ? [changeTo(tree.nameSpan(tree.fieldOf(pathText.node)), ".url")] : [];
    problems.report(
      "url-in-path",
      tree.span(pathText.node),
      "`.path` is for a local folder. A URL belongs in `.url`.",
      ...fixes,
    );
  }
  const hashText = textOf(tree, hash);
  if (hashText) checkHash(tree, hashText, takesOldHash, problems);
}

function checkHash(tree: Tree, { node, value }: Text, takesOldHash: boolean, problems: ProblemList): void {
  const cure = "Run `zig fetch --save` with the URL to get the right one.";
  const form = "A hash reads `name-version-` and 44 base64url characters.";
  if (OLD_HASH.test(value)) {
    if (takesOldHash) return;
    problems.report(
      "dependency-hash",
      tree.span(node),
      `Zig 0.16 no longer accepts hashes in the old \`1220...\` format. ${cure}`,
    );
    return;
  }
  // Zig only checks the lengths.
  const digest = /^[^-]*-[^-]*-(.*)$/s.exec(value)?.[1] ?? "";
  if (byteLength(digest) < DIGEST_BYTES || byteLength(value) > MAX_HASH_BYTES) {
    problems.report("dependency-hash", tree.span(node), `This hash is malformed. ${form} ${cure}`);
  } else if (!USUAL_HASH.test(value)) {
    problems.report("unusual-hash", tree.span(node), `No package can have this hash. ${form} ${cure}`);
  }
}
