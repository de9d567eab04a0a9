import { checkBeyondSyntax, type Meaning } from "../features/meaning";
import { inspectSavedFile, savedProblemsIn } from "../features/saved-file";
import type { FileSystem } from "../files/file-system";
import { ObservedFiles } from "../files/observed-files";
import { TypeLinker } from "../types/linker";
import { typeCommentOf } from "../types/type-comment";
import type { AssetReader } from "../types/zig/grammar";
import { MAX_SIZE } from "../zon/limits";
import { byPosition, type Problem } from "../zon/problems";
import type { OpenDocument } from "./open-document";
import type { SettingsStore } from "./settings";

export interface WorkspaceParts {
  files: FileSystem;
  /** Absent in a browser. */
  disk?: FileSystem;
  readAsset: AssetReader;
  settings: SettingsStore;
  /** Called when a document's problems may have changed although its text has not. */
  onOutdated(open: OpenDocument): void;
  onFailure(error: unknown): void;
}

/** Ties the open documents to the files around them. */
export class Workspace {
  readonly documents = new Map<string, OpenDocument>();
  roots: string[] = [];
  private readonly observed: ObservedFiles;
  private readonly linker: TypeLinker;
  private sweep?: Promise<void>;

  constructor(private readonly parts: WorkspaceParts) {
    this.observed = new ObservedFiles(parts.files);
    this.linker = new TypeLinker(this.observed, parts.readAsset);
  }

  /** Works out again everything that rests on other files or on settings. */
  refresh(): void {
    this.observed.forget();
    this.linker.forget();
    for (const open of this.documents.values()) {
      open.search = undefined;
      this.outdate(open);
    }
  }

  /** Refreshes if any file that was looked at has changed. */
  refreshIfChanged(): Promise<void> {
    this.sweep ??= this.observed.anyChanged().then((changed) => {
      this.sweep = undefined;
      if (changed) this.refresh();
    });
    return this.sweep;
  }

  outdate(open: OpenDocument): void {
    open.problems = undefined;
    this.parts.onOutdated(open);
  }

  /** The document's meaning, once the search for its type has ended. */
  async meaningOf(open: OpenDocument): Promise<Meaning> {
    if (open.meaning.role !== "data") return open.meaning;
    const comment = JSON.stringify(typeCommentOf(open.current.text) ?? null);
    if (open.search?.comment !== comment) {
      const search = { comment, done: Promise.resolve() };
      open.search = search;
      search.done = this.search(open, () => open.search === search).catch(this.parts.onFailure);
    }
    const { search } = open;
    await search.done;
    return open.search === search || open.isClosed ? open.meaning : this.meaningOf(open);
  }

  private async search(open: OpenDocument, isWanted: () => boolean): Promise<void> {
    const { types } = await this.parts.settings.get(open.uri);
    await this.refreshIfChanged();
    if (!isWanted()) return;
    const link = await this.linker.link({
      uri: open.uri,
      comment: typeCommentOf(open.current.text),
      globs: types,
      roots: this.roots,
    });
    const before = open.meaning;
    if (!isWanted() || !(link.type || link.failure || before.type || before.failure)) return;
    open.meaning = { role: "data", ...link };
    this.outdate(open);
  }

  /** The problems of the current version, by the meaning known so far. Never waits for the search for a type. */
  problemsOf(open: OpenDocument): Promise<Problem[]> {
    open.problems ??= this.analyse(open);
    return open.problems;
  }

  private async analyse(open: OpenDocument): Promise<Problem[]> {
    const { current, meaning, uri } = open;
    const { tree } = current;
    const saved = await this.savedFileOf(open);
    const problems = [
      ...((saved?.file && savedProblemsIn(current.text, saved.file)) ?? tree.problems),
      ...(await checkBeyondSyntax(tree, uri, meaning, this.observed)),
    ];
    const isCrlf = ({ code }: Problem): boolean => code === "crlf-line-endings";
    const hidesCrlf = problems.some(isCrlf) && !(await this.parts.settings.get(uri)).reportCrlf;
    return byPosition(hidesCrlf ? problems.filter((found) => !isCrlf(found)) : problems);
  }

  private async savedFileOf(open: OpenDocument): Promise<OpenDocument["saved"]> {
    const { files, disk } = this.parts;
    // Asking the client on every keystroke would be slow; there, only opening and saving count.
    if (open.saved && !(disk && open.uri.startsWith("file:"))) return open.saved;
    const info = open.uri.startsWith("untitled:") ? undefined : await files.stat(open.uri);
    const stamp = info?.stamp ?? "";
    if (open.saved?.stamp !== stamp) {
      const bytes = info && info.size <= MAX_SIZE ? await files.read(open.uri) : undefined;
      open.saved = { stamp, file: bytes && inspectSavedFile(bytes) };
    }
    return open.saved;
  }
}
