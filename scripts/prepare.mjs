// npm runs this after `npm install` in a checkout, before `npm pack`, and when it installs from a git URL.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// For `npm install --global <git URL>`, npm puts the build tools anywhere but here.
if (!existsSync("node_modules/esbuild")) {
  execSync("npm ci --global=false --prefix . --include=dev --ignore-scripts", { stdio: "inherit" });
}
await import("./build.mjs");
