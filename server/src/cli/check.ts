import { parseArgs } from "node:util";
import { CONFIG_NAME } from "../files/project-entries";
import { styleShownBy } from "../format/detect";
import { countOf } from "../types/wording";
import { isError, type Problem } from "../zon/problems";
import { encodeLike } from "../zon/source";
import { applyEdits } from "../zon/text/edits";
import { Exit, UsageError } from "./exit";
import { WALK_FLAGS } from "./flags";
import { type ProblemRecord, toAnnotation, toRecords } from "./formats";
import { FileInput, forEachInput, type Input, withBytes } from "./inputs";
import { LocalProject } from "./local-project";
import { withWildcardsExpanded } from "./paths";
import { describeProblems, reportIoFailure } from "./report";
import { printClosing } from "./terminal";
import { writeFiles } from "./write-file";

const FORMATS = ["text", "json", "github"];

export async function check(args: string[]): Promise<Exit> {
  const { values, positionals: typed } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...WALK_FLAGS,
      json: { type: "boolean" },
      format: { type: "string" },
      fix: { type: "boolean" },
      type: { type: "string" },
      "error-on-warnings": { type: "boolean" },
    },
  });
  const positionals = withWildcardsExpanded(typed);
  const { format = values.json ? "json" : "text" } = values;
  if (!FORMATS.includes(format)) throw new UsageError("--format must be text, json or github.");
  if (values.json && format !== "json") throw new UsageError(`--json and --format ${format} contradict each other.`);
  const project = new LocalProject(positionals, values.fix, values.type);
  // The fixed text of standard input takes standard output for itself.
  const output = values.fix && (values.stdin || positionals.includes("-")) ? process.stderr : process.stdout;
  const records: ProblemRecord[] = [];
  const counts = { files: 0, fixed: 0, errors: 0, warnings: 0 };

  let isHeldUp = false;

  /** Gives what there is to check afterwards. */
  const fix = async (input: Input): Promise<Input> => {
    const { bytes: before, path, uri } = input;
    const checked = await project.diagnostics(input);
    const { tree, problems } = checked;
    const resolved = await project.styleOf(uri);
    isHeldUp ||= !resolved;
    const isWritable = resolved && !problems.some(({ code }) => code === "unsupported-encoding");
    const style = { ...styleShownBy(tree), ...resolved?.style };
    const edits = isWritable
      ? await project.analysis.fixAll(checked, style, { hints: false, reasons: false, flag: project.flag })
      : [];
    const bytes = edits.length > 0 ? encodeLike(before, applyEdits(tree.text, edits)) : before;
    if (path === undefined) process.stdout.write(bytes);
    // The analysis may have read the file earlier than this command did, and its text is what the edits are for.
    else if (edits.length > 0) await writeFiles({ path, before: encodeLike(before, tree.text), after: bytes });
    counts.fixed += Math.sign(edits.length);
    return path === undefined ? withBytes(input, bytes) : new FileInput(path, uri);
  };

  const report = async (input: Input, from: LocalProject): Promise<Exit> => {
    const { tree, problems } = await from.diagnostics(input);
    counts.files++;
    if (problems.length === 0) return Exit.Fine;
    counts.errors += problems.filter(isError).length;
    counts.warnings += problems.filter(({ severity }) => severity === "warning").length;
    if (format === "text") output.write(describeProblems(input.name, tree.text, problems, output));
    else records.push(...toRecords(input.name, tree.text, problems));
    const fails = (found: Problem): boolean =>
      isError(found) || (found.severity === "warning" && values["error-on-warnings"] === true);
    return problems.some(fails) ? Exit.Faulty : Exit.Fine;
  };

  const fixed: Input[] = [];
  let status = await forEachInput(positionals, project.walkWithNamed(values), async (input) => {
    if (!values.fix) return report(input, project);
    fixed.push(await fix(input));
    return Exit.Fine;
  });
  // A fix in one file can bear on another, so what is left is found afresh.
  const afterwards = counts.fixed > 0 ? new LocalProject(positionals, false, values.type) : project;
  for (const input of fixed)
    status = Math.max(
      status,
      await report(input, afterwards).catch((error: unknown) => reportIoFailure(input.name, error)),
    );
  if (format === "json") output.write(`${JSON.stringify(records, undefined, 2)}\n`);
  else if (format === "github") output.write(records.map(toAnnotation).join(""));
  else {
    const done = values.fix ? `; ${counts.fixed} fixed` : "";
    printClosing(
      `${countOf(counts.errors, "error")} and ${countOf(counts.warnings, "warning")} in ${countOf(counts.files, "file")}${done}.`,
    );
  }
  if (!isHeldUp) return status;
  process.stderr.write(`zon: nothing below a faulty ${CONFIG_NAME} was fixed.\n`);
  return Exit.Trouble;
}
