// npm run bench [-- section... shape...]   Sections: editing, peers, scaling, start. Prints Markdown tables.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { launched, launcher, librarySamplers, zigSamplers } from "./peers.mjs";
import { openFile, peakMemory, withServer } from "./server.mjs";
import { generate, SHAPES } from "./shapes.mjs";
import { race, runsFor } from "./timing.mjs";

const SIZES = { "2 KB": 2_000, "1 MB": 1_000_000, "10 MB": 10_000_000 };
const chosen = (names) => {
  const named = names.filter((name) => process.argv.includes(name));
  return named.length > 0 ? named : names;
};
const sections = chosen(["editing", "peers", "scaling", "start"]);
const shapes = chosen(Object.keys(SHAPES));
const folder = mkdtempSync(join(tmpdir(), "zon-bench-"));
const misses = [];

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const ms = (value) => (value < 10 ? value.toFixed(value < 1 ? 2 : 1) : value.toFixed(0));
function table(title, ...heads) {
  console.log(`\n${title}\n`);
  row(...heads);
  row(...heads.map(() => "---"));
}
function judged(what, value, target) {
  if (value <= target) return value.toFixed(2);
  misses.push(`${what}: ${value.toFixed(2)}, target ${target}`);
  return `**${value.toFixed(2)}**`;
}

function documents(shape, labels = Object.keys(SIZES)) {
  return labels.flatMap((label) =>
    Object.entries(generate(shape, SIZES[label])).map(([state, text]) => {
      const file = join(folder, `${shape}-${SIZES[label]}-${state}.zon`);
      writeFileSync(file, text);
      return { label, state, text, file, runs: runsFor(SIZES[label]) };
    }),
  );
}

async function editing() {
  table(
    "Editing, in ms",
    "Shape",
    "Size",
    "State",
    "Format",
    "zig fmt",
    "Ratio",
    "Diagnostics",
    "zig ast-check",
    "Ratio",
  );
  let memory;
  for (const shape of shapes) {
    await withServer(async (client) => {
      for (const { label, state, file, runs } of documents(shape)) {
        const { fmt, check, close } = await openFile(client, file);
        const times = await race(runs, { fmt, check, ...zigSamplers(file) });
        await close();
        const cells = (what, ours, zig) => [
          ms(ours),
          ms(zig),
          judged(`${what}, ${shape}, ${label}, ${state}`, ours / zig, shape === "records" ? 1 : 2),
        ];
        row(
          shape,
          label,
          state,
          ...cells("format", times.fmt, times.zigFmt),
          ...cells("diagnostics", times.check, times.zigCheck),
        );
      }
      if (shape === "records") memory = peakMemory(client);
    });
  }
  if (memory) console.log(`\nPeak memory of the server over all runs on records: ${judged("memory", memory, 500)} MB`);
}

async function peers() {
  table(
    "Other peers, in ms, and our time as a share of theirs",
    "Shape",
    "Size",
    "State",
    "zig_fmt (wasm)",
    "JSON format",
    "JSON validate",
  );
  for (const shape of shapes) {
    await withServer(async (client) => {
      for (const { label, state, text, file, runs } of documents(shape)) {
        const { fmt, check, close } = await openFile(client, file);
        const times = await race(Math.ceil(runs / 4), { fmt, check, ...librarySamplers(text, state === "messy") });
        await close();
        const cell = (theirs, ours) =>
          Number.isNaN(theirs) ? "fails" : `${ms(theirs)} (${(ours / theirs).toFixed(2)})`;
        row(
          shape,
          label,
          state,
          cell(times.wasm, times.fmt),
          cell(times.jsonFmt, times.fmt),
          cell(times.jsonCheck, times.check),
        );
      }
    });
  }
}

async function scaling() {
  const rows = new Map();
  for (const shape of shapes) {
    await withServer(async (client) => {
      const samplersFor = async (label) => {
        const [formatted, messy] = documents(shape, [label]);
        const { check, fmt, otherRequests } = await openFile(client, formatted.file);
        return {
          diagnostics: check,
          format: fmt,
          "format, messy": (await openFile(client, messy.file)).fmt,
          ...otherRequests(),
        };
      };
      const small = await samplersFor("1 MB");
      const large = await samplersFor("10 MB");
      for (const name of Object.keys(small)) {
        const times = await race(runsFor(SIZES["10 MB"]), { small: small[name], large: large[name] });
        const cell = `${judged(`scaling, ${name}, ${shape}`, times.large / times.small, 12)} (${ms(times.large)})`;
        rows.set(name, [...(rows.get(name) ?? []), cell]);
      }
    });
  }
  table("Time for 10 MB over time for 1 MB, and the ms for 10 MB", "Request", ...shapes);
  for (const [name, cells] of rows) row(name, ...cells);
}

async function start() {
  const [, { file }] = documents("records", ["2 KB"]);
  const { bare, ...ours } = await race(21, {
    bare: launched(file, [process.execPath, "-e", "0"]),
    "server start to first diagnostics": launched(file),
    "zon fmt": launched(file, [process.execPath, "dist/cli.js", "fmt", "--stdin"]),
  });
  table("Start, in ms", "What", "Time", "node -e 0", "Ratio");
  for (const [what, time] of Object.entries(ours)) row(what, ms(time), ms(bare), judged(what, time / bare, 2.5));
}

try {
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, ${process.platform}`);
  for (const section of sections) await { editing, peers, scaling, start }[section]();
  console.log(
    misses.length === 0
      ? "\nAll targets are met."
      : `\nMissed targets:\n${misses.map((miss) => `- ${miss}`).join("\n")}`,
  );
} finally {
  launcher.disconnect();
  rmSync(folder, { recursive: true });
}
