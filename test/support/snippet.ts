// Turns a snippet into what a feature is called with. `|` marks the cursor.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { buildZigParser } from "../../scripts/zig-parser.mjs";
import { problemsOf } from "../../server/src/analysis/diagnostics";
import { contextOfName } from "../../server/src/analysis/file-context";
import { fixAllEdits } from "../../server/src/analysis/fixes";
import { AnalysisHost } from "../../server/src/analysis/host";
import { codeActions, fixAllActions } from "../../server/src/features/code-actions";
import { completion } from "../../server/src/features/completion/completion";
import { ZonDocument } from "../../server/src/features/document";
import { nodeFiles, uriOfPath } from "../../server/src/files/node-files";
import { readSettings } from "../../server/src/lsp/startup/settings";
import { parseText } from "../../server/src/zon/syntax/parser";
import { applyEdits } from "../../server/src/zon/text/edits";
import { encodeText } from "../../server/src/zon/text/utf8";
import { tempFolder } from "./temp";

export const readAsset = async () => readFileSync(buildZigParser());

/** A text after all safe fixes, for a file that needs no project. */
export async function fixedAll(text, context = contextOfName("memory:/data.zon")) {
  const check = (tree) => ({ tree, context, problems: problemsOf(tree, context) });
  return applyEdits(text, await fixAllEdits(check(parseText(text)), {}, check));
}

/** What an editor inserts for a snippet when each stop is left as it is, with `|` at the first if asked. */
export function expanded(text, cursor = "") {
  const stop = /\\(.)|\$\{(\d+):((?:[^\\}]|\\.)*)\}|\$\{(\d+)\|((?:[^\\,|]|\\.)*)(?:[^\\|]|\\.)*\|\}|\$(\d+)/g;
  return text.replace(stop, (_, escaped, first, placeholder, second, choice, third) => {
    const mark = (first ?? second ?? third) === "1" ? cursor : "";
    return escaped ?? mark + (placeholder ?? choice ?? "").replace(/\\(.)/g, "$1");
  });
}

export function snippet(marked, uri = "untitled:snippet", project = new AnalysisHost({ files: nodeFiles, readAsset })) {
  const lines = TextDocument.create(uri, "zon", 1, marked.replace("|", ""));
  const document = new ZonDocument(lines);
  const position = lines.positionAt(Math.max(marked.indexOf("|"), 0));
  return {
    document,
    tree: document.tree,
    analysis: project.analysis(),
    position,
    context: contextOfName(uri),
    style: {},
    textOf: (range) => lines.getText(range),
    apply: (edits) => TextDocument.applyEdits(lines, edits),
    problems() {
      return this.allProblems ?? problemsOf(document.tree, this.context);
    },
    completionList(snippets = true) {
      const options = { style: this.style, snippets, asIs: true, isVsCode: true };
      return completion(project.analysis(), this, this.position, options);
    },
    async complete(snippets) {
      return (await this.completionList(snippets)).items;
    },
    /** The text after accepting a completion. */
    accept({ textEdit, additionalTextEdits = [], insertTextFormat }, cursor) {
      const newText = insertTextFormat === 2 ? expanded(textEdit.newText, cursor) : textEdit.newText;
      return this.apply([...additionalTextEdits, { ...textEdit, newText }]);
    },
    /** The text after each action of that kind, by title. Those that only silence are left out unless asked for. */
    async actions(kind, withIgnoring = false) {
      const params = { range: { start: this.position, end: this.position }, context: { only: [kind] } };
      const [file, { analysis, style }] = [{ ...this, problems: this.problems() }, this];
      const fixAll = () => analysis.fixAll(file, style, { inferred: this.context });
      const actions = kind.startsWith("source")
        ? fixAllActions(document, await fixAll())
        : await codeActions(analysis, file, params, { style, fixAll });
      const kept = actions.filter(({ title }) => withIgnoring || !title.startsWith("Ignore"));
      return Object.fromEntries(kept.map(({ title, edit }) => [title, this.apply(edit.changes[uri])]));
    },
  };
}

/** A project of the given files, as the server has it for a workspace folder. */
export function projectOf(files, fileSystem = nodeFiles, globs = undefined) {
  const folder = tempFolder(files);
  const project = new AnalysisHost({
    files: fileSystem,
    readAsset,
    settingsOf: async () => readSettings([{ types: globs }], console.error),
  });
  project.roots = [uriOfPath(folder)];
  return { project, folder, uriOf: (name) => uriOfPath(join(folder, name)) };
}

/** The link of a file of such a project. */
export const linkIn = async (project, uri, options) => (await project.analysis().fileOf(uri, options)).context.link;

/** A snippet that is the file `name` among other files, with its type looked up as the server would. */
export async function snippetIn(files, name, marked, globs) {
  const content = encodeText(marked.replace("|", ""));
  const { project, folder, uriOf } = projectOf({ ...files, [name]: content }, nodeFiles, globs);
  const uri = uriOf(name);
  const result = snippet(marked, uri, project);
  const { context, problems } = await project.analysis().diagnostics(uri);
  return { ...result, folder, project, context, allProblems: problems };
}
