import { type DocumentFormattingParams, MessageType, type TextEdit } from "vscode-languageserver";
import { type FormatRequest, formattingEdits } from "../../features/formatting";
import { ZonSyntaxError } from "../../zon/errors";
import { freshStyleFor } from "../documents/document-style";
import { type FormatParams, type Formatted, Method } from "../protocol";
import type { Session } from "../startup/session";
import { withTimeout } from "../timeout";

/** On a slow file system, a save goes ahead unformatted rather than wait, or guess at the style. */
const TIMEOUT_MS = 1000;

export function handleFormatting(session: Session): void {
  const { connection, publisher } = session;
  let lastFault: string | undefined;

  const format = async (params: DocumentFormattingParams, request: FormatRequest = {}): Promise<Formatted | null> => {
    const open = session.documentOf(params);
    if (!open) return null;
    const document = open.current;
    await session.settings.get(open.uri);
    const styled = await withTimeout(
      freshStyleFor(session, open.uri, { editor: params.options, unsaved: document.tree }),
      TIMEOUT_MS,
    );
    if (document !== open.current) return null;
    const finish = (edits: Formatted | null, skipped?: typeof open.formatSkipped): Formatted | null => {
      open.formatSkipped = skipped;
      publisher.sendStatus(open);
      if (skipped) connection.console.info(`Formatting of ${open.uri} was skipped: ${skipped.reason}`);
      return edits;
    };
    if (!styled) return finish(null, { reason: "the project's style is still being worked out", bySyntax: false });
    const { layout, fault, offLimits } = styled;
    if (offLimits) return finish(null);
    // Nothing in the document itself shows this fault, so it gets a message, but only once.
    if (fault && fault !== lastFault)
      session.show(MessageType.Error, `ZON files are not formatted until the style file is fixed: ${fault}`);
    lastFault = fault;
    if (fault) return finish(null, { reason: fault, bySyntax: false });
    try {
      const { edits: exact, after } = formattingEdits(document, layout, request);
      const edits = document.textEdits(exact);
      return edits
        ? finish({ edits, after })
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

  const editsOf = async (result: Promise<Formatted | null>): Promise<TextEdit[] | null> =>
    (await result)?.edits ?? null;
  connection.onDocumentFormatting((params) => editsOf(format(params)));
  connection.onDocumentRangeFormatting((params) => editsOf(format(params, { ranges: [params.range] })));
  connection.onRequest(Method.format, (params: FormatParams) => format(params, params));
}
