// Bundles the extension, the server, the command and the library into dist/. `--debug` adds source maps.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const debug = process.argv.includes("--debug");
const common = {
  bundle: true,
  format: "cjs",
  minify: !debug,
  sourcemap: debug,
  metafile: true,
  logLevel: "warning",
  external: ["vscode"],
};
const node = {
  ...common,
  platform: "node",
  target: "node20",
  // The CommonJS build of jsonc-parser loads its parts in a way that no bundler can follow.
  mainFields: ["module", "main"],
  // web-tree-sitter wants its own URL, although it is handed all of its files.
  define: { "import.meta.url": "__filename" },
};
const browser = {
  ...common,
  platform: "browser",
  target: "es2022",
  external: ["vscode", "fs/promises", "module"],
  define: { "import.meta.url": "self.location.href" },
};

rmSync("dist", { recursive: true, force: true });
const results = await Promise.all(
  [
    ["client/src/node-main.ts", "extension.js", node],
    ["client/src/browser-main.ts", "extension-web.js", browser],
    ["server/src/lsp/node-main.ts", "server.js", node],
    ["server/src/lsp/worker-main.ts", "server-worker.js", { ...browser, format: "iife" }],
    ["server/src/cli/main.ts", "cli.js", { ...node, banner: { js: "#!/usr/bin/env node" } }],
    ["server/src/index.ts", "index.js", { ...node, minify: false }],
  ].map(([entry, output, options]) => build({ ...options, entryPoints: [entry], outfile: `dist/${output}` })),
);
chmodSync("dist/cli.js", 0o755);

const GRAMMAR = "node_modules/@tree-sitter-grammars/tree-sitter-zig";
copyFileSync("node_modules/web-tree-sitter/web-tree-sitter.wasm", "dist/web-tree-sitter.wasm");
copyFileSync(`${GRAMMAR}/tree-sitter-zig.wasm`, "dist/tree-sitter-zig.wasm");

const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packages = new Set([
  GRAMMAR,
  ...inputs.flatMap((path) => /^node_modules\/(?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
]);
const notices = [...packages].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : ""}\n`;
});
writeFileSync("dist/third-party-notices.txt", notices.join(`\n${"-".repeat(72)}\n\n`));

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], { stdio: "inherit" });
