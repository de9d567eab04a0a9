import { type ProblemList, problem } from "../zon/problems";
import type { Tree } from "../zon/syntax/tree";
import { byteLength } from "../zon/text/utf8";
import { dependencyFields, type Text, textField } from "./reader";

const OLD_HASH = /^1220[\da-f]{64}$/i;
const USUAL_HASH = /^(\w+)-([\w.+-]+)-[\w-]{44}$/;
const MAX_HASH_BYTES = 110;
const DIGEST_BYTES = 44;
/** An archive that is named after a release and nothing else, as a tag's is. */
const RELEASE_ARCHIVE = /\/(?:([\w-]+)-)?v?(\d+\.\d+\.\d+)\.(?:tar\.\w+|tgz|zip)$/;
const CURE = "Run `zig fetch --save` with the URL to get the right one.";

/** What a `1220...` hash is to the Zig that a manifest is for. */
export type OldHashes = "usual" | "outdated" | "refused";

/** The name and version in a hash. A package without a manifest has `N` and `V` there. */
export function packageOfHash(hash: string): { name: string; version: string } | undefined {
  const [, name, version] = (hash.length <= MAX_HASH_BYTES && USUAL_HASH.exec(hash)) || [];
  return name === undefined ? undefined : { name, version };
}

export function checkHashes(tree: Tree, oldHashes: OldHashes, problems: ProblemList): void {
  const firstUse = new Map<string, Text>();
  for (const field of dependencyFields(tree)) {
    const [url, hash] = ["url", "hash"].map((name) => textField(tree, tree.valueOf(field), name));
    // Beside a `.path`, any hash is one too many.
    if (!hash || (!url && textField(tree, tree.valueOf(field), "path"))) continue;
    if (!checkForm(tree, hash, oldHashes, problems) || !url) continue;
    const earlier = firstUse.get(hash.value);
    if (!earlier) firstUse.set(hash.value, url);
    if (earlier && earlier.value !== url.value) {
      const message = `Another URL has this hash too. Zig goes by the hash alone, so both get the same package. ${CURE}`;
      problems.add(
        problem("stale-hash", tree.span(hash.node), message, {
          related: { ...tree.span(earlier.node), message: "The other URL" },
        }),
      );
    } else checkRelease(tree, url, hash, problems);
  }
}

function checkRelease(tree: Tree, url: Text, hash: Text, problems: ProblemList): void {
  const [, archive, release] = RELEASE_ARCHIVE.exec(url.value.slice(-200)) ?? [];
  const hashed = packageOfHash(hash.value);
  // Many packages never raise their version from 0.0.0, and one that wraps a library may go by either's.
  if (!release || !hashed || !/^(?!0\.0\.0)\d+\.\d+\.\d+$/.test(hashed.version) || hashed.version === release) return;
  if (archive !== undefined && archive.replaceAll("-", "_") !== hashed.name) return;
  const message = `The URL names version ${release}, but this is the hash of a package that calls itself ${hashed.version}. If only the URL was changed, Zig goes on using the old package. ${CURE}`;
  problems.report("stale-hash", tree.span(hash.node), message);
}

/** True for a hash that some package can have. */
function checkForm(tree: Tree, { node, value }: Text, oldHashes: OldHashes, problems: ProblemList): boolean {
  const span = tree.span(node);
  const form = "A hash reads `name-version-` and 44 base64url characters.";
  if (OLD_HASH.test(value)) {
    const message = `Since 0.16, Zig refuses hashes in the old \`1220...\` format. ${CURE}`;
    if (oldHashes !== "usual") problems.report(oldHashes === "refused" ? "dependency-hash" : "old-hash", span, message);
    return true;
  }
  // Zig only checks the lengths.
  const digest = /^[^-]*-[^-]*-(.*)$/s.exec(value)?.[1] ?? "";
  if (byteLength(digest) < DIGEST_BYTES || byteLength(value) > MAX_HASH_BYTES) {
    problems.report("dependency-hash", span, `This hash is malformed. ${form} ${CURE}`);
  } else if (!USUAL_HASH.test(value)) {
    problems.report("unusual-hash", span, `No package can have this hash. ${form} ${CURE}`);
  } else return true;
  return false;
}
