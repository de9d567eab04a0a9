// npm run bench [-- section... shape... dimension...]   Sections: editing, peers, scaling, start, project, rename, standalone, sources, library.
// Prints Markdown tables.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import zon from "../dist/index.js";
import { EXE, ZIG } from "../test/support/zig-path.mjs";
import { commandTimes, DIMENSIONS, requestTimes, writeProject } from "./growth.mjs";
import { launched, launcher, librarySamplers, zigSamplers } from "./peers.mjs";
import { generateOneType, generateProject, REPORTING, timeRename, usageOf, withChangingType } from "./project.mjs";
import { fixCommas, moveFiles, renameAroundApp } from "./project-edits.mjs";
import { besideStd, memoryOfLinking, withLargeDependency, withTypo } from "./real-code.mjs";
import { openFile, peakMemory, withServer } from "./server.mjs";
import { generate, SHAPES } from "./shapes.mjs";
import { race, runsFor, timed } from "./timing.mjs";

const SIZES = { "2 KB": 2_000, "1 MB": 1_000_000, "10 MB": 10_000_000 };
const chosen = (names) => {
  const named = names.filter((name) => process.argv.includes(name));
  return named.length > 0 ? named : names;
};
const sections = chosen([
  "editing",
  "peers",
  "scaling",
  "start",
  "project",
  "rename",
  "standalone",
  "sources",
  "library",
]);
const shapes = chosen(Object.keys(SHAPES));
const folder = mkdtempSync(join(tmpdir(), "zon-bench-"));
process.env.ZON_USAGE = join(folder, "usage.json");
const misses = [];

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const ms = (value) => (value < 10 ? value.toFixed(value < 1 ? 2 : 1) : value.toFixed(0));
function table(title, ...heads) {
  console.log(`\n${title}\n`);
  row(...heads);
  row(...heads.map(() => "---"));
}
function judged(what, value, target) {
  if (target === undefined || value <= target) return value.toFixed(2);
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
  const isNamed = (names) => names.some((name) => process.argv.includes(name));
  if (isNamed(Object.keys(SHAPES)) || !isNamed(Object.keys(DIMENSIONS))) await scalingOfFiles();
  if (isNamed(Object.keys(DIMENSIONS)) || !isNamed(Object.keys(SHAPES))) await scalingOfProjects();
}

async function scalingOfProjects() {
  for (const [index, dimension] of chosen(Object.keys(DIMENSIONS)).entries()) {
    const projects = [500, 5000].map((count) =>
      writeProject(join(folder, `${dimension} ${count}`.replaceAll(" ", "-")), DIMENSIONS[dimension](count)),
    );
    const [small, large] = [{}, {}];
    for (let round = 0; round < Number(process.env.ZON_ROUNDS ?? 3); round++) {
      for (const [best, project] of [
        [small, projects[0]],
        [large, projects[1]],
      ])
        for (const [name, time] of Object.entries({
          ...(await commandTimes(project)),
          ...(await requestTimes(project)),
        }))
          best[name] = Math.min(best[name] ?? time, time);
    }
    if (index === 0)
      table("Time for 5,000 over time for 500, and the ms for 5,000", "Dimension", ...Object.keys(small));
    // Below a few milliseconds, a ratio is chance.
    const ratioOf = (name) => judged(`scaling, ${name}, ${dimension}`, large[name] / Math.max(small[name], 5), 12);
    row(dimension, ...Object.keys(small).map((name) => `${ratioOf(name)} (${ms(large[name])})`));
  }
}

async function scalingOfFiles() {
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
  for (const [what, time] of Object.entries(ours)) row(what, ms(time), ms(bare), judged(what, time / bare));
}

const compare = (what, ours, theirs, target) =>
  row(what, ms(ours), ms(theirs), judged(what, ours / theirs, target), target ?? "");

async function project() {
  const [small, large] = [100, 1000].map((folders) => generateProject(join(folder, `project-${folders}`), folders));
  const [[first], [guessed]] = small.zonFiles;
  const node = (...args) => launched(first, [process.execPath, ...args]);
  const commands = { "zon fmt --check": ["fmt", "--check"], "zon check": ["check"] };
  const [fmt, check] = Object.values(commands).map((args) => node("dist/cli.js", ...args, small.root));
  const times = await race(21, {
    bare: node("-e", "0"),
    zig: launched(first, [ZIG, "fmt", "--check", "--ast-check", ...small.zonFiles.flat()]),
    fmt,
    check,
    imported: launched(first, undefined, small.root),
    guessed: launched(guessed, undefined, small.root),
  });
  table("A project of 1,000 ZON files, in ms", "What", "Ours", "Compared with", "Ratio", "Target");
  compare("zon fmt --check, less node -e 0, over zig fmt", times.fmt - times.bare, times.zig);
  compare("zon check, less node -e 0, over zig fmt", times.check - times.bare, times.zig);
  compare("first findings of an imported file, over node -e 0", times.imported, times.bare);
  compare("first findings of a guessed type, over node -e 0", times.guessed, times.bare);

  const work = [];
  for (const count of [100, 1]) {
    const { sample, stop } = await withChangingType(small, count);
    // A few milliseconds each, which a garbage collection multiplies, so few rounds would be chance.
    work.push((await race(41, { sample })).sample);
    await stop();
  }
  compare("CPU time after a Zig file changes, 100 open files over 1", ...work, 2);

  for (const [name, args] of Object.entries(commands)) {
    const [tenfold, single] = [large, small].map(({ root }) => node(...REPORTING, "dist/cli.js", ...args, root));
    compare(`${name}, ten times the project`, ...Object.values(await race(5, { tenfold, single })), 12);
    compare(`${name}, its memory in MB`, (await usageOf(tenfold)).memory, (await usageOf(single)).memory, 12);
  }
}

