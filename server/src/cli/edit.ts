// `zon set` and `zon unset`.

import { existsSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { type CheckedFile, contextOfName } from "../analysis/file-context";
import { CONFIG_NAME } from "../files/project-entries";
import { fileName } from "../files/uris";
import { removeMatches, setBelow } from "../format/edit-value";
import { CODES } from "../zon/codes";
import { AFTER_LAST, EVERY_ITEM, type Path } from "../zon/names";
import { excerpt, isError } from "../zon/problems";
import { encodeLike } from "../zon/source";
import type { Style } from "../zon/style";
import { parseInZigEncoding, parseText, parseTree, requireValid } from "../zon/syntax/parser";
import { matchesOfPath, requireMatches, valueAt } from "../zon/syntax/paths";
import type { Tree } from "../zon/syntax/tree";
import { overlaps } from "../zon/text/edits";
import { decodeBytes, encodeText } from "../zon/text/utf8";
import { printDiff } from "./diff";
import { Exit, UsageError } from "./exit";
import { type Input, withBytes, withInput } from "./inputs";
import { LocalProject } from "./local-project";
import { withWildcardsExpanded } from "./paths";
import { describeProblems, reportFaultyInput, reportIoFailure, reportNotRegular } from "./report";
import { forEachFile, isSeveral, pathArgument, reportNoFileHas } from "./value-paths";
import { type FileWrite, writeEach, writeFiles } from "./write-file";

const SET_FLAGS = ["--parents", "--existing", "--diff"];

/** So many files are written at once. Each takes a descriptor, and macOS allows 256. */
const BATCH_SIZE = 100;

/** What a command does to one file. */
interface Change {
  path: Path;
  isDiff: boolean;
  /** Among several files, one that lacks the path is passed over. */
  skips(tree: Tree): boolean;
  /** The new text. Throws `ZonSyntaxError` if the path leads nowhere. */
  make(tree: Tree, style: Style): string;
  /** The paths that get a value. */
  written?(tree: Tree): Path[];
}

export async function set(args: string[]): Promise<Exit> {
  // A value such as `-1` is no flag.
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const [parents, existing, isDiff] = SET_FLAGS.map((flag) => args.slice(0, end).includes(flag));
  const [spelled, value, ...files] = args.filter(
    (one, index) => one !== "--" && (index > end || !SET_FLAGS.includes(one)),
  );
  if (files.length === 0) throw new UsageError("`zon set` takes a path, a value, and files or folders.");
  const unknown = files.find((file) => file.startsWith("--") && args.indexOf(file) < end && !existsSync(file));
  if (unknown) throw new UsageError(`Unknown option ${excerpt(unknown)}.`);
  if (parents && existing) throw new UsageError("--parents and --existing contradict each other.");
  const path = pathArgument(spelled, { mayAppend: !existing, mayRepeat: true });
  try {
    requireValid(parseTree(value));
  } catch (error) {
    const status = reportFaultyInput("<value>", error);
    if (/^\w/.test(value))
      process.stderr.write(`zon: hint: a string needs its double quotes past the shell, as in '"1.2.0"'.\n`);
    return status;
  }
  const given = existing ? path : path.slice(0, path.lastIndexOf(EVERY_ITEM) + 1);
  const rest = path.slice(given.length);
  return rewriteAll(files, {
    path,
    isDiff,
    skips: (tree) => matchesOfPath(tree, given) === undefined,
    make: (tree, style) => setBelow(tree, requireMatches(tree, given), rest, value, style, parents),
    written: (tree) => requireMatches(tree, given).map((match) => [...match.path, ...rest]),
  });
}

export function unset(args: string[]): Promise<Exit> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { diff: { type: "boolean" } } });
  const [spelled, ...files] = positionals;
  if (files.length === 0) throw new UsageError("`zon unset` takes a path, and files or folders.");
  const path = pathArgument(spelled, { mayRepeat: true });
  if (path.length === 0) throw new UsageError("The top-level value cannot be removed.");
  return rewriteAll(files, {
    path,
    isDiff: values.diff === true,
    skips: (tree) => matchesOfPath(tree, path) === undefined,
    make: (tree) => removeMatches(tree, requireMatches(tree, path)),
  });
}

