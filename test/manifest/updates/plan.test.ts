// Updates in histories on a host on loopback, with `git merge-base` as the judge.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { inScratchFolder } from "../../../server/src/files/node-programs";
import { labelOf } from "../../../server/src/manifest/updates/plan";
import { Incomparable, Updater } from "../../../server/src/manifest/updates/updater";
import { addHistory, git, startGitHost } from "../../support/git-host.mjs";
import { CASES, Random } from "../../support/random";
import { tempFolder } from "../../support/temp";

async function hosting(commits, refs) {
  const folder = tempFolder();
  const hashes = addHistory(folder, "o/r", commits, refs);
  const host = await startGitHost(folder);
  onTestFinished(host.stop);
  const updater = new Updater(inScratchFolder, { zig: { path: "no-such-zig" }, minimumZig: "0.15.0" });
  const plan = (ending) => updater.plan({ name: "a", url: { value: `git+${host.origin}/o/r${ending}` } });
  return { hashes, plan, cwd: join(folder, "o/r") };
}

test.each([
  ["v0.1.0 V1.0 v2019.4.0 v0.3.0", "v0.1.0", "v0.3.0"],
  ["v0.1.0 V1.0 v2019.4.0 v0.3.0", "v2019.4.0", "v0.3.0"],
  ["v0.1.0 V1.0 v2019.4.0 v0.3.0", "v0.3.0", undefined],
  ["1.5.7 1.5.7-1 1.5.7-2", "1.5.7", "1.5.7-2"],
  ["1.5.7 1.5.7-1", "1.5.7-1", undefined],
  ["1.5.7-1 1.5.7", "1.5.7-1", "1.5.7"],
  ["v1.90-docking v1.90 v1.91-docking v1.92", "v1.90-docking", "v1.91-docking"],
  ["v1.90 v1.91 v1.92-docking v2.0-beta.1", "v1.90", "v1.91"],
  ["zig-0.13 v0.1.0 zig-0.14", "zig-0.13", "v0.1.0"],
  ["v1.0.0-rc.1 v1.0.0 tool-2.0.0", "v1.0.0-rc.1", "v1.0.0"],
  ["v0.1.0+SDL-3.1.6 v0.2.0+3.2.8", "v0.1.0%2BSDL-3.1.6", "v0.2.0+3.2.8"],
])("in the line %s, %s goes to %s", async (line, pin, expected) => {
  const tags = line.split(" ");
  const commits = [...tags, "head"].map((_, index) => ({ parents: index ? [index - 1] : [] }));
  const refs = { "heads/main": tags.length, ...Object.fromEntries(tags.map((tag, index) => [`tags/${tag}`, index])) };
  const { target } = await (await hosting(commits, refs)).plan(`#${pin}`);
  expect(target && labelOf(target)).toBe(expected);
});

test("a release branch leads to the next line, and not to one that was given up", async () => {
  const commits = [[], [0], [0], [2], [3], [3]].map((parents) => ({ parents }));
  const refs = {
    "tags/v9.0.0": 1,
    "tags/v0.1.0": 2,
    "tags/v0.2.0": 3,
    "tags/v0.3.0": 4,
    "tags/v0.2.1": 5,
    "heads/main": 4,
  };
  expect((await (await hosting(commits, refs)).plan("#v0.2.1")).target.name).toBe("v0.3.0");
});

/** A main line with merges, release branches, tags that were moved, and commits that a forced push has lost. */
function randomHistory(random) {
  const [commits, refs] = [[{}], { "heads/main": 0 }];
  let [minor, zig] = [0, 14];
  const add = (...parents) => commits.push({ parents, zig: `0.${zig}.0` }) - 1;
  for (let step = 0; step < 24; step++) {
    const [main, earlier] = [refs["heads/main"], random.below(commits.length)];
    const kind = random.below(10);
    if (step > 12 && random.chance(0.15)) zig = random.pick([14, 15, 16, 17]);
    if (kind < 3) refs["heads/main"] = add(main);
    else if (kind < 5) refs["heads/main"] = add(main, add(earlier));
    else if (kind < 7) refs[`tags/v0.${++minor}.0`] = refs["heads/main"] = add(main);
    else if (kind === 7)
      refs[`tags/v0.${minor}.1`] = refs[`heads/release-${minor}`] = add(refs[`tags/v0.${minor}.0`] ?? 0);
    else if (kind === 8) refs[`tags/v0.${random.below(minor + 3)}.0`] = earlier;
    else refs["heads/rewritten"] = add(earlier);
  }
  return { commits, refs };
}

test.each(Array.from({ length: Math.ceil(CASES / 200) }, (_, seed) => seed))("generated history %i", async (seed) => {
  const random = new Random(seed);
  const { commits, refs } = randomHistory(random);
  const { hashes, plan, cwd } = await hosting(commits, refs);
  const contains = (later, earlier) =>
    spawnSync("git", ["merge-base", "--is-ancestor", earlier, later], { cwd }).status === 0;
  const fits = (hash) => !(commits[hashes.indexOf(hash)].zig > "0.15.0");
  const at = (kind) => Object.entries(refs).flatMap(([ref, index]) => (ref.startsWith(kind) ? hashes[index] : []));
  const [tags, main] = [at("tags/"), hashes[refs["heads/main"]]];
  const highest = Object.keys(refs)
    .filter((ref) => ref.startsWith("tags/"))
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .at(-1);
  let moved = 0;
  for (const pin of hashes) {
    const followsMain = random.chance(0.3);
    const isHeld = (followsMain ? [main] : at("")).some((ref) => contains(ref, pin));
    const planned = plan(`${followsMain ? "?ref=main" : ""}#${pin}`);
    if (!isHeld) {
      await expect(planned).rejects.toBeInstanceOf(Incomparable);
      continue;
    }
    const { target, behind } = await planned;
    const reached = target?.commit ?? pin;
    // The listing alone shows a pin on the highest tag to be current, and then no history is fetched.
    if (!followsMain && pin === hashes[refs[highest]]) {
      expect(target).toBeUndefined();
      continue;
    }
    const newer = (hash) => hash !== reached && contains(hash, reached) && fits(hash);
    const isOnRelease = !followsMain && tags.includes(reached);
    expect([...(followsMain ? [] : tags), ...(isOnRelease ? [] : [main])].filter(newer)).toEqual([]);
    if (!target) continue;
    moved++;
    expect([contains(pin, reached), fits(reached)]).toEqual([false, true]);
    if (followsMain || !tags.includes(pin)) expect(contains(reached, pin)).toBe(true);
    expect(behind).toBe(Number(git(cwd, "rev-list", "--count", `${pin}..${reached}`)));
  }
  expect(moved).toBeGreaterThan(5);
});
