import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: process.env.ZON_CORPUS ? [] : ["test/conformance/corpus.test.ts"],
    globalSetup: "test/support/setup.ts",
    // Most tests wait for a process, so every core gets a worker.
    maxWorkers: "100%",
    // It tells of a hang. A longer run of generated cases gets longer.
    testTimeout: 300_000 * Math.max(1, Number(process.env.ZON_CASES ?? 0) / 1000, process.env.ZON_TYPOS ? 100 : 1),
    hookTimeout: 600_000,
  },
});
