import type { CancellationToken } from "vscode-languageserver";
import type { Analysis } from "../../analysis/analysis";
import { colorPresentations, documentColors } from "../../features/colors";
import { completion } from "../../features/completion/completion";
import { definition, packageAt } from "../../features/definition";
import type { ProjectFile, ZonDocument } from "../../features/document";
import { foldingRanges } from "../../features/folding";
import { hover } from "../../features/hover";
import { dataLinks, manifestLinks, urlLinks } from "../../features/links";
import { references } from "../../features/references";
import { selectionRange } from "../../features/selection";
import { documentSymbols, flattenSymbols } from "../../features/symbols";
import { usagesAt } from "../../features/usages";
import { styleFor } from "../documents/document-style";
import type { OpenDocument } from "../documents/open-document";
import type { Session } from "../startup/session";
import { otherFilesWith } from "./other-files";

type Request = { textDocument: { uri: string } };

/** Connects each request to its feature. */
export function handleLanguageFeatures(session: Session): void {
  const { connection, workspace, files, capabilities } = session;

  const onText =
    <Params extends Request, Result>(answer: (document: ZonDocument, params: Params) => Result) =>
    (params: Params): Result | null => {
      const open = session.documentOf(params);
      return open ? answer(open.current, params) : null;
    };
  const onContext =
    <Params extends Request, Result>(
      answer: (file: ProjectFile, params: Params, open: OpenDocument, analysis: Analysis) => Result | Promise<Result>,
    ) =>
    (params: Params, token: CancellationToken): Promise<Result | null> =>
      session.cancellable(token, async (analysis) => {
        const open = session.documentOf(params);
        if (!open) return null;
        const context = await workspace.contextOf(open);
        return answer({ document: open.current, context }, params, open, analysis);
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
    if (open.kind === "manifest") return [...urls, ...(await manifestLinks(document, files))];
    return [...urls, ...(await dataLinks(document, session.host.analysis().pathBasesOf(open.fileUri), files))];
  });

  connection.onHover(
    onContext(async ({ document, context }, { position }) => {
      const found = context.kind === "manifest" ? await packageAt(document, position, files) : undefined;
      return hover(document, position, context, capabilities.markdown, found?.folder);
    }),
  );
  connection.onDefinition(
    onContext(
      async (file, { position }, _, analysis) =>
        (await definition(file.document, position, file.context, files)) ?? usagesAt(analysis, file, position, "best"),
    ),
  );
  connection.onReferences(
    onContext(
      async (file, params, open, analysis) =>
        (await references(analysis, file, params, (name) => otherFilesWith(session, analysis, open, name))) ??
        usagesAt(analysis, file, params.position, "all"),
    ),
  );
  connection.onDocumentColor(onContext(documentColors));
  connection.onColorPresentation(onContext((file, params) => colorPresentations(file, params)));
  connection.onCompletion(
    onContext(async ({ context }, { position }, open, analysis) => {
      const { style } = await styleFor(session, open.uri);
      const list = await completion(open.current, position, {
        ...capabilities,
        context,
        style,
        files,
        neighbours: () => analysis.neighboursOf(open.fileUri),
        problemsIn: async (uri) => (await analysis.diagnostics(uri, { hints: false, reasons: false }))?.problems ?? [],
        pathBases: () => analysis.pathBasesOf(open.fileUri),
        zigVersion: () => analysis.zigAround(open.fileUri),
      });
      const items = list.items.map((item) => ({ ...item, kind: capabilities.completionKind(item.kind) }));
      return list.isIncomplete ? { ...list, items } : items;
    }),
  );
}
