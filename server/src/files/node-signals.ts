// For the Node entries only.

import { setImmediate } from "node:timers/promises";

/** Those that end a process, and can be caught in both runtimes. */
const ENDING: readonly NodeJS.Signals[] =
  process.platform === "win32"
    ? ["SIGINT", "SIGBREAK", "SIGHUP"]
    : [
        "SIGINT",
        "SIGTERM",
        "SIGHUP",
        "SIGQUIT",
        "SIGABRT",
        "SIGALRM",
        "SIGVTALRM",
        "SIGUSR1",
        "SIGUSR2",
        "SIGXCPU",
        "SIGIO",
      ];

/** Calls the listener in place of ending the process. Gives the function that undoes this. */
export function onEndingSignal(listener: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of ENDING) process.on(signal, listener);
  return () => {
    for (const signal of ENDING) process.off(signal, listener);
  };
}

/** Lets a signal end the process only after the work. A listener that stayed would hold up signals for the whole run. */
export async function uninterrupted(work: () => unknown): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const stopListening = onEndingSignal((signal) => {
    received = signal;
  });
  try {
    await work();
  } finally {
    // Signals are read between two turns of the event loop.
    await setImmediate();
    await setImmediate();
    stopListening();
    if (received) process.kill(process.pid, received);
  }
}
