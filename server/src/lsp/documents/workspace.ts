import { inspectSavedFile, savedProblemsIn } from "../../features/saved-file";
import type { FileSystem } from "../../files/file-system";
import { isInFolder } from "../../files/uris";
import { urlsByHash } from "../../manifest/hashes";
import { CacheEntry } from "../../project/cache";
import type { QueryContext } from "../../project/disk/query-context";
import { allProblemsOf, contextAtOnce } from "../../project/find-context";
import type { FileContext } from "../../project/problems/file-context";
import type { Project } from "../../project/project";
import { isSameLink } from "../../project/typing/link";
import { linkOf } from "../../project/typing/link-finder";
import { usageOf } from "../../project/usage/field-usage";
import { isSameUsage } from "../../types/usage";
import { MAX_SIZE } from "../../zon/limits";
import type { Problem } from "../../zon/problems";
import { parseTree } from "../../zon/syntax/parser";
import type { SettingsStore } from "../startup/settings";
import type { Job, OpenDocument } from "./open-document";

export interface WorkspaceParts {
  project: Project;
  files: FileSystem;
  /** Absent in a browser. */
  disk?: FileSystem;
  settings: SettingsStore;
  polls: boolean;
  /** Called when a document's problems may have changed although its text has not. */
  onOutdated(open: OpenDocument): void;
  onFailure(error: unknown): void;
}

/** Asks the project about the open documents, and again when its answers go stale. */
export class Workspace {
  readonly documents = new Map<string, OpenDocument>();

  constructor(private readonly parts: WorkspaceParts) {}

  /** For a change of the settings or of the workspace folders. */
  refresh(): void {
    for (const open of this.documents.values()) {
      open.forget();
      this.parts.onOutdated(open);
    }
  }

  /** For a document whose file went or came: its last guess was for another. */
  forgetGuess(open: OpenDocument): void {
    if (!open.link?.call) return;
    open.link = { ...open.link, call: undefined };
    open.forget();
  }

  invalidate(open: OpenDocument): void {
    open.analysis?.cacheEntry.drop();
    open.analysis = undefined;
    this.parts.onOutdated(open);
  }

  /** The meaning by the last link that was found. */
  async contextSoFar(open: OpenDocument, query: QueryContext = this.parts.project.query): Promise<FileContext> {
    return {
      ...(await contextAtOnce(query, open.fileUri, open.current.tree)),
      ...open.link,
      usage: open.usage,
    };
  }

  /** The document's meaning, once the search for its type has ended. */
  async contextOf(open: OpenDocument): Promise<FileContext> {
    while (open.kind !== "style" && !open.isClosed) {
      open.search ??= this.startSearch(open);
      const { search } = open;
      await search.result;
      if (open.search === search) break;
    }
    return this.contextSoFar(open);
  }

  /** The problems of the current version, by the meaning known so far. Never waits for the search for a type. */
  problemsOf(open: OpenDocument): Promise<Problem[]> {
    if (!open.analysis) {
      const cacheEntry = new CacheEntry(() => this.invalidate(open));
      open.analysis = { cacheEntry, result: this.analyse(open, cacheEntry) };
    }
    return open.analysis.result;
  }

  private startSearch(open: OpenDocument): Job<void> {
    const { project, settings, polls, onOutdated, onFailure } = this.parts;
    const cacheEntry = new CacheEntry(() => {
      open.search = undefined;
      onOutdated(open);
    });
    const search = async (): Promise<void> => {
      const { types } = await settings.get(open.uri);
      // A file that was just opened may have come with others that no watcher has told of yet.
      if (open.kind === "data" && !open.link && polls) await project.tracked.sweep();
      if (cacheEntry.isStale) return;
      const { fileUri, kind, link: before } = open;
      const { tree } = open.current;
      const query = project.query.for(cacheEntry);
      const link = kind === "data" ? await linkOf(query, fileUri, tree, types, before) : undefined;
      if (cacheEntry.isStale) return;
      open.link = link;
      if (link && !isSameLink(before ?? {}, link) && (link.type || link.failure || before?.type || before?.failure))
        this.invalidate(open);
      const usage = await usageOf(query, fileUri, tree, link, true);
      if (cacheEntry.isStale) return;
      const isSame = isSameUsage(open.usage, usage);
      open.usage = usage;
      if (!isSame) this.invalidate(open);
    };
    return { cacheEntry, result: search().catch(onFailure) };
  }

  private async analyse(open: OpenDocument, cacheEntry: CacheEntry): Promise<Problem[]> {
    const { project, settings } = this.parts;
    const { tree, text } = open.current;
    const saved = (await this.savedFileOf(open))?.file;
    const query = project.query.for(cacheEntry);
    const context = await this.contextSoFar(open, query);
    if (open.kind === "manifest") context.earlierUrls = await this.earlierUrlsOf(open);
    const problems = await allProblemsOf(query, open.fileUri, tree, context, saved && savedProblemsIn(text, saved));
    const isCrlf = ({ code }: Problem): boolean => code === "crlf-line-endings";
    const hidesCrlf = problems.some(isCrlf) && !(await settings.get(open.uri)).reportCrlf;
    return hidesCrlf ? problems.filter((found) => !isCrlf(found)) : problems;
  }

  private async earlierUrlsOf(open: OpenDocument): Promise<Map<string, string>> {
    const { tree, text, version } = open.current;
    if (open.earlierUrls?.version === version) return open.earlierUrls.urls;
    const bytes = isInFolder(open.uri) ? await this.parts.files.read(open.uri) : undefined;
    const saved = bytes ? parseTree(bytes) : tree;
    // A new version that is on disk already was loaded from there, and not typed.
    const urls = (bytes && saved.text === text ? undefined : open.earlierUrls?.urls) ?? urlsByHash(saved);
    open.earlierUrls = { version, urls };
    return urls;
  }

  private async savedFileOf(open: OpenDocument): Promise<OpenDocument["saved"]> {
    const { files, disk } = this.parts;
    // Asking the client on every keystroke would be slow; there, only opening and saving count.
    if (open.saved && !(disk && open.uri.startsWith("file:"))) return open.saved;
    const info = isInFolder(open.uri) ? await files.stat(open.uri) : undefined;
    const stamp = info?.stamp ?? "";
    if (open.saved?.stamp !== stamp) {
      const bytes = info && info.size <= MAX_SIZE ? await files.read(open.uri) : undefined;
      open.saved = { stamp, file: bytes && inspectSavedFile(bytes) };
    }
    return open.saved;
  }
}