async function rename() {
  const [small, large] = [1000, 10_000].map((count) => generateOneType(join(folder, `rename-${count}`), count));
  const times = await race(5, {
    check: launched(small.files[0], [process.execPath, "dist/cli.js", "check", small.root]),
    small: () => timeRename(small),
    large: () => timeRename(large),
  });
  table(
    "Edits over many files, in a server that has just started, in ms",
    "What",
    "Ours",
    "Compared with",
    "Ratio",
    "Target",
  );
  compare("a rename in 1,000 files, over zon check", times.small, times.check, 2);
  compare("ten times the files", times.large, times.small, 12);
  for (const [index, [what, count, samplerFor]] of [
    ["a rename in 1,000 Zig files around one struct", 1000, renameAroundApp],
    ["moving 10,000 assets", 10_000, (root, size) => moveFiles(root, size, "png")],
    ["a hover meanwhile", 10_000, (root, size) => moveFiles(root, size, "png", true)],
    ["moving 5,000 imported ZON files", 5000, (root, size) => moveFiles(root, size, "zon")],
    ["zon check --fix on 15,000 missing commas", 15_000, fixCommas],
  ].entries()) {
    const [tenfold, single] = [count, count / 10].map((size) =>
      samplerFor(join(folder, `edit-${index}-${size}`), size),
    );
    compare(`${what}, over a tenth of it`, ...Object.values(await race(5, { tenfold, single })), 12);
  }
}

async function standalone() {
  const { root, zonFiles } = generateProject(join(folder, "project-standalone"), 100);
  const [[first]] = zonFiles;
  const executable = resolve(`standalone/zon-${process.platform}-${process.arch}${EXE}`);
  const times = await race(41, {
    zig: launched(first, [ZIG, "fmt", "--check", "--ast-check", ...zonFiles.flat()]),
    fmt: launched(first, [executable, "fmt", "--check", root]),
    check: launched(first, [executable, "check", root]),
    start: launched(first, undefined, undefined, executable),
    startInNode: launched(first),
    findings: launched(first, undefined, root, executable),
    findingsInNode: launched(first, undefined, root),
  });
  table("The standalone executable on 1,000 ZON files, in ms", "What", "Ours", "Compared with", "Ratio", "Target");
  compare("zon fmt --check, over zig fmt", times.fmt, times.zig, 1.8);
  compare("zon check, over zig fmt", times.check, times.zig, 4);
  compare("server start to first diagnostics, over that in Node", times.start, times.startInNode);
  compare("first findings of an imported file, over that in Node", times.findings, times.findingsInNode);
}

async function sources() {
  table("Beside Zig's std, in ms and MB", "What", "Ours", "Compared with", "Ratio", "Target");
  const beside = (name, options) => besideStd(join(folder, name), { zonFiles: 1000, ...options });
  const part = { zigBytes: 2_200_000 };
  for (const [label, { root, files }] of [
    ["2.2 MB of it", beside("part", part)],
    ["all of it", beside("all")],
    ["2.2 MB of it, and a dependency of four copies", withLargeDependency(beside("dependent", part))],
    ["the same, with a typo to report", withTypo(withLargeDependency(beside("mistyped", part)))],
  ]) {
    const [check, fmt] = [["check"], ["fmt", "--check"]].map((args) =>
      launched(files[0], [process.execPath, "dist/cli.js", ...args, root]),
    );
    compare(
      `zon check over zon fmt --check, 1,000 files beside ${label}`,
      ...Object.values(await race(41, { check, fmt })),
    );
  }
  for (const [label, project] of [
    ["four copies", beside("four", { zonFiles: 10, copies: 4 })],
    ["that dependency", withLargeDependency(beside("few", { zonFiles: 10, ...part }))],
  ]) {
    const { before, after, peak } = await memoryOfLinking(project);
    compare(`the server's peak beside ${label}, over 250 MB`, peak, 250, 1);
    compare("its heap after linking and closing, over that before", after, before, 1.2);
  }
}

async function library() {
  const text = generate("records", 5_000_000).formatted;
  const json = zon.toJson(text);
  const value = JSON.parse(json);
  const times = await race(11, {
    parse: () => timed(() => JSON.parse(json)),
    decode: () => timed(() => zon.decode(text)),
    fromJson: () => timed(() => zon.fromJson(json)),
    write: () => timed(() => JSON.stringify(value)),
    stringify: () => timed(() => zon.stringify(value)),
  });
  table("The library on 5 MB of records, in ms", "What", "Ours", "JSON", "Ratio", "Target");
  compare("decode over JSON.parse", times.decode, times.parse, 4);
  compare("stringify over JSON.stringify", times.stringify, times.write, 5);
  compare("fromJson over JSON.parse", times.fromJson, times.parse, 8);
}

try {
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, ${process.platform}`);
  for (const section of sections)
    await { editing, peers, scaling, start, project, rename, standalone, sources, library }[section]();
  console.log(
    misses.length === 0
      ? "\nAll targets are met."
      : `\nMissed targets:\n${misses.map((miss) => `- ${miss}`).join("\n")}`,
  );
} finally {
  launcher.disconnect();
  rmSync(folder, { recursive: true });
}
