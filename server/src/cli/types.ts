import { relative } from "node:path";
import { parseArgs } from "node:util";
import { gapsOf } from "../analysis/file-context";
import { describeLink } from "../config/link";
import { pathOfUri } from "../files/node-files";
import { visible } from "../zon/problems";
import { Exit } from "./exit";
import { WALK_FLAGS } from "./flags";
import { forEachInput } from "./inputs";
import { LocalProject } from "./local-project";
import { withWildcardsExpanded } from "./paths";
import { colorsFor } from "./terminal";

export function types(args: string[]): Promise<Exit> {
  const { values, positionals: typed } = parseArgs({ args, allowPositionals: true, options: WALK_FLAGS });
  const positionals = withWildcardsExpanded(typed);
  const project = new LocalProject(positionals);
  const colors = colorsFor(process.stdout);
  return forEachInput(positionals, project.walkWithNamed(values), async (input) => {
    const { tree, context } = await project.fileOf(input);
    const { kind, type, link } = context;
    let description = `${kind === "manifest" ? "manifest" : "style file"} (built in)`;
    if (link) {
      const { unknown, ignored } = gapsOf(tree, link);
      const origin = describeLink(link, (uri) => relative(".", pathOfUri(uri)));
      const reason = [origin, ignored, unknown && `unknown type, not checked: ${unknown}`].filter(Boolean).join("; ");
      description = `${type ? colors.bold(visible(type.name)) : "no type"} (${reason})`;
    }
    process.stdout.write(`${visible(input.name)}: ${description}\n`);
    return Exit.Fine;
  });
}
