// `zon get`, `zon set` and `zon unset`.

import { existsSync, statSync } from "node:fs";
import { parseArgs } from "node:util";
import { CONFIG_NAME } from "../files/project-entries";
import { fileName } from "../files/uris";
import { styleShownBy } from "../format/detect";
import { setValue, unsetValue } from "../format/edit-value";
import { formatTree } from "../format/format";
import { CODES } from "../zon/codes";
import { AFTER_LAST, type Path } from "../zon/names";
import { isError, visible } from "../zon/problems";
import { encodeLike } from "../zon/source";
import type { Style } from "../zon/style";
import { isString, stringOf } from "../zon/syntax/literals";
import { parseText, parseTree, requireValid } from "../zon/syntax/parser";
import { readPath, valueAt } from "../zon/syntax/paths";
import { overlaps } from "../zon/text/edits";
import { encodeText } from "../zon/text/utf8";
import { typedJson } from "./convert";
import { Exit, UsageError } from "./exit";
import { type Input, withBytes, withInput } from "./inputs";
import { LocalProject } from "./local-project";
import { describeProblems, reportFaultyInput, reportNotRegular } from "./report";
import { writeFiles } from "./write-file";

/** `readPath`, for a path that was typed on the command line. */
export function pathArgument(spelled: string, mayAppend = false): Path {
  try {
    const path = readPath(spelled);
    if (!mayAppend && path.includes(AFTER_LAST))
      throw new Error("`[]` appends, so only `zon set` takes it. The last item is `[-1]`.");
    return path;
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

export function get(args: string[]): Promise<Exit> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { json: { type: "boolean" } } });
  if (positionals.length < 1 || positionals.length > 2)
    throw new UsageError("`zon get` takes a path, and a file or standard input.");
  const path = pathArgument(positionals[0]);
  return withInput(positionals[1], async (input) => {
    const tree = requireValid(parseTree(input.bytes));
    const node = valueAt(tree, path);
    let text: string;
    if (values.json) text = await typedJson(input, tree, path);
    else if (isString(tree, node)) text = `${stringOf(tree, node)}\n`;
    else text = formatTree(parseText(tree.source(node)), styleShownBy(tree));
    process.stdout.write(process.stdout.isTTY ? text.replace(/[^\n\t]+/g, visible) : encodeText(text));
    return Exit.Fine;
  });
}

export async function set(args: string[]): Promise<Exit> {
  // A value such as `-1` is no flag.
  const flagAt = args.slice(0, args.includes("--") ? args.indexOf("--") : undefined).indexOf("--parents");
  const [spelled, value, file, ...more] = args.filter((argument, index) => argument !== "--" && index !== flagAt);
  if (file === undefined || more.length > 0) throw new UsageError("`zon set` takes a path, a value and a file.");
  const path = pathArgument(spelled, true);
  try {
    requireValid(parseTree(value));
  } catch (error) {
    const status = reportFaultyInput("<value>", error);
    if (/^\w/.test(value))
      process.stderr.write(`zon: hint: a string needs its double quotes past the shell, as in '"1.2.0"'.\n`);
    return status;
  }
  return rewrite(file, async (input, style, project) => {
    const text = setValue(input.bytes, path, value, style, { parents: flagAt >= 0 });
    await reportMisfit(project, withBytes(input, encodeText(text)), path);
    return text;
  });
}

/** The value is written all the same: a script may be halfway through several changes. */
async function reportMisfit(project: LocalProject, input: Input, path: Path): Promise<void> {
  const { tree, problems } = await project.diagnostics(input);
  const value = valueAt(
    tree,
    path.map((step) => (step === AFTER_LAST ? -1 : step)),
  );
  const item = tree.span(typeof path.at(-1) === "string" ? tree.fieldOf(value) : value);

  const misfits = problems.filter(
    (found) =>
      overlaps(found, item) &&
      (isError(found) || found.severity === "warning") &&
      found.code !== "missing-hash" &&
      CODES[found.code].group !== "syntax",
  );
  process.stderr.write(
    describeProblems(
      input.name,
      tree.text,
      misfits.map((found) => ({ ...found, severity: "warning" })),
      process.stderr,
    ),
  );
}

export function unset(args: string[]): Promise<Exit> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  if (positionals.length !== 2) throw new UsageError("`zon unset` takes a path and a file.");
  const path = pathArgument(positionals[0]);
  if (path.length === 0) throw new UsageError("The top-level value cannot be removed.");
  return rewrite(positionals[1], async ({ bytes }) => unsetValue(bytes, path));
}

/** Changes a file in place, or standard input on its way to standard output. */
async function rewrite(
  file: string,
  change: (input: Input, style: Style, project: LocalProject) => Promise<string>,
): Promise<Exit> {
  if (file !== "-" && existsSync(file) && !statSync(file).isFile()) return reportNotRegular(file);
  return withInput(file, async (input) => {
    const project = new LocalProject([file]);
    // These commands are one way to fix a style file.
    const resolved = await (fileName(input.uri) === CONFIG_NAME
      ? project.analysis.styleOf(input.uri)
      : project.styleOf(input.uri));
    if (!resolved) return Exit.Trouble;
    const bytes = encodeLike(input.bytes, await change(input, resolved.style, project));
    if (input.path === undefined) process.stdout.write(bytes);
    else if (Buffer.compare(bytes, input.bytes) !== 0)
      await writeFiles({ path: input.path, before: input.bytes, after: bytes });
    return Exit.Fine;
  });
}
