// npm run bench [-- section... shape...]   Sections: editing, peers, scaling, start. Prints Markdown tables.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { timeJsonService, timeProcess, timeWasm, timeZig } from "./peers.mjs";
import { peakMemory, timeEditing, timeRequests, withServer } from "./server.mjs";
import { generate, SHAPES } from "./shapes.mjs";
import { runsFor } from "./timing.mjs";

const SIZES = { "2 KB": 2_000, "1 MB": 1_000_000, "10 MB": 10_000_000 };
const chosen = (names) => {
  const named = names.filter((name) => process.argv.includes(name));
  return named.length > 0 ? named : names;
};
const sections = chosen(["editing", "peers", "scaling", "start"]);
const shapes = chosen(Object.keys(SHAPES));
const folder = mkdtempSync(join(tmpdir(), "zon-bench-"));
const file = join(folder, "bench.zon");
const misses = [];

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const ms = (value) => (value < 10 ? value.toFixed(1) : value.toFixed(0));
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

function* documents(shape) {
  for (const [label, size] of Object.entries(SIZES)) {
    for (const [state, text] of Object.entries(generate(shape, size))) {
      writeFileSync(file, text);
      yield { label, state, text, runs: runsFor(size) };
    }
  }
}

const editingTimes = new Map();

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
      for (const { label, state, text, runs } of documents(shape)) {
        const zig = timeZig(runs, file);
        const ours = await timeEditing(client, runs, file, text);
        editingTimes.set(`${shape} ${label} ${state}`, ours);
        const cells = (key) => [
          ms(ours[key]),
          ms(zig[key]),
          judged(`${key} ${shape} ${label} ${state}`, ours[key] / zig[key], shape === "records" ? 1 : 2),
        ];
        row(shape, label, state, ...cells("fmt"), ...cells("check"));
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
    for (const { label, state, text, runs } of documents(shape)) {
      const fewRuns = Math.ceil(runs / 3);
      const ours = editingTimes.get(`${shape} ${label} ${state}`);
      const cell = (theirs, key) => ms(theirs) + (ours ? ` (${(ours[key] / theirs).toFixed(2)})` : "");
      const json = await timeJsonService(fewRuns, text, state === "messy");
      row(
        shape,
        label,
        state,
        cell(await timeWasm(fewRuns, text), "fmt"),
        cell(json.fmt, "fmt"),
        cell(json.check, "check"),
      );
    }
  }
}

async function scaling() {
  const columns = [];
  for (const shape of shapes) {
    const times = [];
    await withServer(async (client) => {
      for (const size of [SIZES["1 MB"], SIZES["10 MB"]]) {
        const { formatted, messy } = generate(shape, size);
        writeFileSync(file, formatted);
        const { fmt, check } = await timeEditing(client, runsFor(size), file, formatted);
        const ofMessy = await timeEditing(client, runsFor(size), file, messy);
        times.push({
          diagnostics: check,
          format: fmt,
          "format, messy": ofMessy.fmt,
          ...(await timeRequests(client, runsFor(size), file, formatted)),
        });
      }
    });
    columns.push(times);
  }
  table("Time for 10 MB over time for 1 MB, and the ms for 10 MB", "Request", ...shapes);
  for (const name of Object.keys(columns[0][0])) {
    const cell = ([small, large], index) =>
      `${judged(`scaling ${name} ${shapes[index]}`, large[name] / small[name], 12)} (${ms(large[name])})`;
    row(name, ...columns.map(cell));
  }
}

function start() {
  writeFileSync(file, generate("records", SIZES["2 KB"]).messy);
  const bare = timeProcess(21, file, process.execPath, "-e", "0");
  table("Start, in ms", "What", "Time", "node -e 0", "Ratio");
  const report = (what, time) => row(what, ms(time), ms(bare), judged(what, time / bare, 2.5));
  report(
    "server start to first diagnostics",
    Number(execFileSync(process.execPath, ["bench/time-start.mjs", "21", file])),
  );
  report("zon fmt", timeProcess(21, file, process.execPath, "dist/cli.js", "fmt", "--stdin"));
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
  rmSync(folder, { recursive: true });
}
