import { parseArgs } from "node:util";
import { memberToRename, nameAsTyped, RenameRefused, renameEdit, requireComplete } from "../features/rename";
import { visible } from "../zon/problems";
import { requireValid } from "../zon/syntax/parser";
import { valueAt } from "../zon/syntax/paths";
import { Kind } from "../zon/syntax/tree";
import { Exit, UsageError } from "./exit";
import { withInput } from "./inputs";
import { LocalProject } from "./local-project";
import { uriOf } from "./paths";
import { applyProjectEdit } from "./project-edit";
import { pathArgument } from "./value-paths";

export function rename(args: string[]): Promise<Exit> {
  const options = { tag: { type: "boolean" }, diff: { type: "boolean" } } as const;
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options });
  const [spelled, typed, name] = positionals;
  if (positionals.length !== 3 || name === "-")
    throw new UsageError("`zon rename` takes a path, a new name and a file.");
  const path = pathArgument(spelled);
  if (!values.tag && typeof path.at(-1) !== "string")
    throw new UsageError("The path must end in the field to rename. For the tag that it holds, pass --tag.");
  return withInput(name, async (input) => {
    const project = new LocalProject([name]);
    const file = await project.fileOf(input);
    const tree = requireValid(file.tree);
    const value = valueAt(tree, path);
    // A union's tag is the one field of its value.
    const node = !values.tag
      ? tree.fieldOf(value)
      : tree.kind(value) === Kind.Struct && tree.count(value) === 1
        ? tree.firstItem(value)
        : value;
    try {
      const member = await memberToRename(project.analysis, file, tree.start(node));
      const to = nameAsTyped(typed);
      if (to === member.name) return Exit.Fine;
      const edit = await renameEdit(project.analysis, file, member, to, uriOf("."));
      requireComplete(edit, member.name);
      const doubtful = edit
        .dropDoubtful()
        .map((place) => `${place}: warning: not renamed, as it is unclear whether this is a use`);
      const status = await applyProjectEdit(edit, values.diff === true);
      for (const line of [...doubtful, ...edit.notes.map((note) => `zon: warning: ${note}`)])
        process.stderr.write(`${line}\n`);
      return status;
    } catch (error) {
      if (!(error instanceof RenameRefused)) throw error;
      process.stderr.write(`${visible(name)}: error: ${error.message}\n`);
      return Exit.Faulty;
    }
  });
}
