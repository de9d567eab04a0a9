// One edit over many files. Rename, moves and the fixes in all files build it; the server sends it, and the command
// prints or writes it.

import type { Analysis } from "../analysis/analysis";
import { identityOf } from "../files/file-system";
import { CONFIG_NAME } from "../files/project-entries";
import { fileName, relativePath } from "../files/uris";
import { areSound } from "../format/edit-gate";
import { visible } from "../zon/problems";
import type { Tree } from "../zon/syntax/tree";
import { type Edit, inOrder } from "../zon/text/edits";
import { Locator } from "../zon/text/lines";

export interface FileEdit {
  uri: string;
  /** The text that the offsets are for. */
  text: string;
  certain: Edit[];
  /** These are only made if the user confirms them. */
  doubtful: Edit[];
}

/** A file that the edit should change and cannot. The reason is a clause that follows the file's name. */
export interface LeftOut {
  uri: string;
  reason: string;
}

export class ProjectEdit {
  readonly files: FileEdit[] = [];
  readonly leftOut: LeftOut[] = [];
  /** What else the user must know, each as a clause. */
  readonly notes: string[] = [];
  private readonly identities = new Set<string>();

  /** Messages name files by their paths from `folder`. */
  constructor(
    private readonly analysis: Analysis,
    private readonly folder?: string,
  ) {}

  /** Takes a file's edits, unless it has them under another name already. Those of a ZON file pass the edit gate. */
  async add(
    uri: string,
    source: Tree | string,
    certain: readonly Edit[],
    doubtful: readonly Edit[] = [],
  ): Promise<void> {
    if (certain.length + doubtful.length === 0) return;
    const identity = identityOf(uri, await this.analysis.stat(uri));
    if (this.identities.has(identity)) return;
    this.identities.add(identity);
    const isZig = typeof source === "string";
    if (isZig || certain.length === 0 || areSound(source, inOrder(certain)))
      this.files.push({
        uri,
        text: isZig ? source : source.text,
        certain: inOrder(certain),
        doubtful: inOrder(doubtful),
      });
    else this.leaveOut(uri, "has a syntax error there");
  }

  leaveOut(uri: string, reason: string): void {
    this.leftOut.push({ uri, reason });
  }

  /** Leaves a file out if a style file forbids writing it, and says whether it has. */
  async leavesOutIfOffLimits(uri: string): Promise<boolean> {
    const { offLimits, faulty } = await this.analysis.styleOf(uri);
    if (offLimits || faulty) this.leaveOut(uri, offLimits ? "is excluded" : `lies below a faulty ${CONFIG_NAME}`);
    return Boolean(offLimits || faulty);
  }

  /** Takes the doubtful places out of the edit, and gives each as `file:line:column`. */
  dropDoubtful(): string[] {
    return this.files.splice(0).flatMap((file) => {
      if (file.certain.length > 0) this.files.push({ ...file, doubtful: [] });
      const locator = new Locator(file.text);
      return file.doubtful.map(({ start }) => {
        const { line, column } = locator.locate(start);
        return `${this.pathOf(file.uri)}:${line}:${column}`;
      });
    });
  }

  pathOf(uri: string): string {
    return visible(this.folder ? relativePath(this.folder, uri) : fileName(uri));
  }

  /** Each file that is left out, with its reason. */
  describeLeftOut(): string[] {
    return this.leftOut.map(({ uri, reason }) => `${this.pathOf(uri)} ${reason}`);
  }
}
