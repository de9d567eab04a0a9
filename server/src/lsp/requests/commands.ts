import type { Position, TextDocumentIdentifier, TextDocumentPositionParams } from "vscode-languageserver";
import { isGuess, typedOf } from "../../config/link";
import { destinationAt, errorAfterReplacing } from "../../features/conversion";
import type { ProjectFile } from "../../features/document";
import { pasteIntoString } from "../../features/paste";
import { fileName, fileUriOf } from "../../files/uris";
import { indentRest } from "../../format/fragment";
import { minify } from "../../format/minify";
import { type Destination, jsonAsZon, zonSelectionAsJson } from "../../json/fragments";
import { type Draft, draftOf } from "../../json/from-json";
import { guideOf } from "../../types/walk";
import { DocumentError, generateZigType } from "../../zig/generate/generate";
import { ZonSyntaxError } from "../../zon/errors";
import { spellPath } from "../../zon/names";
import { type Problem, visible } from "../../zon/problems";
import { nodesAt, pathOf } from "../../zon/syntax/navigate";
import { Locator, lineEndingOf } from "../../zon/text/lines";
import { freshStyleFor } from "../documents/document-style";
import {
  type Conversion,
  type ConvertParams,
  Method,
  type Paste,
  type PasteParams,
  type ToZigParams,
} from "../protocol";
import type { Session } from "../startup/session";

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

function draftUnlessInvalid(json: string): Draft | undefined {
  try {
    return draftOf(json, () => ({ kind: "other", at: () => undefined }));
  } catch (error) {
    if (error instanceof ZonSyntaxError) return undefined;
    throw error;
  }
}

/** The requests behind the editor's commands. */
export function handleCommands(session: Session): void {
  const { connection } = session;

  const fileOf = async ({ uri }: ConvertParams): Promise<ProjectFile | undefined> => {
    const open = session.workspace.documents.get(uri);
    return open && session.workspace.awaitFile(open);
  };
  const destinationIn = (file: ProjectFile | undefined, { range, start }: ConvertParams): Destination =>
    file ? destinationAt(file, range ?? (start && { start, end: start })) : {};
  /** A type may be found by the content, so the JSON is first converted without one. */
  const destinationFor = async (target: string, json: string): Promise<Destination> => {
    const draft = draftUnlessInvalid(json);
    const type =
      draft && (await session.host.analysis().contextForText(fileUriOf(target), draft.tree, { hints: false })).type;
    return type ? { guideFor: () => guideOf(type) } : {};
  };

  connection.onRequest(Method.fromJson, async (params: ConvertParams): Promise<Conversion> => {
    const { text: json, indentation, lineEnding, start, editor, target } = params;
    const { style, fault } = await freshStyleFor(session, target ?? params.uri, { editor });
    if (fault) return { error: fault };
    const file = target ? undefined : await fileOf(params);
    const destination = { ...(target ? await destinationFor(target, json) : destinationIn(file, params)), indentation };
    return attempt(() => {
      const { text, warnings } = jsonAsZon(json, { ...style, lineEnding }, destination);
      const error = file && params.range && errorAfterReplacing(file.document, params.range, text);
      if (error) return { error: `The JSON does not fit here, so nothing was changed. ${error.message}` };
      return { text, warnings: warnings.map((warning) => located(json, warning, start)), droppedComments: 0 };
    }, start);
  });

  connection.onRequest(Method.toJson, async (params: ConvertParams): Promise<Conversion> => {
    const { text: zon, indentation, lineEnding, start } = params;
    const file = await fileOf(params);
    const { guideFor } = destinationIn(file, params);
    const link = typedOf(file?.context.link);
    const asStdJson = link && !isGuess(link);
    return attempt(() => {
      const { text, comments } = zonSelectionAsJson(zon, { lineEnding, asStdJson }, guideFor);
      return {
        text: indentation === undefined ? text : indentRest(text.trimEnd(), indentation),
        warnings: [],
        droppedComments: comments,
      };
    }, start);
  });

  connection.onRequest(Method.toZig, ({ documents }: ToZigParams): Conversion => {
    try {
      const text = generateZigType(
        documents.map(({ uri, text: source, isJson }) => ({ name: fileName(uri), source, isJson })),
      );
      return { text, warnings: [], droppedComments: 0 };
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      return { error: `${visible(error.document.name)}: ${located(error.cause.text, error.cause.problems[0])}` };
    }
  });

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

  connection.onRequest(Method.paste, (params: PasteParams): Paste | null => {
    const document = session.documentOf(params)?.current;
    const paste =
      document &&
      pasteIntoString(
        document.tree,
        params.ranges.map((range) => document.spanOf(range)),
        params.text,
      );
    const edits = paste && document.textEdits(paste.edits);
    return paste && edits ? { ...paste, edits } : null;
  });

  connection.onRequest(Method.path, (params: TextDocumentPositionParams): string | null => {
    const document = session.documentOf(params)?.current;
    return document
      ? spellPath(pathOf(document.tree, nodesAt(document.tree, document.offsetAt(params.position))))
      : null;
  });
}
