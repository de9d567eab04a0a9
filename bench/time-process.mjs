// Prints the median time of a command that reads a file on standard input. It is a process of its own,
// because starting a program from the benchmark's large heap would be charged to that program.
import { execFileSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { time } from "./timing.mjs";

const [runs, file, program, ...args] = process.argv.slice(2);
const run = () => {
  const input = openSync(file, "r");
  execFileSync(program, args, { stdio: [input, "pipe", "inherit"], maxBuffer: 1 << 30 });
  closeSync(input);
};
console.log(await time(Number(runs), run));
