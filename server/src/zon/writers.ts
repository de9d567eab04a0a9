import { TextBuffer } from "./text/text-buffer";
import { byteLength, encodeText } from "./text/utf8";

/**
 * Where a Serializer's output goes. A writer that can fail throws, and its error reaches the caller
 * unchanged. `encodeText` turns the text into its bytes.
 */
export interface Writer {
  write(text: string): void;
}

/** Collects the output as a string. */
export class StringWriter implements Writer {
  private readonly buffer = new TextBuffer();
  private done = "";

  write(text: string): void {
    this.buffer.append(text, 0, text.length);
    if (this.buffer.length > 1 << 16) this.flush();
  }

  toString(): string {
    this.flush();
    return this.done;
  }

  private flush(): void {
    this.done += this.buffer.take();
  }
}

/** Counts the output's bytes, and passes it on when given another writer. */
export class CountingWriter implements Writer {
  count = 0;

  constructor(private readonly inner?: Writer) {}

  write(text: string): void {
    this.inner?.write(text);
    this.count += byteLength(text);
  }
}

export class NoSpaceLeftError extends Error {
  override readonly name = "NoSpaceLeftError";
  readonly code = "NoSpaceLeft";

  constructor(readonly capacity: number) {
    super(`The output does not fit in a buffer of ${capacity} bytes.`);
  }
}

/** Fills a buffer with the output's bytes. A write that does not fit throws `NoSpaceLeftError` and adds nothing. */
export class FixedBufferWriter implements Writer {
  private length = 0;

  constructor(private readonly buffer: Uint8Array) {}

  /** The part of the buffer that is filled. */
  get written(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  write(text: string): void {
    const bytes = encodeText(text);
    if (this.length + bytes.length > this.buffer.length) throw new NoSpaceLeftError(this.buffer.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }
}
