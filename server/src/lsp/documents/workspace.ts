import type { Analysis } from "../../analysis/analysis";
import {
  type AnalysedFile,
  type CheckedFile,
  contextOfName,
  inferredIn,
  isSameInferred,
} from "../../analysis/file-context";
import type { AnalysisHost } from "../../analysis/host";
import { typedOf } from "../../config/link";
import type { ProjectFile } from "../../features/document";
import { Cancelled } from "../../files/pacer";
import type { Detected } from "../../format/detect";
import type { Job, OpenDocument } from "./open-document";

export interface WorkspaceParts {
  host: AnalysisHost;
  polls: boolean;
  /** Called when a document's problems may have changed although its text has not. */
  onOutdated(open: OpenDocument): void;
  onFailure(error: unknown): void;
}

/**
 * The open documents, and their answers from the analysis. Two things differ here from `zon check`, on purpose:
 * diagnostics do not wait for the search for a type, and a guessed type is kept while the user types.
 */
export class Workspace {
  readonly documents = new Map<string, OpenDocument>();
  /** They only count as overlays, and get no feature. */
  readonly zigDocuments = new Map<string, OpenDocument>();

  /** The detected style of each project. It lasts until the last document is closed. */
  readonly styles = new Map<string, Detected>();

  constructor(private readonly parts: WorkspaceParts) {}

  /** A ZON or Zig document, by the client's URI. */
  anyDocumentAt(uri: string): OpenDocument | undefined {
    return this.documents.get(uri) ?? this.zigDocuments.get(uri);
  }

  /** Analyses all documents again, after a change of the settings or of the workspace folders. */
  refresh(): void {
    for (const open of this.documents.values()) {
      open.forget();
      this.parts.onOutdated(open);
    }
  }

  /** Drops the guessed type of a document whose file was deleted or created, since that was another file's. */
  forgetGuess(open: OpenDocument): void {
    const link = typedOf(open.inferred.link);
    if (!link?.call) return;
    open.inferred = { ...open.inferred, link: { ...link, call: undefined } };
    open.forget();
  }

  invalidate(open: OpenDocument): void {
    open.check?.analysis.dispose();
    open.check = undefined;
    this.parts.onOutdated(open);
  }

  /** Resolves once the search for the type of the current version has ended. */
  async awaitTypeSearch(open: OpenDocument): Promise<void> {
    while (open.kind !== "style" && !open.isClosed) {
      open.search ??= this.startSearch(open);
      const { search } = open;
      await search.result;
      if (open.search === search) break;
    }
  }

  /** The current version with its context, once the search for its type has ended. */
  async awaitFile(open: OpenDocument): Promise<ProjectFile> {
    await this.awaitTypeSearch(open);
    const file = await this.parts.host.analysis().fileOf(open.fileUri, { inferred: open.inferred });
    return { document: open.current, tree: open.current.tree, context: file?.context ?? contextOfName(open.uri) };
  }

  /** Checks the current version against the type that the last search found. It never waits for a search. */
  diagnose(open: OpenDocument): Promise<CheckedFile> {
    if (!open.check) {
      const analysis = this.parts.host.analysis({ onStale: () => this.invalidate(open) });
      const closed = (): CheckedFile => ({ tree: open.current.tree, context: contextOfName(open.uri), problems: [] });
      const result = analysis.diagnostics(open.fileUri, { inferred: open.inferred }).then((file) => file ?? closed());
      open.check = { analysis, result };
    }
    return open.check.result;
  }

  private startSearch(open: OpenDocument): Job<void> {
    const { host, polls, onOutdated, onFailure } = this.parts;
    const analysis: Analysis = host.analysis({
      onStale: () => {
        open.search = undefined;
        onOutdated(open);
      },
      isCancelled: () => analysis.isStale,
    });
    const adopt = (file: AnalysedFile | undefined): void => {
      if (!file || analysis.isStale) return;
      const before = open.inferred;
      open.inferred = inferredIn(file.context);
      if (!isSameInferred(before, open.inferred)) this.invalidate(open);
    };
    const search = async (): Promise<void> => {
      const earlier = open.inferred.link;
      if (open.kind === "data" && !earlier) {
        // A file that was just opened may have come with others that no watcher has told of yet.
        if (polls) await host.poll();
        // The errors of its type do not wait until all similar files are read.
        const first = await analysis.fileOf(open.fileUri, { typeOnly: true });
        if (typedOf(first?.context.link)) adopt(first);
      }
      adopt(await analysis.fileOf(open.fileUri, { earlier }));
    };
    return {
      analysis,
      result: search().catch((error: unknown) => (error instanceof Cancelled ? undefined : onFailure(error))),
    };
  }
}
