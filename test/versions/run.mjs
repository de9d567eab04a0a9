// Runs the comparisons with other Zig releases: npm run test:versions [-- 0.17 ...]
// They come from the Python package `ziglang`, whose wheels are zips with the compiler inside.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { EXE } from "../../scripts/zig-parser.mjs";

/** Zig 0.13 reads no ZON but manifests. Before 0.16 the Serializer has another interface. */
const RELEASES = {
  "0.13.0": ["manifest"],
  "0.14.1": ["format", "verdict", "manifest", "packages", "types"],
  "0.15.2": ["format", "verdict", "manifest", "packages", "types"],
  "0.17.1": ["format", "verdict", "manifest", "packages", "types", "serializer"],
};

function compilerOf(version) {
  const folder = resolve(`.cache/zig-${version}`);
  const compiler = join(folder, `zig${EXE}`);
  if (existsSync(compiler)) return compiler;
  const download = `${folder}-download`;
  const python = (...args) => execFileSync(process.env.PYTHON ?? "python3", ["-m", ...args], { stdio: "inherit" });
  rmSync(download, { recursive: true, force: true });
  python("pip", "download", "--quiet", "--no-deps", "--only-binary=:all:", "--dest", download, `ziglang==${version}`);
  python("zipfile", "--extract", join(download, readdirSync(download)[0]), download);
  chmodSync(join(download, "ziglang", `zig${EXE}`), 0o755);
  renameSync(join(download, "ziglang"), folder);
  rmSync(download, { recursive: true });
  return compiler;
}

const wanted = process.argv.slice(2);
const versions = Object.keys(RELEASES).filter(
  (version) => wanted.length === 0 || wanted.some((start) => version.startsWith(start)),
);
if (versions.length === 0) throw new Error(`The releases are ${Object.keys(RELEASES).join(", ")}.`);
const failed = versions.filter((version) => {
  console.log(`\nZig ${version}: ${RELEASES[version].join(", ")}`);
  const files = RELEASES[version].map((name) => `test/conformance/${name}.test.ts`);
  const env = { ZON_CASES: "500", ...process.env, ZIG: compilerOf(version), ZIG_LIB_DIR: undefined };
  return (
    spawnSync(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...files], { env, stdio: "inherit" })
      .status !== 0
  );
});
if (failed.length > 0) throw new Error(`We differ from Zig ${failed.join(" and ")}.`);
