import { join } from "node:path";
import { expect, test } from "vitest";
import { isUriToZig } from "../../server/src/manifest/url/read-url";
import { isError } from "../../server/src/zon/problems";
import { zon } from "../support/cli";
import { HASH, manifest, zigBuildFetches, zigFetches } from "../support/manifests";
import { batches, CASES } from "../support/random";
import { snippet } from "../support/snippet";
import { tempFolder } from "../support/temp";
import { mapParallel, zigSerialize } from "../support/zig";
import { ZIG_MINOR } from "../support/zig-path.mjs";

const OLD_HASH = `1220${"a".repeat(64)}`;
const identity = ZIG_MINOR < 14 ? { name: '"demo"', fingerprint: undefined } : {};
const own = { ...identity, minimum_zig_version: `"0.${ZIG_MINOR}.0"` };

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
    url: () => '"a:u"',
    path: () => '"p"',
    // We take a newer hash in an old manifest, which 0.13 does not.
    hash: () =>
      ZIG_MINOR < 14
        ? random.pick([`"${OLD_HASH}"`, '"x"'])
        : random.pick([`"${HASH}"`, `"${OLD_HASH}"`, hash(), hash()]),
    lazy: () => "true",
    other: () => "1",
  };
  const fields = Object.entries(choices)
    .filter(() => random.chance(0.5))
    .map(([name, make]) => `.${name} = ${(random.chance(0.1) && random.pick(ODD)) || make()}`);
  return `.{ .d = ${(random.chance(0.05) && random.pick(ODD)) || `.{ ${fields} }`} }`;
}

/** With these changed, a manifest is no longer for the release under test. */
const decidesRules = ZIG_MINOR < 14 ? ["minimum_zig_version", "name"] : ["minimum_zig_version"];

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
    random.pick([
      ...Object.keys(choices).filter((name) => ZIG_MINOR >= 16 || !decidesRules.includes(name)),
      "dependencies",
      "dependencies",
    ]),
  );
  return manifest({
    ...own,
    ...Object.fromEntries(names.map((name) => [name, random.chance(0.25) ? random.pick(ODD) : choices[name](random)])),
  });
}

const errorsOf = (text) => snippet(text, "memory:/build.zig.zon").problems().filter(isError);
/** Only `zig build` looks into dependencies; the tests below judge those. */
const needsBuild = (text) =>
  errorsOf(text).some(({ code, message }) => code === "dependency-url" || message.includes("beside that"));
/** Without a version, what an older Zig accepts is only a warning. */
const isForOlderZig = (text) =>
  ZIG_MINOR >= 16 &&
  snippet(text, "memory:/build.zig.zon")
    .problems()
    .some(({ code }) => code === "old-hash");

test("we give an error exactly where Zig refuses a manifest", async () => {
  // Older releases overlook in `zig fetch` what they refuse in their own package.
  const accepts = (folder, text) =>
    ZIG_MINOR >= 16 || text.includes(".dependencies")
      ? zigFetches(folder, text)
      : zigBuildFetches(folder, { "build.zig.zon": text });
  for (const texts of batches(randomManifest, CASES / 2)) {
    const folder = tempFolder();
    const verdicts = await mapParallel(texts, (text, index) => accepts(join(folder, String(index)), text));
    expect(
      texts.filter(
        (text, index) => !needsBuild(text) && !isForOlderZig(text) && errorsOf(text).length > 0 === verdicts[index],
      ),
    ).toEqual([]);
    expect(new Set(verdicts).size).toBe(2);
  }
});

test.each([
  ['.path = "dep"', {}],
  [`.path = "dep", .hash = "${ZIG_MINOR < 14 ? OLD_HASH : HASH}"`, {}],
  ['.path = "FOLDER/dep"', {}],
  ['.path = "dep/build.zig"', {}],
  ['.path = "dep"', { name: '"dep"', fingerprint: undefined }],
  ['.path = "dep"', { name: ".dep", fingerprint: undefined }],
  ['.path = "dep"', { name: ".dep", fingerprint: "0x1" }],
])("a dependency with %s and a manifest with %j gets the verdict of zig build --fetch", async (fields, inner) => {
  const folder = tempFolder();
  const files = {
    "build.zig.zon": manifest({ ...own, dependencies: `.{ .d = .{ ${fields.replace("FOLDER", folder)} } }` }),
    "dep/build.zig": "",
    "dep/build.zig.zon": manifest({ ...identity, ...inner }),
  };
  const isAccepted = await zigBuildFetches(folder, files);
  const { status, out } = zon("check build.zig.zon dep", { cwd: folder });
  expect(status === 0, out).toBe(isAccepted);
});

test("a URL is an error exactly where std.Uri.parse refuses it", async () => {
  const pieces = [
    "https",
    "git+ssh",
    "1",
    ":",
    ":",
    "://",
    "://",
    "/",
    "@",
    "[",
    "]",
    "host",
    "80",
    "99999",
    "_",
    "-",
    "+",
    "?",
    "#",
    " ",
    ".",
  ];
  for (const urls of batches(
    (random) => random.pick(["", "a:", "a://"]) + random.times(random.below(5), () => random.pick(pieces)).join(""),
  )) {
    const verdicts = await zigSerialize(urls.map((text) => ({ as: "uri", text })));
    // Releases differ in which of several `@` ends the user's name.
    expect(urls.filter((url, index) => !/@.*@/.test(url) && String(isUriToZig(url)) !== verdicts[index])).toEqual([]);
    expect(new Set(verdicts).size).toBe(2);
  }
});
