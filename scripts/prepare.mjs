// npm runs this after `npm install` in a checkout, before `npm pack`, and when it installs from a git URL.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

// `npm install --global <git URL>` passes `--global` on to the install that prepares its temporary
// clone. That one then skips the build tools, and leaves a link to the clone where the package belongs.
if (process.env.npm_config_global === "true" && basename(process.cwd()).startsWith("git-clone")) {
  const target = join(execSync("npm root --global", { encoding: "utf8" }).trim(), process.env.npm_package_name);
  if (existsSync(target) && lstatSync(target).isSymbolicLink() && realpathSync(target) === realpathSync(".")) {
    unlinkSync(target);
    mkdirSync(target);
  }
}
if (!existsSync("node_modules/esbuild")) {
  execSync("npm ci --global=false --prefix . --include=dev --ignore-scripts", { stdio: "inherit" });
}
await import("./build.mjs");
