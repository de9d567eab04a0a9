import { parseArgs } from "node:util";
import { roleOf } from "../features/document";
import { checkBeyondSyntax, meaningOfRole } from "../features/meaning";
import { nodeFiles, readBundledAsset } from "../files/node-files";
import { TypeLinker } from "../types/linker";
import { typeCommentOf } from "../types/type-comment";
import { byPosition, isError, type Problem } from "../zon/problems";
import { parseAsZig } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { Locator } from "../zon/text/lines";
import { Exit } from "./exit";
import { forEachInput, type Input, uriOf } from "./inputs";
import { describeProblems, noteOf } from "./report";

export async function check(args: string[]): Promise<Exit> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { stdin: { type: "boolean" }, json: { type: "boolean" } },
  });
  const linker = new TypeLinker(nodeFiles, readBundledAsset);
  const fallbackRoots = [...positionals, "."].map(uriOf);
  const records: object[] = [];

  const problemsOf = async ({ uri, isNamed }: Input, tree: Tree): Promise<Problem[]> => {
    const role = roleOf(uri);
    const comment = typeCommentOf(tree.text);
    const link =
      role === "data" && (isNamed || comment) ? await linker.link({ uri, comment, roots: [], fallbackRoots }) : {};
    return byPosition([
      ...tree.problems,
      ...(await checkBeyondSyntax(tree, uri, { ...meaningOfRole(role), ...link }, nodeFiles)),
    ]);
  };

  const status = await forEachInput(
    positionals,
    { useStdin: values.stdin === true, rewrites: false },
    async (input) => {
      const tree = parseAsZig(input.bytes);
      const problems = await problemsOf(input, tree);
      if (values.json) records.push(...toRecords(input.name, tree.text, problems));
      else if (problems.length > 0) process.stdout.write(describeProblems(input.name, tree.text, problems));
      return problems.some(isError) ? Exit.Faulty : Exit.Fine;
    },
  );
  if (values.json) process.stdout.write(`${JSON.stringify(records, undefined, 2)}\n`);
  return status;
}

function toRecords(path: string, text: string, problems: readonly Problem[]): object[] {
  const starts = new Locator(text);
  const ends = new Locator(text);
  return problems.map((found) => {
    const { line: endLine, column: endColumn } = ends.locate(found.end);
    const { severity, code, message } = found;
    return {
      path,
      ...starts.locate(found.start),
      endLine,
      endColumn,
      severity,
      code,
      message,
      related: noteOf(path, text, found),
    };
  });
}
