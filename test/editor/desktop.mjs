import { execFileSync } from "node:child_process";

import { _electron } from "playwright-core";

/** It is made for Node 22, so it is only loaded where it is used. */
const testElectron = async () => (await import("@vscode/test-electron")).default;

/** The path of a desktop VS Code; throws with the reason when none can be had. */
export async function findDesktop() {
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new Error("there is no display");
  return (await testElectron()).downloadAndUnzipVSCode({ timeout: 10_000 });
}

export async function startDesktop(executablePath, { workspace, profileArgs, packages, env }) {
  const cli = (await testElectron()).resolveCliPathFromVSCodeExecutablePath(executablePath);
  const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const installs = packages.flatMap((path) => ["--install-extension", path]);
  if (installs.length > 0)
    execFileSync(cli, [...profileArgs, ...sandbox, ...installs], { env, shell: process.platform === "win32" });
  const args = [
    ...profileArgs,
    ...sandbox,
    "--disable-workspace-trust",
    "--disable-updates",
    "--skip-release-notes",
    workspace,
  ];
  const app = await _electron.launch({ executablePath, args, env });
  return {
    name: "desktop VS Code, from @vscode/test-electron",
    page: await app.firstWindow(),
    close: () => app.close(),
  };
}
