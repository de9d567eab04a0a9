// The manual's examples do what it says. `ZON_UPDATE_DOCS=1` writes what the commands print into the pages.
import { readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { zon } from "../support/cli";
import { replay, SECTIONS, shell } from "../support/doc-examples";
import { addHistory, startGitHost } from "../support/git-host.mjs";
import { testOnUnix } from "../support/platforms";
import { tempFolder } from "../support/temp";

const HOST = "https://example.com";
const read = (path) => readFileSync(path, "utf8");

/** The library that the manual updates. */
async function exampleHost() {
  const folder = tempFolder();
  const versions = { "1.2.0": "0.15.2", "1.3.0": "0.16.0", "2.0.0": "0.17.0" };
  const commits = Object.entries(versions).map(([version, zig], index) => ({
    parents: index ? [index - 1] : [],
    files: {
      "build.zig.zon": `.{ .name = .parser, .version = "${version}", .fingerprint = 0x2fb2c37300000001, .minimum_zig_version = "${zig}", .paths = .{""} }`,
    },
  }));
  addHistory(folder, "o/parser", commits, { "heads/main": 2, "tags/v1.2.0": 0, "tags/v1.3.0": 1, "tags/v2.0.0": 2 });
  const host = await startGitHost(folder);
  onTestFinished(host.stop);
  return host.origin;
}

testOnUnix.each(SECTIONS.filter(({ transcripts }) => transcripts.length > 0))(
  "$page, $title",
  async ({ page, text, files, transcripts }) => {
    const origin = text.includes("zon deps") && text.includes(HOST) ? await exampleHost() : HOST;
    const cwd = tempFolder(
      Object.fromEntries(Object.entries(files).map(([name, code]) => [name, code.replaceAll(HOST, origin)])),
    );
    const printed = transcripts.map((transcript) => replay(transcript, cwd).replaceAll(origin, HOST));
    const updated = transcripts.reduce(
      (section, old, index) => section.replace(`${old}\`\`\``, () => `${printed[index]}\`\`\``),
      text,
    );
    if (process.env.ZON_UPDATE_DOCS)
      writeFileSync(
        page,
        read(page).replace(text, () => updated),
      );
    expect(printed).toEqual(transcripts);
  },
);

test.each(SECTIONS.filter(({ text }) => text.includes("// Bad\n")))(
  "the bad example has $title, and the good one has not",
  ({ title, text, files }) => {
    const [bad, good] = /\/\/ Bad\n(.*)\/\/ Good\n(.*?)```/s
      .exec(text)
      .slice(1)
      .map((code) => {
        const start = `.name = .demo, .version = "1.0.0", .fingerprint = 0xd642dfa000000005, ${code.startsWith(".paths") ? "" : '.paths = .{""},'}`;
        const file = /^\.\w+ =/.test(code)
          ? { "build.zig.zon": `.{ ${start} ${code} }`, "lib/build.zig": "" }
          : { "a.zon": code };
        const problems = JSON.parse(zon("check --json", { cwd: tempFolder({ ...files, ...file }) }).out);
        return problems.map(({ code }) => `\`${code}\``).filter((code) => code !== "`missing-hash`");
      });
    expect([bad, good]).toEqual([[title], []]);
  },
);

test("every ZON file in the manual is valid, and so is its style file", () => {
  const files = SECTIONS.flatMap(({ files }) => Object.entries(files).filter(([name]) => name.endsWith(".zon")));
  expect(files.length).toBeGreaterThan(8);
  for (const [name, input] of files)
    expect(zon(name === ".zonfmt.zon" ? ["check", "--stdin", name] : "to-json", { input }).status, input).toBe(0);
});

test("the reasons under 'My file has no type' are the product's", () => {
  const sources = ["project/typing/reasons", "project/typing/explicit-link", "zig/types/definitions"]
    .map((name) => read(`server/src/${name}.ts`))
    .join();
  const { text } = SECTIONS.find(({ title }) => title === "My file has no type");
  const reasons = Array.from(text.matchAll(/^\| ([a-z].*?) \|/gm)).flatMap(([, cell]) => cell.split(", or "));
  expect(reasons.length).toBeGreaterThan(8);
  expect(reasons.filter((reason) => !sources.includes(reason))).toEqual([]);
});

testOnUnix("the documented hook judges what is staged", () => {
  const cwd = tempFolder({ hook: /```sh\n(#!.*?)```/s.exec(read("docs/cli.md"))[1], "é b.zon": ".{1,2}" });
  const scripts = ["git init -q && git add *.zon && zon fmt", "sh hook", "git add *.zon && sh hook"];
  expect(scripts.map((script) => shell(script, cwd).status)).toEqual([0, 1, 0]);
});
