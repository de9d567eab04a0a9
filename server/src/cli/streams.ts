// A pipe's mode is shared with the programs beside us. One that is left non-blocking makes them lose output.

import { EventEmitter } from "node:events";
import { readSync, writeSync } from "node:fs";
import { isatty } from "node:tty";

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Another program may have made the pipe non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      pause(1);
    }
  }
}

/** All of a stream that the commands use. Loading the real class would take a tenth of a short run. */
class PlainOutput extends EventEmitter {
  constructor(private readonly descriptor: number) {
    super();
  }

  write(data: string | Uint8Array): void {
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    try {
      for (let at = 0; at < bytes.length; ) at += whenReady(() => writeSync(this.descriptor, bytes, at));
    } catch (error) {
      this.emit("error", error);
    }
  }
}

/** Bun's streams make a pipe non-blocking for good, and Node's until an exit that no signal has cut short. */
export function keepOutputBlocking(): void {
  for (const [name, descriptor] of [
    ["stdout", 1],
    ["stderr", 2],
  ] as const) {
    if (isatty(descriptor)) continue;
    // Bun sets its own stream up for any access but an assignment.
    if (process.versions.bun) (process as Record<typeof name, EventEmitter>)[name] = new PlainOutput(descriptor);
    else (process[name] as { _handle?: { setBlocking?(isOn: boolean): void } })._handle?.setBlocking?.(true);
  }
}

/** The chunks of standard input. Only a terminal, and Windows with its own ends of input, need the runtime's stream. */
export async function* inputChunks(): AsyncGenerator<Buffer> {
  if (isatty(0) || process.platform === "win32") {
    yield* process.stdin;
    return;
  }
  for (;;) {
    const chunk = Buffer.allocUnsafe(64 * 1024);
    const length = whenReady(() => readSync(0, chunk, 0, chunk.length, null));
    if (length === 0) return;
    yield length < chunk.length ? Buffer.from(chunk.subarray(0, length)) : chunk;
  }
}
