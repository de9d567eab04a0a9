import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: process.env.ZON_CORPUS ? [] : ["test/conformance/corpus.test.ts"],
    globalSetup: "test/support/setup.ts",
    // Generous, because a long conformance run and a first Zig build both take minutes.
    testTimeout: 3_600_000,
    hookTimeout: 600_000,
  },
});
