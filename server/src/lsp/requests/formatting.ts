import { type DocumentFormattingParams, MessageType, type Range, type TextEdit } from "vscode-languageserver";
import { formatEdits } from "../../format/format";
import { formatRangeEdits } from "../../format/range";
import { ZonSyntaxError } from "../../zon/errors";
import { lineEndingOf } from "../../zon/text/lines";
import { freshStyleFor } from "../documents/document-style";
import type { Session } from "../startup/session";
import { withTimeout } from "../timeout";

/** On a slow file system, a save goes ahead unformatted rather than wait, or guess at the style. */
const TIMEOUT_MS = 1000;

export function handleFormatting(session: Session): void {
  const { connection, publisher } = session;
  let lastFault: string | undefined;

  const format = async (params: DocumentFormattingParams, range?: Range): Promise<TextEdit[] | null> => {
    const open = session.documentOf(params);
    if (!open) return null;
    const document = open.current;
    await session.settings.get(open.uri);
    const styled = await withTimeout(
      freshStyleFor(session, open.uri, { editor: params.options, unsaved: document.tree }),
      TIMEOUT_MS,
    );
    if (document !== open.current) return null;
    const finish = (edits: TextEdit[] | null, skipped?: typeof open.formatSkipped): TextEdit[] | null => {
      open.formatSkipped = skipped;
      publisher.sendStatus(open);
      if (skipped) connection.console.info(`Formatting of ${open.uri} was skipped: ${skipped.reason}`);
      return edits;
    };
    if (!styled) return finish(null, { reason: "the project's style is still being worked out", bySyntax: false });
    const { style, source, fault, offLimits } = styled;
    if (offLimits) return finish(null);
    // Nothing in the document itself shows this fault, so it gets a message, but only once.
    if (fault && fault !== lastFault)
      session.show(MessageType.Error, `ZON files are not formatted until the style file is fixed: ${fault}`);
    lastFault = fault;
    if (fault) return finish(null, { reason: fault, bySyntax: false });
    const options = {
      ...style,
      keepsBlankLines: source === "file" && style.wrap === "preserve",
      keepsOldKeywords: source === "file" || source === "detected",
      lineEnding: lineEndingOf(document.text),
    };
    try {
      const { tree } = document;
      const edits = document.textEdits(
        range ? formatRangeEdits(tree, document.spanOf(range), options) : formatEdits(tree, options),
      );
      return edits
        ? finish(edits)
        : finish(null, { reason: "editors disagree on lines after a lone carriage return", bySyntax: false });
    } catch (error) {
      if (!(error instanceof ZonSyntaxError)) throw error;
      const bySyntax = document.tree.hasErrors;
      return finish(null, {
        reason: bySyntax ? `syntax error on line ${error.line}` : error.problems[0].message,
        bySyntax,
      });
    }
  };

  connection.onDocumentFormatting((params) => format(params));
  connection.onDocumentRangeFormatting((params) => format(params, params.range));
}
