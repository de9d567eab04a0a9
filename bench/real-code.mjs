// Measurements beside real Zig code: the standard library of the packaged compiler.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import zon from "../dist/index.js";
import { ZIG_LIBRARY } from "../scripts/zig-parser.mjs";
import { LspClient } from "../test/support/lsp-client.mjs";
import { dependency, hashOf, manifest, writeProject } from "./growth.mjs";
import { REPORTING, usageOf } from "./project.mjs";
import { peakMemory } from "./server.mjs";
import { SHAPES } from "./shapes.mjs";

const STD = join(ZIG_LIBRARY, "std");
/** Longer than the server waits before it evicts unused cache entries. */
const REST_MS = 5000;

/** Files without a type, beside the first `zigBytes` of `std` in each of `copies` folders. */
export function besideStd(root, { zonFiles, copies = 1, zigBytes = Number.POSITIVE_INFINITY }) {
  mkdirSync(join(root, ".git"), { recursive: true });
  let size = 0;
  for (const name of readdirSync(STD, { recursive: true }).sort()) {
    if (!name.endsWith(".zig") || size > zigBytes) continue;
    size += statSync(join(STD, name)).size;
    for (let copy = 0; copy < copies; copy++) cpSync(join(STD, name), join(root, `std${copy}`, name));
  }
  const files = Array.from({ length: zonFiles }, (_, index) => join(root, `data${index % 20}`, `item${index}.zon`));
  for (const [index, file] of files.entries()) {
    mkdirSync(join(file, ".."), { recursive: true });
    writeFileSync(
      file,
      zon.format(`.{ .first = ${SHAPES.records(index * 2)} .second = ${SHAPES.records(index * 2 + 1)} }`),
    );
  }
  return { root, files };
}

/** Gives a project one fetched dependency of over 2,000 Zig files: four copies of `std`. */
export function withLargeDependency(project) {
  for (let copy = 0; copy < 4; copy++)
    cpSync(STD, join(project.root, "zig-pkg", hashOf(0), `std${copy}`), { recursive: true });
  writeProject(project.root, {
    "build.zig.zon": zon.format(manifest(dependency(0))),
    [`zig-pkg/${hashOf(0)}/build.zig`]: "",
  });
  return project;
}

/** Misspells a name in one file. Before that is reported, every word of the dependencies is scanned. */
export function withTypo(project) {
  const [file] = project.files;
  writeFileSync(file, readFileSync(file, "utf8").replace(".position", ".positoin"));
  return project;
}

/** In MB: the server's peak over "Link to Zig Type...", and its heap at the start and after the file is closed. */
export async function memoryOfLinking({ root, files: [file] }) {
  const client = new LspClient({ nodeArgs: ["--expose-gc", ...REPORTING] });
  const heap = async () => (await usageOf(() => client.process.kill("SIGUSR2"))).heap;
  const uri = pathToFileURL(file).href;
  await client.initialize({ root });
  await client.open(uri, readFileSync(file, "utf8"));
  await client.request("hover", uri, { position: { line: 0, character: 0 } });
  const before = await heap();
  const { choices } = await client.connection.sendRequest("zon/typeChoices", { textDocument: { uri } });
  if (choices.length < 100) throw new Error("The types of std were not found.");
  await client.close(uri);
  await sleep(REST_MS);
  const figures = { before, after: await heap(), peak: peakMemory(client) };
  await client.stop();
  return figures;
}
