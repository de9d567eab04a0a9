// Updates in histories on a host on loopback, with `git merge-base` as the judge.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { inScratchFolder } from "../../../server/src/files/node-programs";
import { Incomparable, Updater } from "../../../server/src/manifest/updates/updater";
import { labelOf } from "../../../server/src/manifest/url/forms";
import { addHistory, git, startGitHost } from "../../support/git-host.mjs";
import { CASES, Random } from "../../support/random";
import { tempFolder } from "../../support/temp";

async function hosting(commits, refs, name = "o/r") {
  const folder = tempFolder();
  const hashes = addHistory(folder, name, commits, refs);
  const host = await startGitHost(folder);
  onTestFinished(host.stop);
  const updater = new Updater(inScratchFolder, {
    folder: pathToFileURL(folder).href,
    zig: { path: "no-such-zig" },
    minimumZig: "0.15.0",
  });
  const plan = (ending, to) => updater.plan({ name: "a", url: { value: `git+${host.origin}/${name}${ending}` } }, to);
  return { hashes, plan, cwd: join(folder, name) };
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

/** Commits in one line, each with its minimum Zig. */
const lineOf = (...zigs) => zigs.map((zig, index) => ({ zig, parents: index ? [index - 1] : [] }));

test.each([
  ["VER-2-13-2", "VER-2-13-3"],
  ["v1.92.9", "v1.92.9b"],
  ["2024-01-15", "2024-03-02"],
  ["release-20240115", "release-20240302"],
  ["2024.01.15-0a1b2c3", "2024.03.02-9f8e7d6"],
  ["v2.0.0-rc.1", "v2.0.0-rc.2"],
  ["zig-0.15", "v1.0.0"],
])("the tag %s stays, and %s is named", async (pin, later) => {
  const { plan } = await hosting(lineOf(...Array(3)), { [`tags/${pin}`]: 0, [`tags/${later}`]: 1, "heads/main": 2 });
  const { target, remarks } = await plan(`#${pin}`);
  expect([target, remarks]).toEqual([
    undefined,
    [`there are later tags, which are only taken with --to: \`${later}\``],
  ]);
  expect(await plan(`#${later}`)).toMatchObject({ candidates: [], remarks: [] });
});

test.each([
  ["zig-0.15", true],
  ["zig-0.15-compat", true],
  ["0.15.x", true],
  ["zig-0.14", false],
  ["update-zig-0.15", false],
])("for Zig 0.15, a commit follows the branch %s: %s", async (name, follows) => {
  const { plan, hashes } = await hosting([{}, { parents: [0] }, { parents: [0] }], {
    [`heads/${name}`]: 1,
    "heads/main": 2,
  });
  const { target, remarks } = await plan(`#${hashes[0]}`);
  expect(target.commit).toBe(hashes[follows ? 1 : 2]);
  expect(remarks.filter((remark) => remark.includes("declares no minimum"))).toHaveLength(1);
  expect((await plan(`?ref=main#${hashes[0]}`)).target.commit).toBe(hashes[2]);
});

test("a head that needs a newer Zig leads to no commit before it", async () => {
  const { plan, hashes } = await hosting(lineOf("0.15.0", "0.15.0", "0.16.0"), { "heads/main": 2 });
  for (const ref of ["", "?ref=main"]) {
    const { target, remarks } = await plan(`${ref}#${hashes[0]}`);
    expect([target, remarks]).toEqual([
      undefined,
      [expect.stringMatching(/`main` needs Zig 0\.16\.0.*--verify.*--to/)],
    ]);
  }
});

test.each([
  ["v1.2.0", "v2.0.0", "major"],
  ["v0.2.0", "v0.3.0", "minor"],
  ["v1.2.0", "v1.3.0", undefined],
  ["v0.2.0", "v0.2.1", undefined],
])("the step from %s to %s is marked %s", async (from, to, step) => {
  const { plan } = await hosting(lineOf(...Array(2)), { [`tags/${from}`]: 0, [`tags/${to}`]: 1, "heads/main": 1 });
  expect((await plan(`#${from}`)).step).toBe(step);
});

test("a head that has passed the branch for a newer Zig is not taken, and one beside it is", async () => {
  const passed = await hosting(lineOf(...Array(3)), { "heads/zig-0.16.0": 1, "heads/main": 2 });
  expect(await passed.plan(`#${passed.hashes[0]}`)).toMatchObject({
    candidates: [],
    remarks: [expect.stringContaining("`zig-0.16.0`")],
  });
  const beside = await hosting([{}, { parents: [0] }, { parents: [0] }], { "heads/zig-0.16.0": 1, "heads/main": 2 });
  expect((await beside.plan(`#${beside.hashes[0]}`)).target.commit).toBe(beside.hashes[2]);
});

test("a branch is neither swapped for another nor forgotten", async () => {
  const { plan, hashes } = await hosting(lineOf(...Array(3)), { "heads/main": 1, "heads/next": 2 });
  await expect(plan(`?ref=old-work#${hashes[0]}`)).rejects.toThrow(/no longer has the tag or branch `old-work`/);
  for (const { url } of [await plan(`#${hashes[0]}`, "next"), await plan("#next")])
    expect(url).toContain(`/o/r?ref=next#${hashes[2]}`);
});

test("the id of an annotated tag is that tag", async () => {
  const { plan, hashes, cwd } = await hosting(lineOf(...Array(2)), { "tags/v1.1.0": 1, "heads/main": 1 });
  git(cwd, "tag", "-m", "First", "v1.0.0", hashes[0]);
  const id = String(git(cwd, "rev-parse", "v1.0.0")).trim();
  expect(await plan(`#${id}`)).toMatchObject({ current: "v1.0.0", target: { name: "v1.1.0" } });
});

test.each([
  ["static/r", {}],
  ["old/r", {}],
  ["o/r", { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "protocol.version", GIT_CONFIG_VALUE_0: "0" }],
  ["o/r", { GIT_QUARANTINE_PATH: "incoming" }],
])("from %s with %j, the history and the manifests decide", async (name, variables) => {
  const refs = { "tags/v9.0.0": 0, "tags/v1.0.0": 1, "tags/v1.1.0": 2, "tags/v1.2.0": 3, "heads/main": 3 };
  const { plan } = await hosting(lineOf("0.15.0", "0.15.0", "0.15.0", "0.16.0"), refs, name);
  for (const [variable, value] of Object.entries(variables)) vi.stubEnv(variable, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await plan("#v1.0.0")).toMatchObject({
    target: { name: "v1.1.0" },
    remarks: [expect.stringContaining("passed over `v1.2.0`")],
  });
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
  expect(moved).toBeGreaterThan(0);
});
