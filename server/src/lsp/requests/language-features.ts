import { type CancellationToken, type ReferenceParams, SymbolKind } from "vscode-languageserver";
import type { Analysis } from "../../analysis/analysis";
import { colorPresentations, documentColors } from "../../features/colors";
import { completion } from "../../features/completion/completion";
import { definition, packageAt } from "../../features/definition";
import type { ProjectFile, ZonDocument } from "../../features/document";
import { foldingRanges } from "../../features/folding";
import { hover } from "../../features/hover";
import { dataLinks, manifestLinks, urlLinks } from "../../features/links";
import { references, referencesFromZig, untypedReferences } from "../../features/references";
import { selectionRange } from "../../features/selection";
import { documentSymbols, flattenSymbols } from "../../features/symbols";
import { lineReading, usesOfUntypedField } from "../../features/untyped-uses";
import { workspaceSymbols } from "../../features/workspace-symbols";
import { styleFor } from "../documents/document-style";
import type { Session } from "../startup/session";

type Request = { textDocument: { uri: string } };

/** Connects each request to its feature. */
export function handleLanguageFeatures(session: Session): void {
  const { connection, workspace, capabilities } = session;

  const onText =
    <Params extends Request, Result>(answer: (document: ZonDocument, params: Params) => Result) =>
    (params: Params): Result | null => {
      const open = session.documentOf(params);
      return open ? answer(open.current, params) : null;
    };
  const onContext =
    <Params extends Request, Result>(
      answer: (file: ProjectFile, params: Params, analysis: Analysis) => Result | Promise<Result>,
    ) =>
    (params: Params, token: CancellationToken): Promise<Result | null> =>
      session.cancellable(token, async (analysis) => {
        const open = session.documentOf(params);
        return open ? answer(await workspace.awaitFile(open), params, analysis) : null;
      });

  connection.onDocumentSymbol(
    onText((document) => {
      const symbols = documentSymbols(document, capabilities.symbolKind);
      return capabilities.nestedSymbols ? symbols : flattenSymbols(document.uri, symbols);
    }),
  );
  connection.onFoldingRanges(onText((document) => foldingRanges(document, capabilities.foldLimit)));
  connection.onSelectionRanges(
    onText((document, { positions }) => positions.map((position) => selectionRange(document, position))),
  );
  connection.onDocumentLinks(async (params) => {
    const open = session.documentOf(params);
    if (!open) return null;
    const document = open.current;
    const urls = urlLinks(document);
    const analysis = session.host.analysis();
    const paths =
      open.kind === "manifest" ? manifestLinks(analysis, document) : dataLinks(analysis, document, open.fileUri);
    return [...urls, ...(await paths)];
  });

  connection.onHover(
    onContext(async (file, { position }, analysis) => {
      const { document, context } = file;
      const reading = await lineReading(analysis, file, position);
      const found = context.kind === "manifest" ? await packageAt(analysis, document, position) : undefined;
      return hover(document, position, context, capabilities.markdown, { folder: found?.folder, reading });
    }),
  );
  connection.onDefinition(
    onContext(
      async (file, { position }, analysis) =>
        (await definition(analysis, file, position)) ?? usesOfUntypedField(analysis, file, position, "best"),
    ),
  );
  const referencesFromZon = onContext(
    async (file, params: ReferenceParams, analysis) =>
      (await references(analysis, file, params)) ?? untypedReferences(analysis, file, params.position),
  );
  connection.onReferences((params, token) => {
    const zig = workspace.zigDocuments.get(params.textDocument.uri);
    if (!zig) return referencesFromZon(params, token);
    const offset = zig.current.offsetAt(params.position);
    return session.cancellable(token, (analysis) => referencesFromZig(analysis, zig.fileUri, offset));
  });
  connection.onWorkspaceSymbol(({ query }, token) =>
    session.cancellable(token, (analysis) =>
      workspaceSymbols(analysis, query, capabilities.symbolKind(SymbolKind.Struct)),
    ),
  );
  connection.onDocumentColor(onContext(documentColors));
  connection.onColorPresentation(onContext((file, params) => colorPresentations(file, params)));
  connection.onCompletion(
    onContext(async (file, { position }, analysis) => {
      const { style } = await styleFor(session, file.document.uri);
      const list = await completion(analysis, file, position, { ...capabilities, style });
      const items = list.items.map((item) => ({ ...item, kind: capabilities.completionKind(item.kind) }));
      return list.isIncomplete ? { ...list, items } : items;
    }),
  );
}
