// `zon deps`.

import { existsSync } from "node:fs";
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { pathOfUri } from "../files/node-files";
import { inScratchFolder } from "../files/node-programs";
import { onEndingSignal } from "../files/node-signals";
import { Refusal } from "../files/programs";
import { childUri, foldersAbove, parentUri } from "../files/uris";
import { type Dependency, dependenciesOf } from "../manifest/reader";
import { MANIFEST_NAME } from "../manifest/shape";
import type { NewPin } from "../manifest/updates/new-pin";
import { describeDistance, type Update } from "../manifest/updates/update";
import { forEachDependency, Incomparable, Updater, versionShown } from "../manifest/updates/updater";
import { labelOf } from "../manifest/url/forms";
import { listNames } from "../types/wording";
import { excerpt, visible, withoutPasswords } from "../zon/problems";
import { parseInZigEncoding, requireValid } from "../zon/syntax/parser";
import { type Manifest, printPin, tell, warnOfUntestedPins, writePin } from "./deps-output";
import { Verifier } from "./deps-verify";
import { Exit, UsageError } from "./exit";
import { withInput } from "./inputs";
import { LocalProject } from "./local-project";
import { uriOf } from "./paths";
import { printClosing } from "./terminal";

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
    return withManifest(true, (manifest) =>
      forEachNamed(
        manifest,
        positionals,
        (one) => manifest.updater.repin(one),
        (_, pin) => write(manifest, pin),
      ),
    );
  }
  if (command !== "update") throw new UsageError(USAGE);
  const options = { to: { type: "string" }, verify: { type: "boolean" }, "verify-step": { type: "string" } } as const;
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const { values } = parseArgs({ args: args.slice(0, end), allowPositionals: true, options });
  const step = values["verify-step"];
  const verifies = values.verify === true || step !== undefined;
  // Without a build, `--` only ends the options.
  const { positionals } = parseArgs({ args: verifies ? args.slice(0, end) : args, allowPositionals: true, options });
  const buildArgs = [step ?? [], args.slice(end + 1)].flat();
  if (!verifies && buildArgs.some((argument) => argument.startsWith("-D")))
    throw new UsageError("Options for `zig build` need --verify.");
  if (step !== undefined && !/^[^-]/.test(step))
    throw new UsageError("--verify-step takes the name of a build step, such as test.");
  if (values.to !== undefined && positionals.length !== 1)
    throw new UsageError("--to takes the name of one dependency.");
  return withManifest(
    true,
    (manifest) => update(manifest, positionals, values.to, verifies ? new Verifier(manifest, buildArgs) : undefined),
    verifies,
  );
}

async function withManifest(
  rewrites: boolean,
  handle: (manifest: Manifest) => Promise<Exit>,
  verifies = false,
): Promise<Exit> {
  const uri = Array.from(foldersAbove(uriOf(MANIFEST_NAME)), (folder) => childUri(folder, MANIFEST_NAME)).find((one) =>
    existsSync(pathOfUri(one)),
  );
  if (!uri) throw new UsageError(`There is no ${MANIFEST_NAME} in this folder or above it.`);
  const path = relative(".", pathOfUri(uri));
  const project = new LocalProject([path]);
  if (rewrites && !(await project.styleOf(uri))) return Exit.Trouble;
  return withInput(path, async ({ bytes }) => {
    warnOfUntestedPins(bytes);
    const tree = requireValid(parseInZigEncoding(bytes));
    const minimumZig = await project.analysis.minimumZigOf(uri, tree);
    // What is already fetched is still written.
    const interruption = new AbortController();
    onEndingSignal(() => interruption.abort());
    const { signal } = interruption;
    const updater = new Updater(inScratchFolder, { folder: parentUri(uri), minimumZig, signal, verifies });
    return handle({ path, tree, updater, signal });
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

async function update(manifest: Manifest, names: readonly string[], ref?: string, verifier?: Verifier): Promise<Exit> {
  const { updater } = manifest;
  if (verifier && !(await verifier.buildsAtAll())) return Exit.Trouble;
  const prepare = async (dependency: Dependency): Promise<{ plan: Update; pin?: NewPin }> => {
    const plan = await updater.plan(dependency, ref);
    return { plan, pin: plan.target && !verifier ? await updater.repin(dependency, plan) : undefined };
  };
  const finish = async (dependency: Dependency, { plan, pin }: { plan: Update; pin?: NewPin }): Promise<void> => {
    const remarks = [...plan.remarks, ...(pin ? plan.remarksOnTarget : [])];
    for (const remark of remarks) tell(dependency, ref === undefined ? "note" : "warning", remark);
    const what = plan.tags.includes(plan.current) ? "no release" : "nothing";
    if (!plan.target && remarks.length === 0)
      tell(dependency, "note", `${what} is newer than ${excerpt(plan.current)}`);
    if (pin) await write(manifest, pin);
    else if (plan.target && !(await verifier?.update(dependency, plan)) && ref !== undefined)
      throw new Refusal(`the project does not build with ${excerpt(ref)}`);
  };
  return forEachNamed(manifest, names, prepare, finish, true);
}

/** Prepares several dependencies at once, then finishes them in order. Without names, it takes each that has a URL. */
async function forEachNamed<Prepared>(
  { tree }: Manifest,
  names: readonly string[],
  prepare: (dependency: Dependency) => Promise<Prepared>,
  finish: (dependency: Dependency, prepared: Prepared) => Promise<void>,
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
  for (const { dependency, result } of await forEachDependency(chosen, prepare)) {
    try {
      if (result instanceof Refusal) throw result;
      await finish(dependency, result);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const isAside = error instanceof Incomparable && isUpdate && names.length === 0;
      tell(dependency, isAside ? "note" : "error", error.message);
      if (!isAside) status = Exit.Trouble;
    }
  }
  return status;
}

async function write({ path }: Manifest, pin: NewPin): Promise<void> {
  printPin(pin, (await writePin(path, pin)).after !== undefined);
}
