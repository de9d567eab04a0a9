// Bundles the extension, the server, the command and the library into dist/. `--debug` adds source maps.
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { build } from "esbuild";
import { buildZigParser, ZIG_LIBRARY } from "./zig-parser.mjs";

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
  // Only their ES modules let the bundler leave out what is not used.
  mainFields: ["module", "main"],
};
/** The protocol's library loads these for helpers that we never call, which is a twentieth of the server's start. */
const onDemand = {
  name: "on-demand",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(?:crypto|child_process|os)$/ }, ({ path }) => ({ path, namespace: "on-demand" }));
    onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require("node:${path}")[name] });`,
    }));
  },
};
const browser = {
  ...common,
  platform: "browser",
  target: "es2022",
};

/** Changes with any file that the build reads or writes. */
function stamp() {
  const below = (folder) =>
    (existsSync(folder) ? readdirSync(folder, { recursive: true }) : []).map((name) => `${folder}/${name}`);
  const settings = ["package.json", "package-lock.json", "tsconfig.json", "tsconfig.types.json"];
  const paths = [...settings, ...["client", "server", "scripts", "dist"].flatMap(below)].filter(
    (path) => !path.endsWith(".md"),
  );
  const files = paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  return JSON.stringify([debug, files.map((path) => [path, statSync(path).ctimeMs])]);
}

const STAMP = ".cache/build-stamp";
if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === stamp()) process.exit();

rmSync("dist", { recursive: true, force: true });
const results = await Promise.all(
  [
    ["client/src/node-main.ts", "extension.js", node],
    ["client/src/browser-main.ts", "extension-web.js", browser],
    ["server/src/lsp/startup/node-main.ts", "server.js", { ...node, plugins: [onDemand] }],
    ["server/src/lsp/startup/worker-main.ts", "server-worker.js", { ...browser, format: "iife" }],
    ["server/src/cli/main.ts", "commands.js", node],
    ["server/src/cli/launcher.ts", "cli.js", { ...node, banner: { js: "#!/usr/bin/env node" } }],
    ["server/src/index.ts", "index.js", { ...node, minify: false }],
  ].map(([entry, output, options]) => build({ ...options, entryPoints: [entry], outfile: `dist/${output}` })),
);
chmodSync("dist/cli.js", 0o755);

copyFileSync(buildZigParser(), "dist/zig-parser.wasm");

const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packages = new Set([
  ZIG_LIBRARY,
  ...inputs.flatMap((path) => /^node_modules\/(?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
]);
const notices = [...packages].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const terms = file ? readFileSync(`${folder}/${file}`, "utf8").trim() : "";
  if (folder !== ZIG_LIBRARY) return `${name} ${version} (${license})\n\n${terms}\n`;
  // The npm package names only its packager, under the same terms as Zig's.
  const credited = terms.replace(/^Copyright.*/m, "Copyright (c) Zig contributors");
  return `The Zig standard library ${version}, whose parser is in zig-parser.wasm (MIT)\n\n${credited}\n`;
});
writeFileSync("dist/third-party-notices.txt", notices.join(`\n${"-".repeat(72)}\n\n`));

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], { stdio: "inherit" });

writeFileSync(STAMP, stamp());
