// The real Zig compiler, as the judge.
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { PACKAGED_ZIG, ZIG_LIBRARY } from "../../scripts/zig-parser.mjs";
import { CACHE, EXE, ZIG, ZIG_ENV, ZIG_MINOR } from "./zig-path.mjs";

const ORACLE_SOURCE = resolve("test/conformance/oracle.zig");

function run(program, args, { input = "", cwd = undefined } = {}) {
  return new Promise((done, fail) => {
    const options = { env: ZIG_ENV, cwd, encoding: "buffer", maxBuffer: 1 << 30 };
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      // A crash or a missing program is no verdict.
      if (error && error.code !== 1 && !(error.code === 2 && args[0] === "build"))
        fail(new Error(`${error.message}\n${JSON.stringify(String(input).slice(0, 2000))}`, { cause: error }));
      else done({ ok: !error, stdout, stderr: String(stderr) });
    });
    child.stdin.on("error", () => {});
    child.stdin.end(input);
  });
}

export const zig = (args, options) => run(ZIG, args, options);

/** Maps with as many jobs at once as there are cores. */
export async function mapParallel(items, job) {
  const results = new Array(items.length);
  let next = 0;
  const worker = async () => {
    while (next < items.length) {
      const index = next++;
      results[index] = await job(items[index], index);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  return results;
}

export async function zigAccepts(input) {
  try {
    return (await zig(["ast-check", "--zon"], { input })).ok;
  } catch (error) {
    // Zig 0.14 crashes while it reports some errors.
    if (ZIG_MINOR === 14 && error.cause?.signal) return false;
    throw error;
  }
}

/** What one run of `zig fmt` makes of each document. */
export async function zigFormat(documents) {
  const folder = mkdtempSync(join(tmpdir(), "zon-fmt-"));
  try {
    const paths = documents.map((_, index) => join(folder, `${index}.zon`));
    for (const [index, path] of paths.entries()) writeFileSync(path, documents[index]);
    const { ok, stderr } = await zig(["fmt", folder]);
    if (!ok) throw new Error(`zig fmt refused a document:\n${stderr.slice(0, 2000)}`);
    return paths.map((path) => readFileSync(path, "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The Serializer of 0.14 and 0.15 has another interface, so there the packaged compiler keeps the oracle's job. */
const ORACLE_ZIG = ZIG_MINOR >= 16 ? ZIG : PACKAGED_ZIG;

function oraclePath() {
  const key = createHash("sha256").update(ORACLE_ZIG).update(readFileSync(ORACLE_SOURCE)).digest("hex");
  return join(CACHE, `oracle-${key.slice(0, 12)}${EXE}`);
}

export function buildOracle() {
  if (existsSync(oraclePath())) return;
  mkdirSync(CACHE, { recursive: true });
  const library = ORACLE_ZIG === PACKAGED_ZIG ? ["--zig-lib-dir", ZIG_LIBRARY] : [];
  execFileSync(ORACLE_ZIG, ["build-exe", ORACLE_SOURCE, ...library, `-femit-bin=${oraclePath()}`], { env: ZIG_ENV });
}

/** Has `std.zon.Serializer` rewrite each `{ text, ...options }`; see oracle.zig. Undefined where Zig gives an error. */
export async function zigSerialize(requests) {
  const frames = requests.flatMap(({ text, ...options }) =>
    [JSON.stringify(options), text].flatMap((part) => {
      const length = Buffer.alloc(4);
      length.writeUInt32LE(Buffer.byteLength(part));
      return [length, Buffer.from(part)];
    }),
  );
  const { ok, stdout, stderr } = await run(oraclePath(), [], { input: Buffer.concat(frames) });
  if (!ok) throw new Error(stderr);
  let offset = 0;
  return requests.map(() => {
    const length = stdout.readInt32LE(offset);
    offset += 4 + Math.max(length, 0);
    return length < 0 ? undefined : stdout.toString("utf8", offset - length, offset);
  });
}
