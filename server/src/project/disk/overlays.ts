import { isInFolder } from "../../files/uris";
import type { Problem } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { CacheEntry } from "../cache";
import { Memo } from "../cache";
import type { TrackedFiles } from "./tracked-files";

/** Text that counts instead of a file on disk: an open document, or standard input. */
export interface Overlay {
  size: number;
  bytes(): Uint8Array;
  /** The text parsed as ZON. */
  tree(): Tree;
  /** Standard input that stands for no file. Only its own comment can give it a type. */
  isAnonymous?: boolean;
  /** What an editor knows about the text beyond the text itself. */
  editorState?(): Promise<EditorState>;
}

export interface EditorState {
  /** The syntax problems of the saved bytes, where loading them has hidden some. */
  savedProblems?: readonly Problem[];
  /** For a manifest: the URL that stood beside each hash before the user began to edit it. */
  earlierUrls?: ReadonlyMap<string, string>;
}

export class Overlays {
  private readonly byUri = new Map<string, Overlay>();
  private readonly versions = new Memo<undefined>(this.tracked.cache);

  constructor(private readonly tracked: TrackedFiles) {}

  get uris(): Iterable<string> {
    return this.byUri.keys();
  }

  /** Without an overlay, the file on disk counts again. */
  set(uri: string, overlay: Overlay | undefined): void {
    const had = this.byUri.has(uri);
    if (overlay) this.byUri.set(uri, overlay);
    else this.byUri.delete(uri);
    this.versions.forget(uri);
    if (had !== (overlay !== undefined) && isInFolder(uri)) this.tracked.forget(uri);
  }

  get(uri: string, dependent?: CacheEntry): Overlay | undefined {
    const overlay = this.byUri.get(uri);
    if (overlay) this.versions.get(uri, dependent, () => undefined);
    return overlay;
  }
}
