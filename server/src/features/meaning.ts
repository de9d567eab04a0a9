import type { FileSystem } from "../files/file-system";
import { WRAP_MODES } from "../format/options";
import { readStyle } from "../format/style-file";
import { checkPackageFiles } from "../manifest/package-files";
import { checkManifest } from "../manifest/rules";
import { MANIFEST } from "../manifest/shape";
import { checkAgainst } from "../types/checker";
import type { TypeLink } from "../types/linker";
import { type Member, membersByName, VOID, type ZigType } from "../types/model";
import { type Problem, ProblemList } from "../zon/problems";
import type { Tree } from "../zon/syntax/tree";
import type { Role } from "./document";

/** What is known about a document beyond its text. */
export interface Meaning extends TypeLink {
  role: Role;
}

function styleOption(name: string, tags: readonly string[], doc: string): Member {
  const members = membersByName(tags.map((tag) => ({ name: tag, type: VOID, required: false })));
  return { name, doc, required: false, type: { kind: "enum", name, members, open: true } };
}

/** For completion and hover; `readStyle` does the checking. */
const STYLE: ZigType = {
  kind: "struct",
  name: "",
  open: true,
  members: membersByName([
    styleOption("wrap", WRAP_MODES, "Which containers get one item a line. `.preserve` is exactly `zig fmt`."),
    styleOption("indent", ["tab"], "A number of spaces, or `.tab`."),
  ]),
};

/** All that a file's name tells; a data file's type has to be looked for. */
export function meaningOfRole(role: Role): Meaning {
  return { role, type: role === "manifest" ? MANIFEST : role === "style" ? STYLE : undefined };
}

/** All problems that a document has beyond its syntax, those that need a look at other files included. */
export async function checkBeyondSyntax(
  tree: Tree,
  uri: string,
  meaning: Meaning,
  files: FileSystem,
): Promise<Problem[]> {
  const problems = checkMeaning(tree, meaning);
  return meaning.role === "manifest" ? [...problems, ...(await checkPackageFiles(tree, uri, files))] : problems;
}

/** The problems beyond syntax that the document's own text shows. */
export function checkMeaning(tree: Tree, { role, type, failure }: Meaning): Problem[] {
  const problems = new ProblemList();
  if (role === "manifest") checkManifest(tree, problems);
  else if (role === "style") for (const found of readStyle(tree).problems) problems.add(found);
  else if (type) checkAgainst(tree, type, problems);
  if (failure) problems.add(failure);
  return problems.sorted();
}
