import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const LAYERS = ["zon", "files", "format", "json", "types", "zig", "manifest", "project", "features", "lsp", "cli"];
const NODE_ONLY = /^cli\/|node-(?:main|files|programs|bundles|signals)\.ts$/;

const imports = readdirSync("server/src", { recursive: true })
  .map((name) => name.replaceAll("\\", "/"))
  .filter((name) => name.endsWith(".ts") && name.includes("/"))
  .flatMap((file) =>
    Array.from(readFileSync(`server/src/${file}`, "utf8").matchAll(/from "([^"]+)";/g), ([, target]) => ({
      file,
      target,
    })),
  );

const layerOf = (path) => LAYERS.indexOf(path.split("/")[0]);

test("imports point to earlier layers only, and the library imports nothing else", () => {
  expect(imports.length).toBeGreaterThan(100);
  const wrong = imports.filter(({ file, target }) =>
    target.startsWith(".") ? layerOf(posix.join(posix.dirname(file), target)) > layerOf(file) : layerOf(file) === 0,
  );
  expect(wrong).toEqual([]);
});

test("no import goes round in a circle", () => {
  const targetsOf = (file) =>
    imports
      .filter((found) => found.file === file && found.target.startsWith("."))
      .map(({ target }) => `${posix.join(posix.dirname(file), target)}.ts`);
  const cleared = new Set();
  const visit = (file, chain) => {
    if (chain.includes(file)) expect.fail([...chain, file].join(" -> "));
    if (cleared.has(file)) return;
    for (const target of targetsOf(file)) visit(target, [...chain, file]);
    cleared.add(file);
  };
  for (const { file } of imports) visit(file, []);
  expect(cleared.size).toBeGreaterThan(100);
});

test("the command uses no editor feature", () => {
  expect(imports.filter(({ file, target }) => file.startsWith("cli/") && /features|lsp/.test(target))).toEqual([]);
});

test("only the Node entries use Node", () => {
  expect(
    imports.filter(
      ({ file, target }) => /^node:|node-(?:files|programs|bundles|signals)$/.test(target) && !NODE_ONLY.test(file),
    ),
  ).toEqual([]);
});
