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

const notices = ["LICENSE", "dist/third-party-notices.txt", "scripts/runtime-notice.txt"]
  .map((path) => readFileSync(path, "utf8"))
  .join(`\n${"-".repeat(72)}\n\n`)
  .replaceAll("BUN_VERSION", BUN_VERSION);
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
const flags = ["--compile", "--bytecode", "--format=cjs", ...readsNothingAround];
execFileSync(process.env.BUN ?? packagedBun(), ["build", BUNDLE, ...flags, "--outfile", TARGET], { stdio: "inherit" });
writeFileSync("standalone/third-party-notices.txt", notices);
