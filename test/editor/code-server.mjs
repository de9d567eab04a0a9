// The real workbench and extension host from the npm package code-server, shown in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { eventually, launchChromium, PATIENCE_MS } from "./browser.mjs";

const VERSION = "4.139.1";
const CACHE = resolve(`.cache/code-server-${VERSION}`);
const NODE = join(CACHE, "node/bin/node");
const ENTRY = join(CACHE, "code-server/out/node/entry.js");

function unpack(spec, name) {
  const archive = execFileSync("npm", ["pack", "--silent", spec], { cwd: CACHE, encoding: "utf8" })
    .trim()
    .split("\n")
    .at(-1);
  mkdirSync(join(CACHE, name));
  execFileSync("tar", ["-xzf", archive, "-C", name, "--strip-components=1"], { cwd: CACHE });
  rmSync(join(CACHE, archive));
}

function install() {
  if (existsSync(join(CACHE, "complete"))) return;
  console.log(`Installing code-server ${VERSION} into .cache`);
  rmSync(CACHE, { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  // code-server needs Node 24, whatever the project runs on.
  unpack(
    `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-" : ""}${process.platform}-${process.arch}@24.24.0`,
    "node",
  );
  unpack(`code-server@${VERSION}`, "code-server");
  for (const folder of ["", "lib/vscode", "lib/vscode/extensions"]) {
    const cwd = join(CACHE, "code-server", folder);
    execFileSync("npm", ["install", "--omit=dev", "--ignore-scripts", "--loglevel=error", "--prefix", cwd], {
      cwd,
      stdio: "inherit",
    });
  }
  writeFileSync(join(CACHE, "complete"), "");
}

export async function startCodeServer({ home, workspace, profileArgs, packages, env }) {
  install();
  const options = { env: { ...env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: home, XDG_DATA_HOME: home } };
  execFileSync(NODE, [ENTRY, ...profileArgs, ...packages.flatMap((path) => ["--install-extension", path])], {
    ...options,
    stdio: "pipe",
  });
  const flags =
    "--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check --disable-workspace-trust --disable-proxy";
  const server = spawn(NODE, [ENTRY, ...profileArgs, ...flags.split(" ")], { ...options, detached: true });
  process.on("exit", () => process.kill(-server.pid, "SIGKILL"));
  server.unref();
  let log = "";
  for (const stream of [server.stdout, server.stderr]) {
    stream.on("data", (chunk) => {
      log += chunk;
    });
    stream.unref();
  }
  const address = await eventually(
    () => /http:\/\/127\.0\.0\.1:[1-9]\d*/.exec(log)?.[0] ?? Promise.reject(new Error(log)),
  );
  const browser = await launchChromium();
  const context = await browser.newContext({
    viewport: { width: 1100, height: 620 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await context.route(
    (url) => url.protocol.startsWith("http") && url.origin !== address,
    (route) => route.abort(),
  );
  const page = await context.newPage();
  await page.goto(`${address}/?folder=${encodeURIComponent(workspace)}`, { timeout: PATIENCE_MS });
  return { name: `code-server ${VERSION} in Chromium`, page, close: () => browser.close() };
}
