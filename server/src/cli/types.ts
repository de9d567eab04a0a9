import { relative } from "node:path";
import { parseArgs } from "node:util";
import { gapsOf } from "../analysis/file-context";
import { describeLink } from "../config/link";
import { type GitAddress, programNameOf } from "../files/git-address";
import { pathOfUri } from "../files/node-files";
import { Refusal } from "../files/programs";
import { excerpt, visible, withoutPasswords } from "../zon/problems";
import { Exit } from "./exit";
import { WALK_FLAGS } from "./flags";
import { forEachInput, type Input } from "./inputs";
import { LocalProject } from "./local-project";
import { withWildcardsExpanded } from "./paths";
import { colorsFor } from "./terminal";

export function types(args: string[]): Promise<Exit> {
  const options = { ...WALK_FLAGS, fetch: { type: "boolean" }, type: { type: "string" } } as const;
  const { values, positionals: typed } = parseArgs({ args, allowPositionals: true, options });
  const positionals = withWildcardsExpanded(typed);
  const project = new LocalProject(positionals, false, values.type);
  const fetches = new Map<string, Exit>();
  const fetchFor = async (input: Input): Promise<Exit> => {
    const address = (await project.fileOf(input)).context.link?.program?.address;
    if (!address) return Exit.Fine;
    const key = `${address.url}#${address.ref}`;
    if (!fetches.has(key)) {
      fetches.set(key, await fetchWithProgress(address));
      await project.afterFetch();
    }
    return fetches.get(key) ?? Exit.Fine;
  };
  const colors = colorsFor(process.stdout);
  return forEachInput(positionals, project.walkWithNamed(values), async (input) => {
    const status = values.fetch ? await fetchFor(input) : Exit.Fine;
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
    return status;
  });
}

async function fetchWithProgress(address: GitAddress): Promise<Exit> {
  const { stderr } = process;
  const title = `Fetching ${visible(withoutPasswords(address.url))}`;
  stderr.write(title);
  try {
    const { fetchProgram } = await import("../files/node-program-cache");
    await fetchProgram(address, { onProgress: (size) => stderr.isTTY && stderr.write(`\r${title}: ${size}`) });
    stderr.write("\n");
    return Exit.Fine;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    stderr.write(`\nzon: ${excerpt(programNameOf(address))} was not fetched: ${error.message}.\n`);
    return Exit.Trouble;
  }
}
