import { parseArgs } from "node:util";
import { CONFIG_NAME } from "../files/project-entries";
import { styleShownBy } from "../format/detect";
import { allProblemsOf } from "../project/find-context";
import type { FileContext } from "../project/problems/file-context";
import { fixAllEdits } from "../project/problems/fixes";
import { countOf } from "../types/wording";
import type { Problem } from "../zon/problems";
import { isError } from "../zon/problems";
import { encodeLike } from "../zon/source";
import { parseAsZig } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { applyEdits } from "../zon/text/edits";
import { Exit, UsageError } from "./exit";
import { WALK_FLAGS } from "./flags";
import { type ProblemRecord, toAnnotation, toRecords } from "./formats";
import { forEachInput, type Input } from "./inputs";
import { LocalProject } from "./local-project";
import { withWildcardsExpanded } from "./paths";
import { describeProblems } from "./report";
import { printClosing } from "./terminal";
import { replaceFile } from "./write-file";

const FORMATS = ["text", "json", "github"];

interface Examined {
  tree: Tree;
  context: FileContext;
  problems: Problem[];
}

export async function check(args: string[]): Promise<Exit> {
  const { values, positionals: typed } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...WALK_FLAGS,
      json: { type: "boolean" },
      format: { type: "string" },
      fix: { type: "boolean" },
      "error-on-warnings": { type: "boolean" },
    },
  });
  const positionals = withWildcardsExpanded(typed);
  const { format = values.json ? "json" : "text" } = values;
  if (!FORMATS.includes(format)) throw new UsageError("--format must be text, json or github.");
  if (values.json && format !== "json") throw new UsageError(`--json and --format ${format} contradict each other.`);
  const project = new LocalProject(positionals, values.fix);
  // The fixed text of standard input takes standard output for itself.
  const output = values.fix && (values.stdin || positionals.includes("-")) ? process.stderr : process.stdout;
  const records: ProblemRecord[] = [];
  const counts = { files: 0, fixed: 0, errors: 0, warnings: 0 };

  let isHeldUp = false;
  const examine = async (input: Input, tree: Tree): Promise<Examined> => {
    const context = await project.contextOfInput(input, tree);
    const problems = await allProblemsOf(project.query, input.uri, tree, context);
    return { tree, context, problems: problems.filter(({ severity }) => severity !== "hint") };
  };
  const fix = async (input: Input, examined: Examined): Promise<Examined> => {
    const { tree, context, problems } = examined;
    const resolved = await project.styleOf(input.uri);
    isHeldUp ||= !resolved;
    const isWritable = resolved && !problems.some(({ code }) => code === "unsupported-encoding");
    const edits =
      isWritable && problems.length > 0
        ? fixAllEdits(tree, problems, context, { ...styleShownBy(tree), ...resolved.style })
        : [];
    const bytes = edits.length > 0 ? encodeLike(input.bytes, applyEdits(tree.text, edits)) : input.bytes;
    if (input.path === undefined) process.stdout.write(bytes);
    else if (edits.length > 0) await replaceFile(input.path, bytes);
    counts.fixed += Math.sign(edits.length);
    return edits.length > 0 ? examine(input, parseAsZig(bytes)) : examined;
  };

  const status = await forEachInput(positionals, project.walk(values), async (input) => {
    // What is written back must come from the very bytes that were read.
    const isShared = input.path !== undefined && !values.fix;
    const examined = await examine(
      input,
      isShared ? await project.query.parsedOnce(input.uri, input.bytes) : parseAsZig(input.bytes),
    );
    const { tree, problems } = values.fix ? await fix(input, examined) : examined;
    counts.files++;
    if (problems.length === 0) return Exit.Fine;
    counts.errors += problems.filter(isError).length;
    counts.warnings += problems.filter(({ severity }) => severity === "warning").length;
    if (format === "text") output.write(describeProblems(input.name, tree.text, problems, output));
    else records.push(...toRecords(input.name, tree.text, problems));
    const fails = (found: Problem): boolean =>
      isError(found) || (found.severity === "warning" && values["error-on-warnings"] === true);
    return problems.some(fails) ? Exit.Faulty : Exit.Fine;
  });
  if (format === "json") output.write(`${JSON.stringify(records, undefined, 2)}\n`);
  else if (format === "github") output.write(records.map(toAnnotation).join(""));
  else {
    const fixed = values.fix ? `; ${counts.fixed} fixed` : "";
    printClosing(
      `${countOf(counts.errors, "error")} and ${countOf(counts.warnings, "warning")} in ${countOf(counts.files, "file")}${fixed}.`,
    );
  }
  if (!isHeldUp) return status;
  process.stderr.write(`zon: nothing below a faulty ${CONFIG_NAME} was fixed.\n`);
  return Exit.Trouble;
}
