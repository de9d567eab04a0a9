import type { Position } from "vscode-languageserver";
import { colorPresentations, documentColors } from "../../features/colors";
import { completion } from "../../features/completion/completion";
import { definition, packageAt } from "../../features/definition";
import type { ProjectFile, ZonDocument } from "../../features/document";
import { foldingRanges } from "../../features/folding";
import { hover } from "../../features/hover";
import { pathLinks, urlLinks } from "../../features/links";
import { readersAt } from "../../features/readers";
import { references } from "../../features/references";
import { selectionRange } from "../../features/selection";
import { documentSymbols, flattenSymbols } from "../../features/symbols";
import { neighboursOf } from "../../project/neighbours";
import { readingPlaces } from "../../project/reads/reads-finder";
import { zigAround } from "../../project/sources/zig-version";
import type { FilePlace } from "../../zon/problems";
import { styleFor } from "../documents/document-style";
import type { OpenDocument } from "../documents/open-document";
import type { Session } from "../startup/session";
import { typedFilesAround } from "./other-files";

type Request = { textDocument: { uri: string } };

/** Connects each request to its feature. */
export function handleLanguageFeatures(session: Session): void {
  const { connection, workspace, project, files, abilities } = session;

  const onText =
    <Params extends Request, Result>(answer: (document: ZonDocument, params: Params) => Result) =>
    (params: Params): Result | null => {
      const open = session.documentOf(params);
      return open ? answer(open.current, params) : null;
    };
  const onMeaning =
    <Params extends Request, Result>(
      answer: (file: ProjectFile, params: Params, open: OpenDocument) => Result | Promise<Result>,
    ) =>
    async (params: Params): Promise<Result | null> => {
      const open = session.documentOf(params);
      if (!open) return null;
      const meaning = await workspace.meaningOf(open);
      return answer({ document: open.current, meaning }, params, open);
    };

  connection.onDocumentSymbol(
    onText((document) => {
      const symbols = documentSymbols(document, abilities.symbolKind);
      return abilities.nestedSymbols ? symbols : flattenSymbols(document.uri, symbols);
    }),
  );
  connection.onFoldingRanges(onText((document) => foldingRanges(document, abilities.foldLimit)));
  connection.onSelectionRanges(
    onText((document, { positions }) => positions.map((position) => selectionRange(document, position))),
  );
  connection.onDocumentLinks(async (params) => {
    const open = session.documentOf(params);
    if (!open) return null;
    return [...urlLinks(open.current), ...(open.role === "manifest" ? await pathLinks(open.current, files) : [])];
  });

  connection.onHover(
    onMeaning(async ({ document, meaning }, { position }) => {
      const found = meaning.role === "manifest" ? await packageAt(document, position, files) : undefined;
      return hover(document, position, meaning, abilities.markdown, found?.folder);
    }),
  );
  const readers = async (
    file: ProjectFile,
    position: Position,
    { place }: OpenDocument,
    wanted: "best" | "all",
  ): Promise<FilePlace[] | null> => {
    const found = await readersAt(
      file,
      position,
      (name, around) => readingPlaces(project.files, place, file.document.tree, name, around),
      wanted,
    );
    return found.length > 0 ? found : null;
  };
  connection.onDefinition(
    onMeaning(
      async (file, { position }, open) =>
        (await definition(file.document, position, file.meaning, files)) ?? readers(file, position, open, "best"),
    ),
  );
  connection.onReferences(
    onMeaning(
      async (file, params, open) =>
        (await references(file, params, () => typedFilesAround(session, open))) ??
        readers(file, params.position, open, "all"),
    ),
  );
  connection.onDocumentColor(onMeaning(documentColors));
  connection.onColorPresentation(onMeaning((file, params) => colorPresentations(file, params)));
  connection.onCompletion(
    onMeaning(async ({ meaning }, { position }, open) => {
      const { style } = await styleFor(session, open.uri);
      const list = await completion(open.current, position, {
        ...abilities,
        meaning,
        style,
        files,
        neighbours: () => neighboursOf(project, open.place),
        zigVersion: () => zigAround(project.files, open.place),
      });
      const items = list.items.map((item) => ({ ...item, kind: abilities.completionKind(item.kind) }));
      return list.isIncomplete ? { ...list, items } : items;
    }),
  );
}
