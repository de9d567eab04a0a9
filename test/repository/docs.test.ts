import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { WRAP_MODES } from "../../server/src/format/options";
import { readSettings } from "../../server/src/lsp/startup/settings";
import { CODES } from "../../server/src/zon/codes";

import { PAGES } from "../support/doc-examples";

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
  const links = PAGES.flatMap((page) =>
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

test.each(PAGES)("%s has no code block or table that has come apart", (page) => {
  expect(found(page, /^(.+```.*|```\w* .*)$/gm)).toEqual([]);
  expect(found(page, /\n\n(\|.*)\n(?!\| --- )/g)).toEqual([]);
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

test("the source files that the docs name exist", () => {
  const named = ["CONTRIBUTING.md", "docs/development.md"].flatMap((page) =>
    found(page, /`([\w./-]+\/[\w.-]+\.(?:ts|zig|mjs|md|yml))`/g).flat(),
  );
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((path) => !existsSync(path) && !existsSync(`server/src/${path}`))).toEqual([]);
});

test("no page spells out the version", () => {
  expect(PAGES.filter((page) => /zon-tools-\d/.test(read(page)))).toEqual([]);
});
