// Loaded into a measured process with `node -r`. It reports on a signal and at the end, to the file in ZON_USAGE.
const { renameSync, writeFileSync } = require("node:fs");

function report() {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const file = process.env.ZON_USAGE;
  // The second run frees the buffers that the first has found.
  for (const _ of [1, 2]) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  writeFileSync(
    `${file}.new`,
    JSON.stringify({
      cpu: (userCPUTime + systemCPUTime) / 1000,
      memory: maxRSS / 1024,
      heap: (heapUsed + arrayBuffers) / 2 ** 20,
    }),
  );
  renameSync(`${file}.new`, file);
}

process.on("SIGUSR2", report).on("exit", report);
