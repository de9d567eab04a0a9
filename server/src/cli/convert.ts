import { parseArgs } from "node:util";
import { linkOfFlag } from "../config/type-comment";
import { draftOf, layOutDraft } from "../json/from-json";
import { treeToJson } from "../json/to-json";
import { expectedAt } from "../types/lookup";
import { UNKNOWN, type ZigType } from "../types/model";
import { guideOf } from "../types/walk";
import { DocumentError, generateZigType, type NamedDocument } from "../zig/generate/generate";
import { whyUnwritable } from "../zon/names";
import { decodeSource } from "../zon/source";
import { parseText, parseTree, requireValid } from "../zon/syntax/parser";
import type { Match } from "../zon/syntax/paths";
import { ROOT, type Tree } from "../zon/syntax/tree";
import { encodeText } from "../zon/text/utf8";
import { Exit, UsageError } from "./exit";
import { STYLE_FLAGS, styleOfFlags, unusableType } from "./flags";
import { type Input, withInput } from "./inputs";
import { LocalProject } from "./local-project";
import { uriOf, withWildcardsExpanded } from "./paths";
import { describeProblems, reportFaultyInput } from "./report";

function onlyPath(positionals: readonly string[]): string | undefined {
  if (positionals.length > 1) throw new UsageError("Only one file can be converted at a time.");
  return positionals[0];
}

export async function fromJsonCommand(args: string[]): Promise<Exit> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { ...STYLE_FLAGS, type: { type: "string" } },
  });
  const flags = styleOfFlags(values);
  const project = new LocalProject(positionals.length > 0 ? positionals : ["-"]);
  const guide = values.type === undefined ? undefined : guideOf(await namedType(project, values.type));
  return withInput(onlyPath(positionals), async ({ name, uri, bytes }) => {
    const style = (await project.styleOf(uri))?.style;
    if (!style) return Exit.Trouble;
    const draft = draftOf(bytes, () => guide);
    // Of a style file's modes, only `fit` says anything about new text.
    const text = layOutDraft(draft, { ...style, wrap: style.wrap === "fit" ? "fit" : "fields", ...flags });
    if (draft.warnings.length > 0)
      process.stderr.write(describeProblems(name, decodeSource(bytes).text, draft.warnings, process.stderr));
    process.stdout.write(text);
    return Exit.Fine;
  });
}

async function namedType(project: LocalProject, link: string): Promise<ZigType> {
  const flag = linkOfFlag(link, uriOf("."));
  const found = (await project.analysis.contextForText(uriOf("<stdin>"), parseText(".{}"), { flag, hints: false }))
    .link;
  if (found?.kind === "off") throw unusableType(link, found);
  // Comptime code may have changed anything about the type that it was given.
  return found?.kind === "typed" && !found.parseOptions?.isWrapped ? found.type : UNKNOWN;
}

export async function toJsonCommand(args: string[]): Promise<Exit> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { type: { type: "string" } } });
  const type = values.type === undefined ? undefined : await namedType(new LocalProject(["-"]), values.type);
  return withInput(onlyPath(positionals), async (input) => {
    const tree = requireValid(parseTree(input.bytes));
    process.stdout.write(
      type
        ? treeToJson(tree, { asStdJson: true }, guideOf(type))
        : await typedJson(input, tree, { node: ROOT, path: [] }),
    );
    return Exit.Fine;
  });
}

/** A value as JSON. Only an empty container needs the type, so only then is it looked for. */
export async function typedJson(
  input: Input,
  tree: Tree,
  { node: root, path }: Pick<Match, "node" | "path">,
  project?: LocalProject,
): Promise<string> {
  let hasEmpty = false;
  for (let node = root; node < tree.next(root) && !hasEmpty; node++)
    hasEmpty = tree.isContainer(node) && tree.isEmpty(node);
  const type = hasEmpty ? (await (project ?? new LocalProject([input.name])).fileOf(input)).context.type : undefined;
  return treeToJson(tree, {}, type && guideOf(expectedAt(type, path).type), root);
}

export async function toZigCommand(args: string[]): Promise<Exit> {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { name: { type: "string" } } });
  if (values.name !== undefined && whyUnwritable(values.name))
    throw new UsageError("--name takes the name of the type.");
  const documents: NamedDocument[] = [];
  for (const path of positionals.length > 0 ? withWildcardsExpanded(positionals) : ["-"]) {
    const status = await withInput(path, async ({ name, bytes }) => {
      documents.push({
        name,
        source: bytes,
        isJson: /\.zon$/i.test(name) ? false : /\.(?:nd)?json[cl]?$/i.test(name) || undefined,
      });
      return Exit.Fine;
    });
    if (status !== Exit.Fine) return status;
  }
  try {
    process.stdout.write(encodeText(generateZigType(documents, values.name)));
    return Exit.Fine;
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    return reportFaultyInput(error.document.name, error.cause);
  }
}
