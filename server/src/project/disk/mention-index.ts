import type { Mention } from "../../zig/syntax/mentions";
import { hashOf, hasMention } from "../../zig/syntax/mentions";
import type { Fact, Memory } from "../facts";
import { Memo } from "../facts";

/** Which Zig files mention what. It keeps a few bytes for each different word of a file, and none of its text. */
export class MentionIndex {
  private readonly byFile = new Map<string, Uint32Array>();
  private readonly answers: Memo<{ hash: number; files: readonly string[] }>;

  constructor(memory: Memory) {
    this.answers = new Memo(memory);
  }

  filesWith(mention: Mention, user: Fact | undefined): readonly string[] {
    return this.answers.get(mention, user, () => {
      const hash = hashOf(mention);
      const files: string[] = [];
      this.byFile.forEach((hashes, uri) => {
        if (hasMention(hashes, hash)) files.push(uri);
      });
      return { hash, files: files.sort() };
    }).files;
  }

  /** Only the answers for mentions that the file gains or loses go stale. */
  set(uri: string, hashes: Uint32Array | undefined): void {
    const before = this.byFile.get(uri);
    if (hashes) this.byFile.set(uri, hashes);
    else this.byFile.delete(uri);
    if (!before && !hashes) return;
    for (const [key, { value }] of [...this.answers.entries]) {
      const [had, has] = [before, hashes].map((some) => some !== undefined && hasMention(some, value.hash));
      if (had !== has) this.answers.forget(key);
    }
  }
}
