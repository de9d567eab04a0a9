import * as vscode from "vscode";
import type { Status } from "../../server/src/lsp/protocol";
import { Method, type ToZigParams } from "../../server/src/lsp/protocol";
import { chooseFormatStyle, linkToZigType } from "./choosers";
import { fragmentParams, plainRange, replaceRanges, requestConversion, trimmed } from "./conversions";
import type { Language } from "./convert-files";
import { convertFiles, convertToUnsaved, openBeside } from "./convert-files";
import { checkDependencies, fetchDependency } from "./dependencies";
import { showError } from "./messages";
import type { ServerHandle } from "./server-handle";

export function registerCommands(server: ServerHandle): vscode.Disposable[] {
  const inEditor =
    (run: (server: ServerHandle, editor: vscode.TextEditor) => Promise<void>) => async (): Promise<void> => {
      const editor = vscode.window.activeTextEditor;
      if (editor) await run(server, editor);
      else showError("Open a ZON file first.");
    };
  const handlers: Record<string, (...menuArguments: unknown[]) => unknown> = {
    "zon.convertJsonToZon": (...args) => convert(server, Method.fromJson, "zon", args),
    "zon.convertZonToJson": (...args) => convert(server, Method.toJson, "json", args),
    "zon.pasteJsonAsZon": inEditor(pasteJson),
    "zon.copyAsJson": inEditor(copyAsJson),
    "zon.copyPath": inEditor(copyPath),
    "zon.minify": inEditor(minify),
    "zon.generateZigType": (...args) => generateZigType(server, args),
    "zon.linkToZigType": inEditor(linkToZigType),
    "zon.chooseFormatStyle": inEditor(chooseFormatStyle),
    "zon.checkDependencies": async () => checkDependencies(await server.start()),
    "zon.fetchDependency": async (which) => fetchDependency(await server.start(), which as Required<Status>["toFetch"]),
    "zon.restartServer": () => server.restart(),
    "zon.showOutput": () => server.output.show(true),
  };
  return Object.entries(handlers).map(([id, handler]) => vscode.commands.registerCommand(id, handler));
}

/** Replaces the selections, or opens the converted document beside the original. */
async function convert(
  server: ServerHandle,
  method: string,
  language: Language,
  [target, chosenFiles]: unknown[],
): Promise<void> {
  if (Array.isArray(chosenFiles) && chosenFiles.length > 1) return convertFiles(server, chosenFiles, language);
  const editor = vscode.window.activeTextEditor;
  const uri = target instanceof vscode.Uri ? target : editor?.document.uri;
  if (!uri) return showError("Open the document to convert first.");
  const document = await vscode.workspace.openTextDocument(uri);
  // The explorer also passes the list of chosen files, and means the whole file.
  const selections =
    editor?.document === document && !Array.isArray(chosenFiles)
      ? editor.selections.filter(({ isEmpty }) => !isEmpty)
      : [];
  if (editor && selections.length > 0) {
    const ranges = selections.map((selection) => trimmed(document, selection));
    return replaceRanges(editor, ranges, (range) => {
      const params = fragmentParams(editor, range, document.getText(range));
      return requestConversion(server, method, {
        ...params,
        indentation: params.indentation ?? "",
        start: range.start,
      });
    });
  }
  await convertToUnsaved(server, document, language);
}

/** For the active document, or for the files that are chosen in the explorer. */
async function generateZigType(server: ServerHandle, [target, chosenFiles]: unknown[]): Promise<void> {
  const given: unknown[] = Array.isArray(chosenFiles)
    ? chosenFiles
    : [target ?? vscode.window.activeTextEditor?.document.uri];
  const uris = given.filter((uri) => uri instanceof vscode.Uri);
  if (uris.length === 0) return showError("Open a ZON or JSON file first.");
  const opened = await Promise.all(uris.map((uri) => vscode.workspace.openTextDocument(uri)));
  const params: ToZigParams = {
    documents: opened.map((document) => ({
      uri: document.uri.toString(),
      text: document.getText(),
      isJson: document.languageId !== "zon",
    })),
  };
  const result = await requestConversion(server, Method.toZig, params);
  if (result)
    await openBeside((await vscode.languages.getLanguages()).includes("zig") ? "zig" : "plaintext", result.text);
}

async function pasteJson(server: ServerHandle, editor: vscode.TextEditor): Promise<void> {
  const json = await vscode.env.clipboard.readText();
  if (json.trim() === "") return showError("The clipboard holds no JSON.");
  await replaceRanges(editor, editor.selections, (range) =>
    requestConversion(server, Method.fromJson, fragmentParams(editor, range, json)),
  );
}

async function copyAsJson(server: ServerHandle, { document, selection }: vscode.TextEditor): Promise<void> {
  const range = selection.isEmpty ? undefined : selection;
  const result = await requestConversion(server, Method.toJson, {
    uri: document.uri.toString(),
    text: document.getText(range),
    start: range?.start,
    range: range && plainRange(range),
  });
  if (result) await vscode.env.clipboard.writeText(result.text);
}

async function copyPath(server: ServerHandle, { document, selection }: vscode.TextEditor): Promise<void> {
  const path = await server.request<string | null>(Method.path, {
    textDocument: { uri: document.uri.toString() },
    position: selection.active,
  });
  if (path === null) showError("This is not a ZON document.");
  else await vscode.env.clipboard.writeText(path);
}

function minify(server: ServerHandle, editor: vscode.TextEditor): Promise<void> {
  const { document } = editor;
  const whole = document.validateRange(new vscode.Range(0, 0, document.lineCount, 0));
  return replaceRanges(editor, [whole], () =>
    requestConversion(server, Method.minify, { textDocument: { uri: document.uri.toString() } }),
  );
}
