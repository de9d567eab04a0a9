// Runs tests where our users are: node test/platforms/run.mjs node24 | standalone | windows | wine
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { node24 } from "../../scripts/npm-archive.mjs";
import { EXE } from "../../scripts/zig-parser.mjs";
import { checkoutForWine, nodeUnderWine } from "./wine.mjs";

const [platform, ...filters] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "zon-platform-"));

const vitest = (node, files, env) =>
  spawnSync(node, ["node_modules/vitest/vitest.mjs", "run", ...files], {
    env: { ...process.env, ...env },
    stdio: "inherit",
  }).status;

const RUNS = {
  node24: () => vitest(node24(), filters, { PATH: dirname(node24()) + delimiter + process.env.PATH }),
  standalone() {
    const executable = join(folder, `zon${EXE}`);
    copyFileSync(`standalone/zon-${process.platform}-${process.arch}${EXE}`, executable);
    const files =
      filters.length > 0 ? filters : ["test/cli", "test/lsp", "test/project/usage", "test/repository/released"];
    return vitest(process.execPath, files, { ZON_EXECUTABLE: executable });
  },
  windows: () =>
    process.platform === "win32"
      ? spawnSync(process.execPath, ["test/platforms/windows.mjs"], { stdio: "inherit" }).status
      : nodeUnderWine(["--test-reporter=spec", "test/platforms/windows.mjs"], {
          scratch: folder,
          passed: /^ℹ pass [1-9]/m,
        }),
  wine: () =>
    nodeUnderWine(["node_modules/vitest/vitest.mjs", "run", "--mode", "wine", ...filters], {
      scratch: folder,
      passed: /Tests +[1-9]\d* passed/,
      cwd: checkoutForWine(),
    }),
};

try {
  process.exitCode = RUNS[platform]() ?? 1;
} finally {
  rmSync(folder, { recursive: true });
}
