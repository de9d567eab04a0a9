import { parseArgs } from "node:util";
import { DETECTING, type ResolvedStyle } from "../config/preferences";
import { describeStyle, passesZigFmt, USUAL_STYLE } from "../format/detect";
import { formatTree, isFormatted } from "../format/format";
import { countOf } from "../types/wording";
import { visible } from "../zon/problems";
import { parseTree } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { encodeText } from "../zon/text/utf8";
import { Exit } from "./exit";
import { STYLE_FLAGS, styleOfFlags, WALK_FLAGS } from "./flags";
import { forEachInput } from "./inputs";
import { LocalProject } from "./local-project";
import { withWildcardsExpanded } from "./paths";
import { reportFaultyInput } from "./report";
import { printClosing } from "./terminal";
import { writeFiles } from "./write-file";

const SMALL_SIZE = 64 * 1024;
/** Enough to tell that a project has a style of its own, which is all that the hint says. */
const FILES_FOR_HINT = 15;
const STYLE_HINT =
  "zon: hint: these files have a style of their own. `zon fmt --detect-style` keeps it, and `zon init` writes it to .zonfmt.zon.\n";

export async function fmt(args: string[]): Promise<Exit> {
  const { values, positionals: typed } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...STYLE_FLAGS,
      ...WALK_FLAGS,
      check: { type: "boolean" },
      diff: { type: "boolean" },
      "detect-style": { type: "boolean" },
    },
  });
  const positionals = withWildcardsExpanded(typed);
  const flags = styleOfFlags(values);
  const rewrites = !values.check && !values.diff;
  const project = new LocalProject(positionals, rewrites);
  const preferences = values["detect-style"] ? DETECTING : {};
  let mayHint = Object.keys(flags).length === 0 && !values["detect-style"];
  const sampled = new Set<string>();
  let [seen, changed] = [0, 0];
  // A write for each name would take as long as checking the file.
  let unformatted = "";

  /** Whether a file that the default changes has another style by intent: that of `zig fmt`, or that of its project. */
  const hasOwnStyle = async (uri: string, tree: Tree, { layout }: ResolvedStyle): Promise<boolean> => {
    if (passesZigFmt(tree)) return !isFormatted(tree, layout);
    if (rewrites) return false;
    const folder = await project.analysis.folderOf(uri);
    if (folder === undefined || sampled.has(folder)) return false;
    sampled.add(folder);
    return describeStyle(await project.analysis.detectedStyleIn(folder, FILES_FOR_HINT)) !== describeStyle(USUAL_STYLE);
  };

  const status = await forEachInput(positionals, project.walk(values), async ({ name, path, uri, bytes }) => {
    const tree = parseTree(bytes);
    const resolved = await project.styleOf(uri, preferences, tree);
    if (!resolved) return Exit.Trouble;
    seen++;
    /** Undefined where it is only known to differ. */
    let text: string | undefined;
    try {
      const style = { ...resolved.layout, ...flags };
      // Most files need no change, and comparing is quicker than writing. A large one is not worth two passes.
      const mayCompare = bytes.length < SMALL_SIZE && !tree.hasErrors && !tree.text.includes("\r");
      if (mayCompare && isFormatted(tree, style)) text = tree.text;
      else if (!mayCompare || rewrites || values.diff) text = formatTree(tree, style);
    } catch (error) {
      return reportFaultyInput(name, error);
    }
    const isSame = text === tree.text && isPlainUtf8(bytes);
    if (text !== undefined && rewrites) {
      if (path === undefined) process.stdout.write(encodeText(text));
      else if (!isSame) await writeFiles({ path, before: bytes, after: encodeText(text) });
    }
    if (isSame) return Exit.Fine;
    changed++;
    if (text !== undefined && values.diff) (await import("./diff")).printDiff(name, bytes, text);
    else if (!rewrites) unformatted += `${visible(name)}\n`;
    else if (path !== undefined) process.stdout.write(`${visible(name)}\n`);
    if (mayHint && resolved.source !== "config" && (await hasOwnStyle(uri, tree, resolved))) {
      process.stderr.write(STYLE_HINT);
      mayHint = false;
    }
    return rewrites ? Exit.Fine : Exit.Faulty;
  });
  if (unformatted) process.stdout.write(unformatted);
  if (!values.stdin && !positionals.includes("-"))
    printClosing(`${changed} of ${countOf(seen, "file")} ${rewrites ? "changed" : "would change"}.`);
  return status;
}

/** Of a file that was read: no byte order mark starts it. */
function isPlainUtf8({ 0: first }: Uint8Array): boolean {
  return first !== 0 && first < 0x80;
}
