import type { Problem } from "../zon/problems";
import { type ProblemList, problem } from "../zon/problems";
import type { Tree } from "../zon/syntax/tree";
import { byteLength } from "../zon/text/utf8";
import { dependenciesOf, dependencyFields, type Text, textField } from "./reader";
import { readUrl } from "./url/read-url";

const OLD_HASH = /^1220[\da-f]{64}$/i;
const USUAL_HASH = /^(\w+)-([\w.+-]+)-[\w-]{44}$/;
const MAX_HASH_BYTES = 110;
const DIGEST_BYTES = 44;

const FIX = "Fetch the right one with `zon deps hash`, or with `zig fetch --save` and the URL.";

/** What a `1220...` hash is to the Zig that a manifest is for. */
export type OldHashes = "usual" | "outdated" | "refused";

/** The name and version in a hash. A package without a manifest has `N` and `V` there. */
export function packageOfHash(hash: string): { name: string; version: string } | undefined {
  const [, name, version] = (hash.length <= MAX_HASH_BYTES && USUAL_HASH.exec(hash)) || [];
  return name === undefined ? undefined : { name, version };
}

/**
 * Zig 0.14 and 0.15 store a package with a `1220...` hash under its new one. That ends in the base64 of 8 other bytes
 * and the first 25 of the same digest, so from the digest's second byte on the two can be compared.
 */
export function newEndingOf(hash: string): string | undefined {
  if (!OLD_HASH.test(hash)) return undefined;
  const bytes = hash.slice(6, 54).replace(/../g, (digits) => String.fromCharCode(Number.parseInt(digits, 16)));
  return btoa(bytes).replaceAll("+", "-").replaceAll("/", "_");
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
      const message = `Another URL has this hash too. Zig goes by the hash alone, so both get the same package. ${FIX}`;
      problems.add(
        problem("stale-hash", tree.span(hash.node), message, {
          related: { ...tree.span(earlier.node), message: "The other URL" },
        }),
      );
    }
  }
}

/** The URL that each hash stands beside. */
export function urlsByHash(tree: Tree): Map<string, string> {
  const urls = new Map<string, string>();
  for (const { url, hash } of dependenciesOf(tree))
    if (url && hash && !urls.has(hash.value)) urls.set(hash.value, url.value);
  return urls;
}

/** Warns of each URL that has been edited while its hash was not. `before` is from `urlsByHash`. */
export function checkEditedUrls(tree: Tree, before: ReadonlyMap<string, string>): Problem[] {
  const dependencies = dependenciesOf(tree);
  const present = new Set(dependencies.map(({ url }) => url?.value));
  return dependencies.flatMap(({ url, hash }) => {
    const earlier = hash && before.get(hash.value);
    // With the old URL still there, this is one hash under two URLs, which has its own message.
    if (!url || !hash || earlier === undefined || present.has(earlier)) return [];
    const [was, is] = [earlier, url.value].map((address) => readUrl(address).source?.revision);
    // The same revision from another place is a mirror.
    if (was !== undefined && was === is) return [];
    const message = `The URL has been edited and this hash has not, so Zig goes on using the old package. ${FIX}`;
    return problem("stale-hash", tree.span(hash.node), message);
  });
}

/** True for a hash that some package can have. */
function checkForm(tree: Tree, { node, value }: Text, oldHashes: OldHashes, problems: ProblemList): boolean {
  const span = tree.span(node);
  const form = "A hash reads `name-version-` and 44 base64url characters.";
  if (OLD_HASH.test(value)) {
    const message = `Since 0.16, Zig refuses hashes in the old \`1220...\` format. ${FIX}`;
    if (oldHashes !== "usual") problems.report(oldHashes === "refused" ? "dependency-hash" : "old-hash", span, message);
    return true;
  }
  // Zig only checks the lengths.
  const digest = /^[^-]*-[^-]*-(.*)$/s.exec(value)?.[1] ?? "";
  if (byteLength(digest) < DIGEST_BYTES || byteLength(value) > MAX_HASH_BYTES) {
    problems.report("dependency-hash", span, `This hash is malformed. ${form} ${FIX}`);
  } else if (!USUAL_HASH.test(value)) {
    problems.report("unusual-hash", span, `No package can have this hash. ${form} ${FIX}`);
  } else return true;
  return false;
}
