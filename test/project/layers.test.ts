import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const LAYERS = ["zon", "files", "format", "json", "types", "manifest", "features", "lsp", "cli"];
const NODE_ONLY = /^cli\/|node-(?:main|files)\.ts$/;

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

test("only the Node entries use Node", () => {
  expect(imports.filter(({ file, target }) => /^node:|node-files$/.test(target) && !NODE_ONLY.test(file))).toEqual([]);
});
