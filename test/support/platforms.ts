// The tests that do not run everywhere say so by their name, and vitest counts them as skipped elsewhere.
import { test } from "vitest";

/** For what needs `sh`, signals, file modes, named pipes or symbolic links. */
export const testOnUnix = test.skipIf(process.platform === "win32");

export const testOnLinux = test.skipIf(process.platform !== "linux");
