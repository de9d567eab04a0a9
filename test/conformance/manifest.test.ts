import { join } from "node:path";
import { expect, test } from "vitest";
import { isError } from "../../server/src/zon/problems";
import { HASH, manifest, zigFetches } from "../support/manifests";
import { batches, CASES } from "../support/random";
import { snippet } from "../support/snippet";
import { tempFolder } from "../support/temp";
import { mapParallel } from "../support/zig";

const ODD = [
  undefined,
  "1",
  "-1",
  "true",
  "null",
  ".x",
  '""',
  '"x"',
  ".{}",
  ".{1}",
  '.{"x"}',
  ".{ .x = 1 }",
  "\\\\1.0.0\n",
  "'a'",
  "1.0",
];

function version(random) {
  const number = () => random.pick(["0", "1", "1", "1", "17", "01", "1_0", "", "x", "18446744073709551616"]);
  const suffix = random.pick([
    "",
    "",
    "-dev.1",
    "-01",
    "+01",
    "-a..b",
    "-",
    "+a+b",
    "-a_b",
    `-${"a".repeat(26)}`,
    `-${"a".repeat(27)}`,
  ]);
  return `"${random.times(random.pick([3, 3, 3, 3, 2, 4]), number).join(".")}${suffix}"`;
}

function dependencies(random) {
  const hash = () =>
    `"${random.pick(["", "a", "a-", "a-1-", "a-1-", "a-1.0-x-"])}${random.pick("A-é").repeat(random.pick([21, 22, 42, 43, 44, 45, 106, 107]))}"`;
  const choices = {
    url: () => '"u"',
    path: () => '"p"',
    hash: () => random.pick([`"${HASH}"`, `"1220${"a".repeat(64)}"`, hash(), hash()]),
    lazy: () => "true",
    other: () => "1",
  };
  const fields = Object.entries(choices)
    .filter(() => random.chance(0.5))
    .map(([name, make]) => `.${name} = ${(random.chance(0.1) && random.pick(ODD)) || make()}`);
  return `.{ .d = ${(random.chance(0.05) && random.pick(ODD)) || `.{ ${fields} }`} }`;
}

function randomManifest(random) {
  const choices = {
    name: () => random.pick([".demo", '.@"demo"', '"demo"', ".other", ". demo"]),
    version: () => version(random),
    // Only versions that are judged by today's rules.
    minimum_zig_version: () => version(random).replace(/^"0\./, '"2.'),
    fingerprint: () =>
      random.pick([
        "0xd642dfa000000000",
        "0xd642dfa0ffffffff",
        "0xd642_dfa0_1234_5678",
        "0x1d642dfa000000005",
        "15439148349584965637",
      ]),
    paths: () =>
      `.{ ${random.times(random.below(3), () => random.pick(['"build.zig"', '"nope"', '"../x"', random.pick(ODD) ?? '""']))} }`,
    dependencies: () => dependencies(random),
    custom: () => "1",
  };
  const names = random.times(1 + random.below(2), () =>
    random.pick([...Object.keys(choices), "dependencies", "dependencies"]),
  );
  return manifest(
    Object.fromEntries(names.map((name) => [name, random.chance(0.25) ? random.pick(ODD) : choices[name](random)])),
  );
}

test("we give an error exactly where zig fetch refuses a manifest", async () => {
  for (const texts of batches(randomManifest, CASES / 2)) {
    const folder = tempFolder();
    const verdicts = await mapParallel(texts, (text, index) => zigFetches(join(folder, String(index)), text));
    expect(
      texts.filter(
        (text, index) => snippet(text, "memory:/build.zig.zon").problems().some(isError) === verdicts[index],
      ),
    ).toEqual([]);
    expect(new Set(verdicts).size).toBe(2);
  }
});
