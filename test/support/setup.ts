import { execFileSync } from "node:child_process";
import { buildOracle } from "./zig";

export default function setup() {
  execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
  buildOracle();
}
