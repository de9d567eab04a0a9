// Set ZIG, and ZIG_LIB_DIR if it needs one, to use another compiler than the packaged one.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { PACKAGED_ZIG, ZIG_CACHE, ZIG_LIBRARY } from "../../scripts/zig-parser.mjs";

export { EXE } from "../../scripts/zig-parser.mjs";
export const CACHE = ZIG_CACHE;

export const ZIG = process.env.ZIG ?? PACKAGED_ZIG;
export const ZIG_ENV = {
  ...process.env,
  ...(process.env.ZIG ? {} : { ZIG_LIB_DIR: resolve(ZIG_LIBRARY) }),
  ZIG_GLOBAL_CACHE_DIR: CACHE,
  ZIG_LOCAL_CACHE_DIR: CACHE,
  // Zig 0.17 compiles `zig fetch` on first use, which takes ten times as long when optimized.
  ZIG_DEBUG_CMD: "1",
};

/** The 16 of 0.16.0. */
export const ZIG_MINOR = Number(
  (process.env.ZIG
    ? execFileSync(ZIG, ["version"], { env: ZIG_ENV, encoding: "utf8" })
    : JSON.parse(readFileSync(`${ZIG_LIBRARY}/package.json`, "utf8")).version
  ).split(".")[1],
);
