// Builds the command, its server and the WebAssembly into one executable for this machine, with Bun's runtime inside.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { unpacked } from "./npm-archive.mjs";
import { EXE } from "./zig-parser.mjs";

const BUN_VERSION = "1.5.0";
const BUNDLE = ".cache/standalone/zon.js";
const TARGET = `standalone/zon-${process.platform}-${process.arch}${EXE}`;

function packagedBun() {
  const isMusl = process.platform === "linux" && !process.report.getReport().header.glibcVersionRuntime;
  const system = `${process.platform.replace("win32", "windows")}-${process.arch.replace("arm64", "aarch64")}${isMusl ? "-musl" : ""}`;
  return join(unpacked(`@oven/bun-${system}@${BUN_VERSION}`), "bin", `bun${EXE}`);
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
const flags = ["--compile", "--aot", ...readsNothingAround];
execFileSync(process.env.BUN ?? packagedBun(), ["build", BUNDLE, ...flags, "--outfile", TARGET], { stdio: "inherit" });
writeFileSync("standalone/third-party-notices.txt", notices);
