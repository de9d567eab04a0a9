// Turns a snippet into what a feature is called with. `|` marks the cursor.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { codeActions } from "../../server/src/features/code-actions";
import { completion } from "../../server/src/features/completion/completion";
import { roleOf, ZonDocument } from "../../server/src/features/document";
import { checkMeaning, meaningOfRole } from "../../server/src/features/meaning";
import { nodeFiles } from "../../server/src/files/node-files";
import { TypeLinker } from "../../server/src/types/linker";
import { typeCommentOf } from "../../server/src/types/type-comment";
import { tempFolder } from "./temp";

export const readAsset = async (name) => nodeFiles.read(pathToFileURL(`dist/${name}`).href);

export function snippet(marked, uri = "untitled:snippet") {
  const lines = TextDocument.create(uri, "zon", 1, marked.replace("|", ""));
  const document = new ZonDocument(lines);
  const position = lines.positionAt(Math.max(marked.indexOf("|"), 0));
  return {
    document,
    position,
    meaning: meaningOfRole(roleOf(uri)),
    textOf: (range) => lines.getText(range),
    apply: (edits) => TextDocument.applyEdits(lines, edits),
    problems() {
      return [...document.tree.problems, ...checkMeaning(document.tree, this.meaning)];
    },
    complete() {
      return completion(document, this.position, { meaning: this.meaning, files: nodeFiles, snippets: true });
    },
    /** The text after each action of that kind, by title. */
    actions(kind) {
      const params = { range: { start: this.position, end: this.position }, context: { only: [kind] } };
      const actions = codeActions(document, params, { problems: this.problems(), meaning: this.meaning, style: {} });
      return Object.fromEntries(actions.map(({ title, edit }) => [title, this.apply(edit.changes[uri])]));
    },
  };
}

/** A snippet that is the file `name` among other files, with its type looked up as the server would. */
export async function snippetIn(files, name, marked, globs) {
  const folder = tempFolder({ ...files, [name]: marked.replace("|", "") });
  const uri = pathToFileURL(join(folder, name)).href;
  const result = snippet(marked, uri);
  if (result.meaning.role === "data") {
    const request = { uri, globs, comment: typeCommentOf(result.document.text), roots: [pathToFileURL(folder).href] };
    Object.assign(result.meaning, await new TypeLinker(nodeFiles, readAsset).link(request));
  }
  return { ...result, folder };
}
