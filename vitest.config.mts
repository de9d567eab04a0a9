import { defineConfig } from "vitest/config";

/** For `npm run test:quick`: something of every layer, in under a minute. */
const QUICK = [
  "test/{files,format,json,types,zig}/**/*.test.ts",
  "test/zon/fixtures.test.ts",
  "test/features/{code-actions,colors,completion,navigation,paste}.test.ts",
  "test/manifest/{*,url/*}.test.ts",
  "test/project/{typing/links,typing/near-types,usage/usage}.test.ts",
  "test/analysis/{analysis,silencing}.test.ts",
  "test/lsp/{startup/protocol,requests/conversion}.test.ts",
  "test/cli/walk.test.ts",
  "test/repository/{docs,grammar,layers}.test.ts",
];

export default defineConfig(({ mode }) => ({
  test: {
    include: mode === "quick" ? QUICK : ["test/**/*.test.ts"],
    exclude: process.env.ZON_CORPUS ? [] : ["test/conformance/corpus.test.ts"],
    globalSetup: "test/support/setup.ts",
    // Most tests wait for a process, so every core gets a worker.
    maxWorkers: "100%",
    chaiConfig: { truncateThreshold: 0 },
    // It tells of a hang. A longer run of generated cases gets longer.
    testTimeout: 300_000 * Math.max(1, Number(process.env.ZON_CASES ?? 0) / 1000, process.env.ZON_TYPOS ? 100 : 1),
    hookTimeout: 600_000,
  },
}));
