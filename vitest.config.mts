import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

const FILES = readdirSync("test", { recursive: true, encoding: "utf8" })
  .map((name) => `test/${name.replaceAll("\\", "/")}`)
  .filter((path) => path.endsWith(".test.ts") && (process.env.ZON_CORPUS || !path.endsWith("/corpus.test.ts")));

/** Only the tests that run the bundles wait for a build. */
const needsBuild = (path: string): boolean =>
  /support\/(?:cli|command\.mjs)"|dist\/|test\/repository\//.test(`${path} ${readFileSync(path, "utf8")}`);

/** `npm run test:quick` leaves these out, and those that need a build. */
const SLOW = /conformance|updates|typos|any-position|agreement|dependencies/;

/** Under Wine there is no Git and no shell, and Zig does not compile. */
const needsPrograms = (path: string): boolean =>
  /support\/(?:zig|zig-path\.mjs|git-host\.mjs|doc-examples|dependencies|generated-types)"|"git"/.test(
    readFileSync(path, "utf8"),
  );

export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: mode === "wine" ? [] : "test/support/setup.ts",
    // Many tests wait for a process, so every core gets a worker.
    maxWorkers: "100%",
    projects: [false, true].map((isBuilt) => ({
      test: {
        name: isBuilt ? "built" : "source",
        include: FILES.filter(
          (path) =>
            needsBuild(path) === isBuilt &&
            !(mode === "wine" && needsPrograms(path)) &&
            !(mode === "quick" && (isBuilt || SLOW.test(path))),
        ),
        globalSetup: isBuilt ? "test/support/setup-built.ts" : [],
        experimental: { fsModuleCache: true },
        chaiConfig: { truncateThreshold: 0 },
        // It tells of a hang. A longer run of generated cases gets longer.
        testTimeout: 300_000 * Math.max(1, Number(process.env.ZON_CASES ?? 0) / 1000, process.env.ZON_TYPOS ? 100 : 1),
        hookTimeout: 600_000,
      },
    })),
  },
}));
