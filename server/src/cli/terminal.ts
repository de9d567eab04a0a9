import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

const PLAIN = picocolors.createColors(false);

/** Colours for a terminal that wants them, and none for anything else. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb" ? picocolors.createColors(true) : PLAIN;
}

/** A count for the person who is watching. Scripts see none of it. */
export function printClosing(line: string): void {
  if (process.stdout.isTTY && process.stderr.isTTY) process.stderr.write(`${colorsFor(process.stderr).bold(line)}\n`);
}
