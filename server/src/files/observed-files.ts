import type { FileInfo, FileSystem, FolderEntry } from "./file-system";
import { Pacer } from "./pacer";

/** Remembers what was looked at, so that changes can be noticed without any help from the editor. */
export class ObservedFiles implements FileSystem {
  private stamps = new Map<string, string | undefined>();

  constructor(private readonly files: FileSystem) {}

  async stat(uri: string): Promise<FileInfo | undefined> {
    const info = await this.files.stat(uri);
    if (!this.stamps.has(uri)) this.stamps.set(uri, info?.stamp);
    return info;
  }

  async read(uri: string): Promise<Uint8Array | undefined> {
    await this.observe(uri);
    return this.files.read(uri);
  }

  async list(uri: string): Promise<FolderEntry[]> {
    await this.observe(uri);
    return this.files.list(uri);
  }

  async anyChanged(): Promise<boolean> {
    const pacer = new Pacer();
    for (const [uri, stamp] of this.stamps) {
      if ((await this.files.stat(uri))?.stamp !== stamp) return true;
      await pacer.giveWay();
    }
    return false;
  }

  forget(): void {
    this.stamps = new Map();
  }

  private async observe(uri: string): Promise<void> {
    if (!this.stamps.has(uri)) await this.stat(uri);
  }
}
