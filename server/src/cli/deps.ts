// `zon deps`.

import { existsSync } from "node:fs";
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { pathOfUri, readBounded } from "../files/node-files";
import { inScratchFolder } from "../files/node-programs";
import { onEndingSignal } from "../files/node-signals";
import { Refusal } from "../files/programs";
import { childUri, foldersAbove } from "../files/uris";
import type { Dependency } from "../manifest/reader";
import { dependenciesOf } from "../manifest/reader";
import { MANIFEST_NAME } from "../manifest/shape";
import type { NewPin } from "../manifest/updates/new-pin";
import { pinEdits } from "../manifest/updates/new-pin";
import { labelOf } from "../manifest/updates/plan";
import { describeDistance, forEachDependency, Incomparable, Updater, versionShown } from "../manifest/updates/updater";
import { listNames } from "../types/wording";
import { excerpt, visible, withoutPasswords } from "../zon/problems";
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
  updater: Updater;
}

const USAGE = "`zon deps` takes list, outdated, hash or update.";

export async function deps([command, ...args]: string[]): Promise<Exit> {
  const json = { type: "boolean" } as const;
  if (command === "list") {
    const { values } = parseArgs({ args, options: { json } });
    return withManifest(false, (manifest) => list(manifest, values.json === true));
  }
  if (command === "outdated") {
    const { values } = parseArgs({ args, options: { json, "exit-code": { type: "boolean" } } });
    return withManifest(false, (manifest) => outdated(manifest, values.json === true, values["exit-code"] === true));
  }
  if (command === "hash") {
    const { positionals } = parseArgs({ args, allowPositionals: true });
    return withManifest(true, (manifest) => repin(manifest, positionals, (one) => manifest.updater.repin(one)));
  }
  if (command !== "update") throw new UsageError(USAGE);
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { to: { type: "string" } } });
  if (values.to !== undefined && positionals.length !== 1)
    throw new UsageError("--to takes the name of one dependency.");
  return withManifest(true, (manifest) =>
    repin(manifest, positionals, (dependency) => update(manifest, dependency, values.to), true),
  );
}

async function withManifest(rewrites: boolean, handle: (manifest: Manifest) => Promise<Exit>): Promise<Exit> {
  const uri = Array.from(foldersAbove(uriOf(MANIFEST_NAME)), (folder) => childUri(folder, MANIFEST_NAME)).find((one) =>
    existsSync(pathOfUri(one)),
  );
  if (!uri) throw new UsageError(`There is no ${MANIFEST_NAME} in this folder or above it.`);
  const path = relative(".", pathOfUri(uri));
  const project = new LocalProject([path]);
  if (rewrites && !(await project.styleOf(uri))) return Exit.Trouble;
  return withInput(path, async ({ bytes }) => {
    const tree = requireValid(parseAsZig(bytes));
    const minimumZig = await project.analysis.minimumZigOf(uri, tree);
    // What is already fetched is still written.
    const interruption = new AbortController();
    onEndingSignal(() => interruption.abort());
    return handle({ path, tree, updater: new Updater(inScratchFolder, { minimumZig, signal: interruption.signal }) });
  });
}

function printRows(rows: readonly (readonly string[])[]): void {
  const shown = rows.map((cells) => cells.map((cell) => visible(withoutPasswords(cell))));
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

function tell({ name }: Dependency, level: "error" | "warning" | "note", clause: string): void {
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

async function outdated({ tree, updater }: Manifest, asJson: boolean, fails: boolean): Promise<Exit> {
  const fetched = dependenciesOf(tree).filter(({ url }) => url);
  const records: { name: string; current: string; latest: string; url?: string; behind?: number }[] = [];
  const rows: string[][] = [];
  let status = Exit.Fine;
  for (const { dependency, result } of await forEachDependency(fetched, (one) => updater.plan(one))) {
    if (result instanceof Refusal) {
      if (!(result instanceof Incomparable)) status = Exit.Trouble;
      tell(dependency, result instanceof Incomparable ? "note" : "error", result.message);
      continue;
    }
    const { current, target, url, behind, remarks } = result;
    for (const remark of remarks) tell(dependency, "note", remark);
    if (!target) continue;
    records.push({ name: dependency.name, current, latest: labelOf(target), url, behind });
    rows.push([dependency.name, current, "->", labelOf(target), describeDistance(result)]);
  }
  if (asJson) printJson(records);
  else printRows(rows);
  printClosing(`${records.length} of ${fetched.length} with a URL can be updated.`);
  return Math.max(status, fails && records.length > 0 ? Exit.Faulty : Exit.Fine);
}

async function update({ updater }: Manifest, dependency: Dependency, ref?: string): Promise<NewPin | undefined> {
  const plan = await updater.plan(dependency, ref);
  for (const remark of plan.remarks) tell(dependency, ref === undefined ? "note" : "warning", remark);
  if (plan.target) return updater.repin(dependency, plan);
  const what = plan.tags.includes(plan.current) ? "no release" : "nothing";
  if (plan.remarks.length === 0) tell(dependency, "note", `${what} is newer than ${excerpt(plan.current)}`);
  return undefined;
}

/** Without names, for every dependency that has a URL. */
async function repin(
  { path, tree }: Manifest,
  names: readonly string[],
  work: (dependency: Dependency) => Promise<NewPin | undefined>,
  isUpdate = false,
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
      const isAside = error instanceof Incomparable && isUpdate && names.length === 0;
      tell(dependency, isAside ? "note" : "error", error.message);
      if (!isAside) status = Exit.Trouble;
    }
  }
  return status;
}

/** Fetching takes long enough for the file to have changed, so it is read again. */
async function write(path: string, pin: NewPin): Promise<void> {
  const bytes = readBounded(path);
  const tree = requireValid(parseAsZig(bytes));
  const edits = pinEdits(tree, pin);
  if (edits.length > 0) await replaceFile(path, encodeLike(bytes, applyEdits(tree.text, edits)));
  const { name, from, url, hash } = pin;
  process.stdout.write(
    `${visible(name)}: ${url === from ? "" : `${visible(withoutPasswords(url))} `}${hash}${edits.length > 0 ? "" : " (unchanged)"}\n`,
  );
}
