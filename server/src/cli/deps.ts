// `zon deps`.

import { existsSync } from "node:fs";
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { pathOfUri, readBounded } from "../files/node-files";
import { runProgram } from "../files/node-programs";
import { Refusal } from "../files/programs";
import { childUri, foldersAbove } from "../files/uris";
import type { Dependency } from "../manifest/reader";
import { dependenciesOf, minimumZigOf } from "../manifest/reader";
import { MANIFEST_NAME } from "../manifest/shape";
import type { Renewal } from "../manifest/upkeep/upkeep";
import { forEachDependency, renewalEdits, UnknownForm, Upkeep, versionShown } from "../manifest/upkeep/upkeep";
import { listNames } from "../types/wording";
import { excerpt, visible } from "../zon/problems";
import { encodeLike } from "../zon/source";
import { parseAsZig, requireValid } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { applyEdits } from "../zon/text/edits";
import { Exit, UsageError } from "./exit";
import { withInput } from "./inputs";
import { LocalProject } from "./local-project";
import { uriOf } from "./paths";
import { printClosing } from "./terminal";
import { replaceFile } from "./write-file";

interface Manifest {
  path: string;
  tree: Tree;
  upkeep: Upkeep;
}

const USAGE = "`zon deps` takes list, outdated, hash or update.";

export async function deps([command, ...args]: string[]): Promise<Exit> {
  if (command === "list" || command === "outdated") {
    const { json } = parseArgs({ args, options: { json: { type: "boolean" } } }).values;
    return withManifest(false, (manifest) => (command === "list" ? list : outdated)(manifest, json === true));
  }
  if (command === "hash") {
    const { positionals } = parseArgs({ args, allowPositionals: true });
    return withManifest(true, (manifest) =>
      renew(manifest, positionals, (dependency) => manifest.upkeep.rehash(dependency)),
    );
  }
  if (command !== "update") throw new UsageError(USAGE);
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { to: { type: "string" } } });
  if (positionals.length !== 1) throw new UsageError("`zon deps update` takes the name of one dependency.");
  return withManifest(true, (manifest) =>
    renew(manifest, positionals, (dependency) => update(manifest, dependency, values.to)),
  );
}

async function withManifest(rewrites: boolean, handle: (manifest: Manifest) => Promise<Exit>): Promise<Exit> {
  const uri = Array.from(foldersAbove(uriOf(MANIFEST_NAME)), (folder) => childUri(folder, MANIFEST_NAME)).find((one) =>
    existsSync(pathOfUri(one)),
  );
  if (!uri) throw new UsageError(`There is no ${MANIFEST_NAME} in this folder or above it.`);
  const path = relative(".", pathOfUri(uri));
  if (rewrites && !(await new LocalProject([path]).styleOf(uri))) return Exit.Trouble;
  const interruption = new AbortController();
  // The programs have sessions of their own, so they would not hear of it.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interruption.abort());
  return withInput(path, ({ bytes }) => {
    const tree = requireValid(parseAsZig(bytes));
    return handle({
      path,
      tree,
      upkeep: new Upkeep(runProgram, { minimumZig: minimumZigOf(tree), signal: interruption.signal }),
    });
  });
}

function printRows(rows: readonly (readonly string[])[]): void {
  const shown = rows.map((cells) => cells.map(visible));
  const widths = shown[0]?.map((_, column) => Math.max(...shown.map((cells) => cells[column].length))) ?? [];
  for (const cells of shown)
    process.stdout.write(
      `${cells
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd()}\n`,
    );
}

function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

function tell({ name }: Dependency, level: "error" | "note", clause: string): void {
  process.stderr.write(`${visible(name)}: ${level}: ${clause}.\n`);
}

