// Starts a real VS Code with the packaged extension. ZON_EDITOR=desktop or code-server forces the choice.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { eventually, TIMEOUT_MS } from "./browser.mjs";
import { startCodeServer } from "./code-server.mjs";
import { findDesktop, startDesktop } from "./desktop.mjs";

const SETTINGS = {
  "files.autoSave": "off",
  "files.hotExit": "off",
  "window.dialogStyle": "custom",
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.reduceMotion": "on",
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.fontSize": 15,
  "extensions.ignoreRecommendations": true,
  "telemetry.telemetryLevel": "off",
};

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** The editors of all test files share one folder of extensions, which is kept until one of those changes. */
function extensions() {
  const { name, version } = JSON.parse(readFileSync("package.json", "utf8"));
  const own = resolve(process.env.ZON_VSIX ?? `${name}-${version}.vsix`);
  const helpers = ["bridge", "mock-zig-extension"];
  const key = createHash("sha256")
    .update(readFileSync(own))
    .update(process.env.ZON_EDITOR ?? "");
  for (const helper of helpers)
    for (const file of readdirSync(`test/editor/${helper}`)) key.update(readFileSync(`test/editor/${helper}/${file}`));
  const folder = resolve(".cache/extensions", key.digest("hex").slice(0, 12));
  if (existsSync(join(folder, "ready"))) return { folder, packages: [] };
  rmSync(dirname(folder), { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const packages = helpers.map((helper) => {
    const target = join(dirname(folder), `${helper}.vsix`);
    const args = ["package", "--no-dependencies", "--allow-missing-repository", "--skip-license", "-o", target];
    execFileSync(process.execPath, [resolve("node_modules/@vscode/vsce/vsce"), ...args], {
      cwd: `test/editor/${helper}`,
    });
    return target;
  });
  return { folder, packages: [own, ...packages] };
}

async function launch(setup) {
  if (process.env.ZON_EDITOR === "code-server") return startCodeServer(setup);
  const desktop = await findDesktop().catch((error) => {
    if (process.env.ZON_EDITOR === "desktop") throw error;
    console.log(`No desktop VS Code: ${error.message}.`);
  });
  return desktop ? startDesktop(desktop, setup) : startCodeServer(setup);
}

export async function startEditor(files, settings = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "zon-editor-")));
  const workspace = join(home, "demo");
  const bridge = join(home, "bridge");
  mkdirSync(bridge);
  write(join(home, "data/User/settings.json"), JSON.stringify({ ...SETTINGS, ...settings }));
  // code-server counts as a remote machine, whose own settings lie here.
  write(join(home, "data/Machine/settings.json"), JSON.stringify({ "zon.zigPath": settings["zon.zigPath"] }));
  for (const [name, content] of Object.entries(files)) write(join(workspace, name), content);
  const { folder, packages } = extensions();
  const editor = await launch({
    home,
    workspace,
    profileArgs: ["--user-data-dir", join(home, "data"), "--extensions-dir", folder],
    packages,
    env: { ...process.env, ZON_BRIDGE: bridge },
  });
  writeFileSync(join(folder, "ready"), "");
  editor.page.setDefaultTimeout(TIMEOUT_MS);
  // The workbench sets up format on save and the language status when it is idle, which on a busy machine is late.
  await eventually(async () => {
    await editor.page.mouse.move(500, 300 + (Date.now() % 2));
    const isReady = await editor.page.evaluate(
      () => performance.getEntriesByName("code/didCreateWorkbenchContributions/3").length > 0,
    );
    if (!isReady) throw new Error("The workbench has not finished starting.");
  });
  console.log(`Running in ${editor.name}.`);
  let steps = 0;
  return {
    page: editor.page,
    workspace,
    /** Runs `step(vscode, ...args)` in the extension host. It is sent as text, so it can use nothing around it. */
    async api(step, ...args) {
      const path = join(bridge, String(steps++));
      writeFileSync(`${path}.new`, `module.exports = (vscode) => (${step})(vscode, ...${JSON.stringify(args)});`);
      renameSync(`${path}.new`, `${path}.js`);
      const { value, error } = await eventually(() => JSON.parse(readFileSync(`${path}.json`, "utf8")));
      if (error) throw new Error(error);
      return value;
    },
    async close() {
      await editor.close();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
