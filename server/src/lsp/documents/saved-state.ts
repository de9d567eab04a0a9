import type { FileKind } from "../../analysis/file-context";
import type { EditorState } from "../../analysis/host";
import type { ZonDocument } from "../../features/document";
import type { SavedFile } from "../../features/saved-file";
import { inspectSavedFile, savedProblemsIn } from "../../features/saved-file";
import type { FileSystem } from "../../files/file-system";
import { isInFolder } from "../../files/uris";
import { urlsByHash } from "../../manifest/hashes";
import { MAX_SIZE } from "../../zon/limits";
import { parseTree } from "../../zon/syntax/parser";

/** What the saved file tells about an open document. */
export class SavedState {
  private saved?: { stamp: string; file?: SavedFile };
  /** It is kept past a save, which fixes no hash. */
  private earlier?: { version: number; urls: Map<string, string> };

  /** `isLocal` says that a look at the file is cheap. Otherwise only opening and saving count. */
  constructor(
    private readonly files: FileSystem,
    private readonly isLocal: boolean,
  ) {}

  async of(document: ZonDocument, kind: FileKind): Promise<EditorState> {
    if (!isInFolder(document.uri)) return {};
    const saved = await this.savedFile(document.uri);
    return {
      savedProblems: saved && savedProblemsIn(document.text, saved),
      earlierUrls: kind === "manifest" ? await this.earlierUrls(document) : undefined,
    };
  }

  fileChanged(): void {
    this.saved = undefined;
  }

  hashFetched(hash: string, url: string): void {
    this.earlier?.urls.set(hash, url);
  }

  private async earlierUrls({ uri, tree, text, version }: ZonDocument): Promise<Map<string, string>> {
    if (this.earlier?.version === version) return this.earlier.urls;
    const bytes = await this.files.read(uri);
    const saved = bytes ? parseTree(bytes) : tree;
    // A new version that is on disk already was loaded from there, and not typed.
    const urls = (bytes && saved.text === text ? undefined : this.earlier?.urls) ?? urlsByHash(saved);
    this.earlier = { version, urls };
    return urls;
  }

  private async savedFile(uri: string): Promise<SavedFile | undefined> {
    if (this.saved && !this.isLocal) return this.saved.file;
    const info = await this.files.stat(uri);
    const stamp = info?.stamp ?? "";
    if (this.saved?.stamp === stamp) return this.saved.file;
    const bytes = info && info.size <= MAX_SIZE ? await this.files.read(uri) : undefined;
    this.saved = { stamp, file: bytes && inspectSavedFile(bytes) };
    return this.saved.file;
  }
}
