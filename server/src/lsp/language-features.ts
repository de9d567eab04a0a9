import { codeActions } from "../features/code-actions";
import { completion } from "../features/completion/completion";
import { definition } from "../features/definition";
import type { ZonDocument } from "../features/document";
import { foldingRanges } from "../features/folding";
import { hover } from "../features/hover";
import { pathLinks, urlLinks } from "../features/links";
import type { Meaning } from "../features/meaning";
import { selectionRange } from "../features/selection";
import { documentSymbols, flattenSymbols } from "../features/symbols";
import type { Session } from "./session";
import { styleFor } from "./style";

type Request = { textDocument: { uri: string } };

/** Connects each request to its feature. */
export function handleLanguageFeatures(session: Session): void {
  const { connection, workspace, files } = session;
  const abilities = session.client.textDocument;

  const onText =
    <Params extends Request, Result>(answer: (document: ZonDocument, params: Params) => Result) =>
    (params: Params): Result | null => {
      const open = session.documentOf(params);
      return open ? answer(open.current, params) : null;
    };
  const onMeaning =
    <Params extends Request, Result>(
      answer: (document: ZonDocument, params: Params, meaning: Meaning) => Result | Promise<Result>,
    ) =>
    async (params: Params): Promise<Result | null> => {
      const open = session.documentOf(params);
      if (!open) return null;
      const meaning = await workspace.meaningOf(open);
      return answer(open.current, params, meaning);
    };

  connection.onDocumentSymbol(
    onText((document) => {
      const symbols = documentSymbols(document);
      const isFlat =
        abilities?.documentSymbol !== undefined && !abilities.documentSymbol.hierarchicalDocumentSymbolSupport;
      return isFlat ? flattenSymbols(document.uri, symbols) : symbols;
    }),
  );
  connection.onFoldingRanges(onText((document) => foldingRanges(document, abilities?.foldingRange?.rangeLimit)));
  connection.onSelectionRanges(
    onText((document, { positions }) => positions.map((position) => selectionRange(document, position))),
  );
  connection.onDocumentLinks(async (params) => {
    const open = session.documentOf(params);
    if (!open) return null;
    return [
      ...urlLinks(open.current),
      ...(open.meaning.role === "manifest" ? await pathLinks(open.current, files) : []),
    ];
  });

  const markdown = abilities?.hover?.contentFormat?.includes("markdown") ?? true;
  const snippets = abilities?.completion?.completionItem?.snippetSupport === true;
  connection.onHover(onMeaning((document, { position }, meaning) => hover(document, position, meaning, markdown)));
  connection.onCompletion(
    onMeaning((document, { position }, meaning) => completion(document, position, { meaning, files, snippets })),
  );
  connection.onDefinition(
    onMeaning((document, { position }, meaning) => definition(document, position, meaning, files)),
  );

  connection.onCodeAction(async (params) => {
    const open = session.documentOf(params);
    if (!open) return null;
    const document = open.current;
    const { style } = await styleFor(session, open.uri);
    // Fixing all runs on save, which must not wait for the search for a type.
    const isOnSave = params.context.only?.every((kind) => kind.startsWith("source")) === true;
    const meaning = isOnSave ? open.meaning : await workspace.meaningOf(open);
    const problems = await workspace.problemsOf(open);
    return document === open.current ? codeActions(document, params, { problems, meaning, style }) : null;
  });
}
