// Converting whole files, into files beside them.

import * as vscode from "vscode";
import { type Conversion, type ConvertParams, inertMessage, Method } from "../../server/src/lsp/protocol";
import { requestConversion } from "./conversions";
import type { ServerHandle } from "./server-handle";

export type Language = "zon" | "json";

const MAX_REASONS = 8;

function methodFor(language: Language): string {
  return language === "zon" ? Method.fromJson : Method.toJson;
}

function nameOf({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

function besideOriginal(uri: vscode.Uri, language: Language, suffix = ""): vscode.Uri {
  return uri.with({ path: `${uri.path.replace(/(?<=[^/])\.[^./]*$/, "")}${suffix}.${language}` });
}

/** An unsaved document with that path takes the name too. */
async function isTaken(uri: vscode.Uri): Promise<boolean> {
  if (vscode.workspace.textDocuments.some((document) => document.isUntitled && document.uri.path === uri.path))
    return true;
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

export async function openBeside(language: string, content: string, target?: vscode.Uri): Promise<void> {
  const document = await (target
    ? vscode.workspace.openTextDocument(target.with({ scheme: "untitled" }))
    : vscode.workspace.openTextDocument({ language, content }));
  const editor = await vscode.window.showTextDocument(document, {
    viewColumn: vscode.ViewColumn.Beside,
    preview: false,
  });
  if (!target) return;
  await editor.edit((builder) => builder.insert(new vscode.Position(0, 0), content));
  editor.selection = new vscode.Selection(0, 0, 0, 0);
}

/** Opens the result as an unsaved file under a free name. A document that lies in no folder gives an untitled one. */
export async function convertToUnsaved(
  server: ServerHandle,
  document: vscode.TextDocument,
  language: Language,
): Promise<void> {
  const { uri } = document;
  const source = uri.scheme === "untitled" && uri.path.startsWith("/") ? uri.with({ scheme: homeScheme() }) : uri;
  let target = source.scheme === homeScheme() ? besideOriginal(source, language) : undefined;
  for (let number = 2; target && (await isTaken(target)); number++)
    target = besideOriginal(source, language, `-${number}`);
  const params: ConvertParams = { uri: uri.toString(), text: document.getText(), target: target?.toString() };
  const result = await requestConversion(server, methodFor(language), params);
  if (result) await openBeside(language, result.text, target);
}

/** Where VS Code saves an untitled document that has a path. */
function homeScheme(): string {
  return vscode.workspace.workspaceFolders?.[0]?.uri.scheme ?? "file";
}

/** Writes each result beside its original, and never overwrites. One message tells how it went. */
export async function convertFiles(
  server: ServerHandle,
  uris: readonly vscode.Uri[],
  language: Language,
): Promise<void> {
  const notes: string[] = [];
  let written = 0;
  for (const uri of uris) {
    try {
      const [warning] = await convertFile(server, uri, language);
      written++;
      if (warning) notes.push(`${nameOf(uri)} was converted with a warning: ${warning}`);
    } catch (error) {
      notes.push(`${nameOf(uri)} was not converted: ${error instanceof Error ? error.message : String(error)}`);
    }
  }
  const more = notes.length > MAX_REASONS ? ["The ZON output lists the others."] : [];
  const message = inertMessage(
    [`Wrote ${written} of ${uris.length} files.`, ...notes.slice(0, MAX_REASONS), ...more].join(" "),
  );
  for (const note of notes) server.output.appendLine(note);
  void (notes.length > 0 ? vscode.window.showWarningMessage(message) : vscode.window.showInformationMessage(message));
}

/** Gives the warnings, and throws the reason why nothing was written. */
async function convertFile(server: ServerHandle, uri: vscode.Uri, language: Language): Promise<string[]> {
  if (!(language === "zon" ? /\.(?:nd)?json[cl]?$/i : /\.zon$/i).test(uri.path))
    throw new Error(`it is not a ${language === "zon" ? "JSON" : "ZON"} file.`);
  const target = besideOriginal(uri, language);
  if (await isTaken(target)) throw new Error(`${nameOf(target)} exists already.`);
  const document = await vscode.workspace.openTextDocument(uri);
  const params: ConvertParams = { uri: uri.toString(), text: document.getText(), target: target.toString() };
  const result = await server.request<Conversion>(methodFor(language), params);
  if ("error" in result) throw new Error(result.error);
  // Unlike `fs.writeFile`, this fails where a file has appeared meanwhile.
  const edit = new vscode.WorkspaceEdit();
  edit.createFile(target, { contents: new TextEncoder().encode(result.text) });
  if (!(await vscode.workspace.applyEdit(edit))) throw new Error(`${nameOf(target)} could not be written.`);
  return result.warnings;
}
