import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const LAYERS = [
  "zon",
  "files",
  "format",
  "json",
  "types",
  "zig",
  "manifest",
  "config",
  "project",
  "analysis",
  "features",
  "lsp",
  "cli",
];
const NODE_ONLY = /^cli\/|node-(?:main|platform|files|programs|program-cache|bundles|signals)\.ts$/;

const importsBelow = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll("\\", "/"))
    .filter((name) => name.endsWith(".ts"))
    .flatMap((file) =>
      Array.from(readFileSync(`${folder}/${file}`, "utf8").matchAll(/from "([^"]+)";/g), ([, target]) => ({
        file,
        target,
      })),
    );
const imports = importsBelow("server/src").filter(({ file }) => file.includes("/"));

const layerOf = (path) => LAYERS.indexOf(path.split("/")[0]);

test("imports point to earlier layers only, and the library imports nothing else", () => {
  expect(imports.length).toBeGreaterThan(100);
  const wrong = imports.filter(({ file, target }) =>
    target.startsWith(".") ? layerOf(posix.join(posix.dirname(file), target)) > layerOf(file) : layerOf(file) === 0,
  );
  expect(wrong).toEqual([]);
});

/** Fails on a circle among the imports, and gives the number of files. */
function expectNoCircle(all) {
  const edges = all
    .filter(({ target }) => target.startsWith("."))
    .map(({ file, target }) => [file, `${posix.join(posix.dirname(file), target)}.ts`]);
  const cleared = new Set();
  const visit = (unit, chain) => {
    if (chain.includes(unit)) expect.fail([...chain, unit].join(" -> "));
    if (cleared.has(unit)) return;
    for (const [from, to] of edges) if (from === unit) visit(to, [...chain, unit]);
    cleared.add(unit);
  };
  for (const [from] of edges) visit(from, []);
  return cleared.size;
}

test("no import goes round in a circle", () => {
  expect(expectNoCircle(imports)).toBeGreaterThan(100);
  expect(expectNoCircle(importsBelow("client/src"))).toBeGreaterThan(8);
});

test("the folders of project import only earlier ones", () => {
  const order = ["cache", "disk", "sources", "style", "typing", "usage"];
  const rankOf = (path) => order.indexOf(path.split("/")[1].replace(".ts", "")) >>> 0;
  const inner = imports
    .map(({ file, target }) => [file, posix.join(posix.dirname(file), target)])
    .filter((ends) => ends.every((path) => path.startsWith("project/")));
  expect(inner.length).toBeGreaterThan(50);
  expect(inner.filter(([file, target]) => rankOf(target) > rankOf(file))).toEqual([]);
});

test("features, the server and the command reach the project through the analysis alone", () => {
  const targetsOf = (layer) =>
    imports
      .filter(({ file }) => file.startsWith(`${layer}/`))
      .map(({ file, target }) => posix.join(posix.dirname(file), target));
  for (const layer of ["features", "lsp", "cli"]) {
    expect(targetsOf(layer)).toContain("analysis/analysis");
    expect(targetsOf(layer).filter((target) => target.startsWith("project/"))).toEqual([]);
  }
  // Nor do they put diagnostics or fixes together.
  const parts = ["features", "lsp", "cli"].flatMap(targetsOf).filter((target) => target.startsWith("analysis/"));
  expect(parts.filter((target) => !/\/(?:analysis|host|file-context)$/.test(target))).toEqual([]);
  expect(targetsOf("features")).not.toContain("analysis/host");
  expect(targetsOf("cli").filter((target) => target.startsWith("lsp/"))).toEqual([]);
});

test("features get no file system, and the analysis passes no function of the project on", () => {
  const having = (folder, pattern) =>
    [...new Set(imports.map(({ file }) => file))].filter(
      (file) => file.startsWith(folder) && pattern.test(readFileSync(`server/src/${file}`, "utf8")),
    );
  expect(having("lsp", /\bFileSystem\b/)).not.toEqual([]);
  expect(having("features", /\bFileSystem\b/)).toEqual([]);
  expect(having("analysis", /^export \{[^}]*\} from/m)).toEqual([]);
});

test("only the Node entries use Node", () => {
  expect(
    imports.filter(
      ({ file, target }) => /^node:|node-(?:files|programs|bundles|signals)$/.test(target) && !NODE_ONLY.test(file),
    ),
  ).toEqual([]);
});
