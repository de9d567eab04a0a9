import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { WRAP_MODES } from "../../server/src/format/options";
import { readSettings } from "../../server/src/lsp/startup/settings";
import { CODES } from "../../server/src/zon/codes";
import { CLI } from "../support/command.mjs";
import { tempFolder } from "../support/temp";

const read = (path) => readFileSync(path, "utf8");
const found = (path, pattern) => Array.from(read(path).matchAll(pattern), (match) => match.slice(1));
const { contributes } = JSON.parse(read("package.json"));

test("the docs list every diagnostic code with its severity", () => {
  expect(Object.fromEntries(found("docs/diagnostics.md", /^\| `([\w-]+)` \| (\w+) \|/gm))).toEqual(
    Object.fromEntries(Object.entries(CODES).map(([code, { severity }]) => [code, severity])),
  );
});

test("the manifest, the server and the docs agree on the settings", () => {
  const { properties } = contributes.configuration;
  const defaults = Object.entries(properties).map(([name, setting]) => [name, setting.default]);
  expect(
    found("docs/settings.md", /^\| `(zon\.[\w.]+)` \| `(.*?)` \|/gm).map(([name, value]) => [name, JSON.parse(value)]),
  ).toEqual(defaults);
  expect(properties["zon.format.wrap"].enum).toEqual([...WRAP_MODES, "detect"]);
  const complaints = [];
  const complain = (message) => complaints.push(/zon\.[\w.]+/.exec(message)[0]);
  readSettings([Object.fromEntries(defaults.map(([name, value]) => [name.slice(4), value]))], complain);
  expect(complaints).toEqual([]);
  readSettings([Object.fromEntries(defaults.map(([name]) => [name.slice(4), -1]))], complain);
  expect(complaints).toEqual(Object.keys(properties));
});

test("the docs list every command", () => {
  expect(found("docs/editing.md", /^\| (.+?) \| `(zon\.\w+)` \|/gm)).toEqual(
    contributes.commands.map(({ title, command }) => [title, command]),
  );
});

test("every link between the docs leads somewhere", () => {
  const links = [
    "README.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ].flatMap((page) =>
    found(page, /\]\(([\w./-]+)(?:#([\w-]+))?\)/g).map(([path, anchor]) => [join(dirname(page), path), anchor]),
  );
  const anchorsOf = (path) =>
    found(path, /^#+ (.*)/gm).map(([title]) =>
      title
        .toLowerCase()
        .replace(/[^\w ]/g, "")
        .replaceAll(" ", "-"),
    );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter(([path, anchor]) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)))).toEqual(
    [],
  );
});

test("the library's examples print what the docs say", () => {
  const examples = found("docs/library.md", /```js\n(.*?)```\n\n```text\n(.*?)```/gs);
  expect(examples).toHaveLength(found("docs/library.md", /```js/g).length);
  for (const [input, output] of examples) {
    expect(
      execFileSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8", env: { NO_COLOR: "1" } }),
    ).toBe(output);
  }
});

test("the command's examples print what the docs say", () => {
  const examples = found("docs/cli.md", /^\$ echo '(.*)' \| zon (.*)\n((?:[^$`].*\n)*)/gm);
  expect(examples).toHaveLength(found("docs/cli.md", /^\$ /gm).length);
  for (const [input, args, output] of examples) {
    expect(
      spawnSync(process.execPath, ["dist/cli.js", ...args.split(" ")], { input: `${input}\n`, encoding: "utf8" })
        .stdout,
    ).toBe(output);
  }
});

test("the documented hook judges what is staged", () => {
  const [[hook]] = found("docs/cli.md", /```sh\n(#!.*?)```/gs);
  const cwd = tempFolder({ hook, "é b.zon": ".{1,2}" });
  symlinkSync(CLI, join(cwd, "zon"));
  const run = (script) => spawnSync("sh", ["-c", `PATH="$PWD:$PATH"; ${script}`], { cwd }).status;
  expect(run("git init -q && git add *.zon && zon fmt")).toBe(0);
  expect([run("sh hook"), run("git add *.zon && sh hook")]).toEqual([1, 0]);
});

test("the README's example prints what it says", () => {
  const [[main, output]] = found("README.md", /```zig\n(.*?)```.*?```text\n(.*?)```/gs);
  const cwd = tempFolder({ "main.zig": main, "config.zon": output.split("\n")[1] });
  expect(spawnSync(process.execPath, [CLI, "check"], { cwd, encoding: "utf8" }).stdout).toBe(output);
});