async function rewriteAll(typed: readonly string[], change: Change): Promise<Exit> {
  const files = withWildcardsExpanded(typed);
  const project = new LocalProject(files, true);
  if (!isSeveral(files)) {
    const [file] = files;
    if (file !== "-" && existsSync(file) && !statSync(file).isFile()) return reportNotRegular(file);
    return withInput(file, (input) => rewrite(project, input, parseInZigEncoding(input.bytes), change));
  }
  if (files.includes("-")) throw new UsageError("Standard input cannot be changed together with files.");
  let count = 0;
  const named = new Set(files);
  const batch: FileWrite[] = [];
  let ofWrites = Exit.Fine;
  const writeBatch = (): Promise<void> =>
    writeEach(batch.splice(0), (path, error) => {
      ofWrites = reportIoFailure(path, error);
    });
  const status = await forEachFile(files, project.walk({}), async (input) => {
    // What is meant for a folder of data is not meant for the manifest beside it.
    if (contextOfName(input.uri).kind !== "data" && !named.has(input.name)) return Exit.Fine;
    const tree = requireValid(parseInZigEncoding(input.bytes));
    if (change.skips(tree)) return Exit.Fine;
    count++;
    if (batch.length === BATCH_SIZE) await writeBatch();
    return rewrite(project, input, tree, change, batch);
  });
  await writeBatch();
  return Math.max(status, ofWrites, count > 0 ? Exit.Fine : reportNoFileHas(change.path));
}

/** Changes a file in place, or standard input on its way to standard output. One of several files joins `batch`. */
async function rewrite(
  project: LocalProject,
  input: Input,
  tree: Tree,
  change: Change,
  batch?: FileWrite[],
): Promise<Exit> {
  // These commands are one way to fix a style file.
  const resolved = await (fileName(input.uri) === CONFIG_NAME
    ? project.analysis.styleOf(input.uri)
    : project.styleOf(input.uri));
  if (!resolved) return Exit.Trouble;
  const text = change.make(requireValid(tree), resolved.style);
  const bytes = encodeLike(input.bytes, text);
  if (change.written) {
    const checked = await (batch
      ? project.analysis.check(input.uri, parseText(text), { typeOnly: true, reasons: false })
      : project.diagnostics(withBytes(input, encodeText(text))));
    reportMisfits(input.name, checked, change.written(tree));
  }
  const hasChanged = Buffer.compare(bytes, input.bytes) !== 0;
  if (change.isDiff) {
    if (hasChanged) printDiff(input.name, input.bytes, decodeBytes(bytes));
  } else if (input.path === undefined) process.stdout.write(bytes);
  else if (hasChanged && batch) batch.push({ path: input.path, before: input.bytes, after: bytes });
  else if (hasChanged) await writeFiles({ path: input.path, before: input.bytes, after: bytes });
  return Exit.Fine;
}

/** The value is written all the same: a script may be halfway through several changes. */
function reportMisfits(name: string, { tree, problems }: CheckedFile, paths: readonly Path[]): void {
  const serious = problems.filter(
    (found) =>
      (isError(found) || found.severity === "warning") &&
      found.code !== "missing-hash" &&
      CODES[found.code].group !== "syntax",
  );
  if (serious.length === 0) return;
  const items = paths.map((path) => {
    const value = valueAt(
      tree,
      path.map((step) => (step === AFTER_LAST ? -1 : step)),
    );
    return tree.span(typeof path.at(-1) === "string" ? tree.fieldOf(value) : value);
  });
  const misfits = serious.filter((found) => items.some((item) => overlaps(found, item)));
  process.stderr.write(
    describeProblems(
      name,
      tree.text,
      misfits.map((found) => ({ ...found, severity: "warning" })),
      process.stderr,
    ),
  );
}