async function list({ tree }: Manifest, asJson: boolean): Promise<Exit> {
  const records = dependenciesOf(tree).map((dependency) => {
    const { name, url, path, hash, lazy } = dependency;
    return {
      name,
      url: url?.value,
      path: path?.value,
      hash: hash?.value,
      version: versionShown(dependency),
      lazy: lazy !== undefined,
    };
  });
  if (asJson) printJson(records);
  else
    printRows(
      records.map(({ name, version, url, path, lazy }) => [
        name,
        version ?? "-",
        `${url ?? path ?? "-"}${lazy ? " (lazy)" : ""}`,
      ]),
    );
  return Exit.Fine;
}

async function outdated({ tree, upkeep }: Manifest, asJson: boolean): Promise<Exit> {
  const fetched = dependenciesOf(tree).filter(({ url }) => url);
  const records: { name: string; current: string; latest: string; url?: string }[] = [];
  let status = Exit.Fine;
  for (const { dependency, result } of await forEachDependency(fetched, (one) => upkeep.standingOf(one))) {
    if (result instanceof Refusal) {
      if (!(result instanceof UnknownForm)) status = Exit.Trouble;
      tell(dependency, result instanceof UnknownForm ? "note" : "error", result.message);
      continue;
    }
    const { current, newest, isOutdated, source } = result;
    if (newest && !current)
      tell(dependency, "note", `its version is unknown; the newest release is ${excerpt(newest.name)}`);
    if (newest && current && isOutdated)
      records.push({ name: dependency.name, current: current.name, latest: newest.name, url: source.at(newest) });
  }
  if (asJson) printJson(records);
  else printRows(records.map(({ name, current, latest }) => [name, current, "->", latest]));
  printClosing(`${records.length} of ${fetched.length} with a URL can be updated.`);
  return status;
}

async function update(
  { upkeep }: Manifest,
  dependency: Dependency,
  ref: string | undefined,
): Promise<Renewal | undefined> {
  const standing = await upkeep.standingOf(dependency);
  const { current, newest, isOutdated } = standing;
  if (ref !== undefined) return upkeep.update(dependency, standing, ref);
  if (!newest) throw new Refusal("its repository has no release tag. Name a tag, a branch or a commit with --to");
  if (!current || isOutdated) return upkeep.update(dependency, standing, newest.name);
  tell(dependency, "note", `no release is newer than ${excerpt(current.name)}`);
  return undefined;
}

/** Without names, for every dependency that has a URL. */
async function renew(
  { path, tree }: Manifest,
  names: readonly string[],
  work: (dependency: Dependency) => Promise<Renewal | undefined>,
): Promise<Exit> {
  const all = dependenciesOf(tree);
  const unknown = names.filter((name) => !all.some((dependency) => dependency.name === name));
  for (const name of unknown)
    process.stderr.write(
      `${visible(name)}: error: ${MANIFEST_NAME} has no such dependency. It has ${listNames(all.map((one) => one.name)) || "none"}.\n`,
    );
  let status = unknown.length > 0 ? Exit.Trouble : Exit.Fine;
  const chosen = all.filter(({ name, url }) => (names.length > 0 ? names.includes(name) : url));
  for (const { dependency, result } of await forEachDependency(chosen, work)) {
    try {
      if (result instanceof Refusal) throw result;
      if (result) await write(path, result);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      tell(dependency, "error", error.message);
      status = Exit.Trouble;
    }
  }
  return status;
}

/** Fetching takes long enough for the file to have changed, so it is read again. */
async function write(path: string, renewal: Renewal): Promise<void> {
  const bytes = readBounded(path);
  const tree = requireValid(parseAsZig(bytes));
  const edits = renewalEdits(tree, renewal);
  if (edits.length > 0) await replaceFile(path, encodeLike(bytes, applyEdits(tree.text, edits)));
  const { name, from, url, hash } = renewal;
  process.stdout.write(
    `${visible(name)}: ${url === from ? "" : `${visible(url)} `}${hash}${edits.length > 0 ? "" : " (unchanged)"}\n`,
  );
}
