// Builds the command, its server and the WebAssembly into one executable for this machine, with Bun's runtime inside.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { unpacked } from "./npm-archive.mjs";
import { EXE } from "./zig-parser.mjs";

const BUN_VERSION = "1.5.0";
const BUNDLE = ".cache/standalone/zon.js";
const RUNTIME = `.cache/standalone/runtime${EXE}`;
const TARGET = `standalone/zon-${process.platform}-${process.arch}${EXE}`;

function packagedBun() {
  const isMusl = process.platform === "linux" && !process.report.getReport().header.glibcVersionRuntime;
  const system = `${process.platform.replace("win32", "windows")}-${process.arch.replace("arm64", "aarch64")}${isMusl ? "-musl" : ""}`;
  return join(unpacked(`@oven/bun-${system}@${BUN_VERSION}`), "bin", `bun${EXE}`);
}

/**
 * No flag makes Bun ignore these, and they act before our code runs. So our copy of the runtime knows them by other
 * names of the same length, which nobody sets.
 */
const RENAMED_VARIABLES = { BUN_OPTIONS: "ZON_RT_OPTS", BUN_BE_BUN: "ZON_RT_BUN" };

function runtimeDeafToBun(bun) {
  const bytes = readFileSync(bun);
  for (const [name, other] of Object.entries(RENAMED_VARIABLES)) {
    if (!bytes.includes(name)) throw new Error(`This Bun does not spell out ${name}; see that it is still ignored.`);
    for (let at = bytes.indexOf(name); at >= 0; at = bytes.indexOf(name, at)) bytes.write(other, at);
  }
  writeFileSync(RUNTIME, bytes, { mode: 0o755 });
  return RUNTIME;
}

const terms = readFileSync("LICENSE", "utf8");
const notices = [
  terms,
  readFileSync("dist/third-party-notices.txt", "utf8"),
  readFileSync("scripts/runtime-notice.txt", "utf8").replaceAll("VERSION", BUN_VERSION) +
    terms.slice(terms.indexOf("Permission")),
].join(`\n${"-".repeat(72)}\n\n`);
const embedded = { notices, parser: readFileSync("dist/zig-parser.wasm", "base64") };

await build({
  entryPoints: ["server/src/cli/main.ts"],
  outfile: BUNDLE,
  bundle: true,
  minify: true,
  platform: "node",
  mainFields: ["module", "main"],
  logLevel: "warning",
  plugins: [
    {
      name: "embed",
      setup({ onResolve, onLoad }) {
        onResolve({ filter: /\/node-bundles$/ }, () => ({ path: resolve("scripts/standalone-bundles.mjs") }));
        onResolve({ filter: /^standalone:/ }, ({ path }) => ({ path: path.split(":")[1], namespace: "embedded" }));
        onLoad({ filter: /./, namespace: "embedded" }, ({ path }) => ({ contents: embedded[path], loader: "text" }));
      },
    },
  ],
});

mkdirSync("standalone", { recursive: true });
// By default the executable would run the `preload` of a bunfig.toml in whatever folder it is started in.
const readsNothingAround = ["bunfig", "dotenv", "tsconfig", "package-json"].map(
  (kind) => `--no-compile-autoload-${kind}`,
);
// A command ends before a JIT is warm. Machine code is three times as quick as `--bytecode`; the version is pinned
// because Bun still calls it experimental.
const bun = process.env.BUN ?? packagedBun();
const flags = ["--compile", "--aot", ...readsNothingAround, `--compile-executable-path=${runtimeDeafToBun(bun)}`];
execFileSync(bun, ["build", BUNDLE, ...flags, "--outfile", TARGET], { stdio: "inherit" });
writeFileSync("standalone/third-party-notices.txt", notices);
