import { URI } from "vscode-uri";
import { STYLE_OPTIONS, type Style } from "../format/options";
import { findStyleFile } from "../format/style-file";
import { ZonSyntaxError } from "../zon/errors";
import { visible } from "../zon/problems";
import type { ConvertParams } from "./protocol";
import type { Session } from "./session";

export interface ResolvedStyle {
  style: Style;
  /** What is wrong with the style file; `style` then holds only the editor's settings. */
  fault?: string;
}

/** The style for a document: its style file's, and where that is silent the editor's settings. */
export async function styleFor(
  session: Session,
  uri: string,
  editor?: ConvertParams["editor"],
): Promise<ResolvedStyle> {
  const settings = await session.settings.get(uri);
  if (!session.workspace.documents.has(uri)) session.settings.forget(uri);
  const editorIndent = editor?.insertSpaces === false ? "tab" : STYLE_OPTIONS.indent.read(editor?.tabSize);
  const style = { wrap: settings.wrap, indent: settings.indent === "editor" ? editorIndent : settings.indent };
  const file = await findStyleFile(session.files, uri);
  if (!file) return { style };
  if (file.errors.length === 0) return { style: { ...style, ...file.style } };
  return {
    style,
    fault: `${visible(URI.parse(file.uri).fsPath)}, ${new ZonSyntaxError(file.text, file.errors).message}`,
  };
}
