import type { Position, TextDocumentIdentifier, TextDocumentPositionParams } from "vscode-languageserver";
import { jsonAsZonFragment, jsonFragment, zonSelectionAsJson } from "../features/conversion";
import { minify } from "../format/minify";
import { fromJson } from "../json/from-json";
import { ZonSyntaxError } from "../zon/errors";
import { spellPath } from "../zon/names";
import type { Problem } from "../zon/problems";
import { nodesAt, pathOf } from "../zon/syntax/navigate";
import { Locator, lineEndingOf } from "../zon/text/lines";
import { type Conversion, type ConvertParams, Method } from "./protocol";
import type { Session } from "./session";
import { styleFor } from "./style";

const FILE_START: Position = { line: 0, character: 0 };

/** A problem of a text that starts at `start` in its document, as a message with its place there. */
function located(text: string, { start: offset, message }: Problem, start = FILE_START): string {
  const { line, column } = new Locator(text).locate(offset);
  return `Line ${start.line + line}, column ${column + (line === 1 ? start.character : 0)}: ${message}`;
}

function attempt(convert: () => Conversion, start?: Position): Conversion {
  try {
    return convert();
  } catch (error) {
    if (error instanceof ZonSyntaxError) return { error: located(error.text, error.problems[0], start) };
    throw error;
  }
}

/** The requests behind the editor's commands. */
export function handleCommands(session: Session): void {
  const { connection } = session;

  connection.onRequest(Method.fromJson, async (params: ConvertParams): Promise<Conversion> => {
    const { text: json, indentation, lineEnding, start } = params;
    const { style, fault } = await styleFor(session, params.uri, params.editor);
    if (fault) return { error: fault };
    const options = { indent: style.indent, lineEnding };
    return attempt(() => {
      const { text, warnings } =
        indentation === undefined ? fromJson(json, options) : jsonAsZonFragment(json, indentation, options);
      return { text, warnings: warnings.map((warning) => located(json, warning, start)), droppedComments: 0 };
    }, start);
  });

  connection.onRequest(
    Method.toJson,
    ({ text: zon, indentation, lineEnding, start }: ConvertParams): Conversion =>
      attempt(() => {
        const { text, comments } = zonSelectionAsJson(zon, { lineEnding });
        return {
          text: indentation === undefined ? text : jsonFragment(text, indentation),
          warnings: [],
          droppedComments: comments,
        };
      }, start),
  );

  connection.onRequest(Method.minify, (params: { textDocument: TextDocumentIdentifier }): Conversion => {
    const document = session.documentOf(params)?.current;
    if (!document) return { error: "The document is not open as ZON." };
    const { tree, text } = document;
    return attempt(() => ({
      text: minify(tree) + lineEndingOf(text),
      warnings: [],
      droppedComments: tree.commentCount,
    }));
  });

  connection.onRequest(Method.path, (params: TextDocumentPositionParams): string | null => {
    const document = session.documentOf(params)?.current;
    return document
      ? spellPath(pathOf(document.tree, nodesAt(document.tree, document.offsetAt(params.position))))
      : null;
  });
}
