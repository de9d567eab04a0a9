// `zon get`.

import { parseArgs } from "node:util";
import { styleShownBy } from "../format/detect";
import { formatTree } from "../format/format";
import { minify } from "../format/minify";
import { EVERY_ITEM, type Path } from "../zon/names";
import { visible } from "../zon/problems";
import { isString, stringOf } from "../zon/syntax/literals";
import { parseText, parseTree, requireValid } from "../zon/syntax/parser";
import { type Match, matchesOfPath, requireMatches } from "../zon/syntax/paths";
import type { Node, Tree } from "../zon/syntax/tree";
import { encodeText } from "../zon/text/utf8";
import { typedJson } from "./convert";
import { Exit, UsageError } from "./exit";
import { type Input, withInput } from "./inputs";
import { LocalProject } from "./local-project";
import { withSlashes, withWildcardsExpanded } from "./paths";
import { forEachFile, isSeveral, pathArgument, reportNoFileHas } from "./value-paths";

export async function get(args: string[]): Promise<Exit> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { json: { type: "boolean" } } });
  const [spelled, ...typed] = positionals;
  if (spelled === undefined) throw new UsageError("`zon get` takes a path, and files, folders or standard input.");
  const path = pathArgument(spelled, { mayRepeat: true });
  const files = withWildcardsExpanded(typed);
  const project = new LocalProject(files.length > 0 ? files : ["-"]);
  if (!isSeveral(files))
    return withInput(files[0], async (input) => {
      const tree = requireValid(parseTree(input.bytes));
      const found = requireMatches(tree, path);
      print(
        values.json
          ? await jsonOf(input, tree, path, found, project)
          : found.map(({ node }) => textAt(tree, node)).join(""),
      );
      return Exit.Fine;
    });

  const members: string[] = [];
  let count = 0;
  const status = await forEachFile(files, project.walk({}), async (input) => {
    const tree = requireValid(parseTree(input.bytes));
    const found = matchesOfPath(tree, path);
    if (!found) return Exit.Fine;
    count++;
    if (values.json) {
      const json = await jsonOf(input, tree, path, found, project);
      members.push(`${JSON.stringify(withSlashes(input.name))}: ${json.trimEnd()}`);
    } else print(found.map(({ node }) => `${visible(input.name)}: ${textAt(tree, node, true)}`).join(""));
    return Exit.Fine;
  });
  if (values.json) print(jsonList("{}", members));
  return Math.max(status, count > 0 ? Exit.Fine : reportNoFileHas(path));
}

function print(text: string): void {
  process.stdout.write(process.stdout.isTTY ? text.replace(/[^\n\t]+/g, visible) : encodeText(text));
}

function textAt(tree: Tree, node: Node, isOneLine = false): string {
  if (isString(tree, node)) return `${stringOf(tree, node)}\n`;
  const value = parseText(tree.source(node));
  const style = styleShownBy(tree);
  return isOneLine ? formatTree(parseText(minify(value)), { ...style, wrap: "preserve" }) : formatTree(value, style);
}

/** With `[*]` it is an array, however many values there are. */
async function jsonOf(
  input: Input,
  tree: Tree,
  path: Path,
  found: readonly Match[],
  project: LocalProject,
): Promise<string> {
  const texts: string[] = [];
  for (const match of found) texts.push(await typedJson(input, tree, match, project));
  return path.includes(EVERY_ITEM)
    ? jsonList(
        "[]",
        texts.map((text) => text.trimEnd()),
      )
    : texts[0];
}

/** The parts are JSON already, whose numbers would lose digits in `JSON.parse`. */
function jsonList([open, close]: string, parts: readonly string[]): string {
  return parts.length === 0
    ? `${open}${close}\n`
    : `${open}\n  ${parts.join(",\n").replaceAll("\n", "\n  ")}\n${close}\n`;
}
