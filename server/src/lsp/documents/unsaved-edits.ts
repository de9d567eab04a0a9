import type { TextEdit } from "vscode-languageserver";
import type { FileSystem } from "../../files/file-system";
import type { OpenDocument } from "./open-document";

/**
 * Some editors, such as Eglot, apply an edit to a file that they do not send us, and leave it unsaved. Until it is
 * saved, neither we nor the disk have its text, so no further edit can be placed in it.
 */
export class UnsavedEdits {
  /** The files whose text only the editor has, each with its stamp on disk. */
  private readonly stamps = new Map<string, string | undefined>();
  /** The last edit, which the user may yet decline. It was applied once an open document has more of its text. */
  private offered?: { stamps: Map<string, string | undefined>; uri: string; text: string; count: number };

  constructor(
    private readonly files: FileSystem,
    private readonly openAt: (uri: string) => OpenDocument | undefined,
  ) {}

  /** Call it for each edit that is sent to the editor. */
  async sent(changes: Readonly<Record<string, TextEdit[]>>): Promise<void> {
    const stamps = new Map<string, string | undefined>();
    this.offered = undefined;
    for (const [uri, [{ newText: text }]] of Object.entries(changes)) {
      const open = this.openAt(uri);
      if (open) this.offered ??= { stamps, uri, text, count: open.current.text.split(text).length };
      else stamps.set(uri, (await this.files.stat(uri))?.stamp);
    }
    if (!this.offered) for (const [uri, stamp] of stamps) this.stamps.set(uri, stamp);
  }

  changed({ uri, current }: OpenDocument): void {
    const { offered } = this;
    if (offered?.uri !== uri || current.text.split(offered.text).length <= offered.count) return;
    for (const [file, stamp] of offered.stamps) if (!this.openAt(file)) this.stamps.set(file, stamp);
    this.offered = undefined;
  }

  /** The files that have an edit which has reached neither the disk nor us. */
  async list(): Promise<string[]> {
    for (const [uri, stamp] of this.stamps)
      if (this.openAt(uri) || (await this.files.stat(uri))?.stamp !== stamp) this.stamps.delete(uri);
    return [...this.stamps.keys()];
  }
}
