// The real workbench and extension host from the npm package code-server, shown in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { node24, unpacked } from "../../scripts/npm-archive.mjs";
import { eventually, launchChromium, TIMEOUT_MS } from "./browser.mjs";

const VERSION = "4.139.1";

/** Gives its entry script. */
function install() {
  const root = unpacked(`code-server@${VERSION}`);
  const marker = join(root, "installed");
  for (const folder of existsSync(marker) ? [] : ["", "lib/vscode", "lib/vscode/extensions"]) {
    const cwd = join(root, folder);
    execFileSync("npm", ["install", "--omit=dev", "--ignore-scripts", "--loglevel=error", "--prefix", cwd], {
      cwd,
      stdio: "inherit",
    });
  }
  writeFileSync(marker, "");
  return join(root, "out/node/entry.js");
}

export async function startCodeServer({ home, workspace, profileArgs, packages, env }) {
  // code-server needs Node 24, whatever the project runs on.
  const [node, entry] = [node24(), install()];
  const options = { env: { ...env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: home, XDG_DATA_HOME: home } };
  const installs = packages.flatMap((path) => ["--install-extension", path]);
  if (installs.length > 0) execFileSync(node, [entry, ...profileArgs, ...installs], { ...options, stdio: "pipe" });
  const flags =
    "--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check --disable-workspace-trust --disable-proxy";
  const server = spawn(node, [entry, ...profileArgs, ...flags.split(" ")], { ...options, detached: true });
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
  await page.goto(`${address}/?folder=${encodeURIComponent(workspace)}`, { timeout: TIMEOUT_MS });
  return { name: `code-server ${VERSION} in Chromium`, page, close: () => browser.close() };
}
