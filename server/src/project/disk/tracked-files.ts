import type { FileInfo, FileSystem, FolderEntry } from "../../files/file-system";
import { Pacer } from "../../files/pacer";
import { foldersAbove } from "../../files/uris";
import { MAX_SIZE } from "../../zon/limits";
import { parseTree } from "../../zon/syntax/parser";
import type { Tree } from "../../zon/syntax/tree";
import { type Fact, Memo } from "../facts";

/** Larger ZON files are read again when needed, instead of being kept. */
const KEPT_SIZE = 64 * 1024;

/** Remembers what was looked at and for whom, so that a change outdates only what rests on it. */
export class TrackedFiles {
  private readonly infos = new Memo<Promise<FileInfo | undefined>>();
  private readonly listings = new Memo<Promise<FolderEntry[]>>();
  private readonly trees = new Memo<Promise<Tree | undefined>>();
  private sweeping?: Promise<void>;

  constructor(private readonly files: FileSystem) {}

  /** The files, for code that knows nothing of facts. */
  for(user: Fact | undefined): FileSystem {
    return {
      stat: (uri) => this.stat(uri, user),
      read: (uri) => this.read(uri, MAX_SIZE, user),
      list: (uri) => this.list(uri, user),
    };
  }

  stat(uri: string, user: Fact | undefined): Promise<FileInfo | undefined> {
    return this.infos.get(uri, user, () => this.files.stat(uri));
  }

  async read(uri: string, maxSize: number, user: Fact | undefined): Promise<Uint8Array | undefined> {
    const info = await this.stat(uri, user);
    return info && info.size <= maxSize ? this.files.read(uri) : undefined;
  }

  list(uri: string, user: Fact | undefined): Promise<FolderEntry[]> {
    return this.listings.get(uri, user, async (fact) => {
      await this.stat(uri, fact);
      return (await this.files.list(uri)).sort((first, second) => (first.name < second.name ? -1 : 1));
    });
  }

  /** A ZON file as it is saved. */
  async tree(uri: string, maxSize: number, user: Fact | undefined): Promise<Tree | undefined> {
    const info = await this.stat(uri, user);
    if (!info || info.size > maxSize) return undefined;
    const parse = async (fact: Fact | undefined): Promise<Tree | undefined> => {
      const bytes = await this.read(uri, MAX_SIZE, fact);
      return bytes && parseTree(bytes);
    };
    return info.size <= KEPT_SIZE ? this.trees.get(uri, user, parse) : parse(user);
  }

  /** Takes a watcher's word. Stamps can miss a quick change, and not every folder gets a new one with its entries. */
  changed(uri: string, cameOrWent: boolean): void {
    this.infos.forget(uri);
    if (!cameOrWent) return;
    for (const folder of foldersAbove(uri)) {
      const isListed = this.listings.entries.has(folder);
      this.infos.forget(folder);
      if (isListed) return;
    }
  }

  /** Forgets those of the files that have changed. */
  async verify(uris: Iterable<string>): Promise<void> {
    const pacer = new Pacer();
    for (const uri of uris) {
      const entry = this.infos.entries.get(uri);
      if (!entry) continue;
      if (!entry.fact.isUsed || (await entry.value)?.stamp !== (await this.files.stat(uri))?.stamp)
        entry.fact.outdate();
      await pacer.giveWay();
    }
  }

  /** Verifies all that was looked at, for changes that no watcher has told of. */
  sweep(): Promise<void> {
    this.sweeping ??= this.verify([...this.infos.entries.keys()]).finally(() => {
      this.sweeping = undefined;
    });
    return this.sweeping;
  }
}
