import type { TextEdit } from "vscode-languageserver";
import type { FileSystem } from "../../files/file-system";
import type { OpenDocument } from "./open-document";

interface EditedFile {
  /** On disk, before the edit. */
  stamp?: string;
  /** For the edit of a move: the old URI of a moved file. While that exists, the user has called the move off. */
  movedFrom?: string;
}

/**
 * Some editors, such as Eglot, apply an edit to a file that they do not send us, and leave it unsaved. Until it is
 * saved, neither we nor the disk have its text, so no further edit can be placed in it.
 */
export class UnsavedEdits {
  /** The files whose text only the editor has. */
  private readonly edited = new Map<string, EditedFile>();
  /** The last edit, which the user may yet decline. It was applied once an open document has more of its text. */
  private offered?: { edited: Map<string, EditedFile>; uri: string; text: string; count: number };

  constructor(
    private readonly files: FileSystem,
    private readonly openAt: (uri: string) => OpenDocument | undefined,
  ) {}

  /** Call it for each edit that is sent to the editor. */
  async sent(changes: Readonly<Record<string, TextEdit[]>>, movedFrom?: string): Promise<void> {
    const edited = new Map<string, EditedFile>();
    this.offered = undefined;
    for (const [uri, [{ newText: text }]] of Object.entries(changes)) {
      const open = this.openAt(uri);
      if (open) this.offered ??= { edited, uri, text, count: open.current.text.split(text).length };
      else edited.set(uri, { stamp: (await this.files.stat(uri))?.stamp, movedFrom });
    }
    if (!this.offered) for (const [uri, file] of edited) this.edited.set(uri, file);
  }

  changed({ uri, current }: OpenDocument): void {
    const { offered } = this;
    if (offered?.uri !== uri || current.text.split(offered.text).length <= offered.count) return;
    for (const [other, file] of offered.edited) if (!this.openAt(other)) this.edited.set(other, file);
    this.offered = undefined;
  }

  /** The files that have an edit which has reached neither the disk nor us. */
  async list(): Promise<string[]> {
    for (const [uri, { stamp, movedFrom }] of this.edited) {
      const isCalledOff = movedFrom !== undefined && (await this.files.stat(movedFrom)) !== undefined;
      if (isCalledOff || this.openAt(uri) || (await this.files.stat(uri))?.stamp !== stamp) this.edited.delete(uri);
    }
    return [...this.edited.keys()];
  }
}
