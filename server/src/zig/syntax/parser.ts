import { decodeSource } from "../../zon/source";
import { encodeText } from "../../zon/text/utf8";
import { type Mentions, readMentions } from "./mentions";
import { Outline, type SourceFile, type Syntax } from "./syntax";

/** Gives the bytes of a file that ships beside the bundles. */
export type AssetReader = (name: string) => Promise<Uint8Array>;

/** Parsing a larger Zig file could exhaust the memory of WebAssembly. */
export const MAX_ZIG_FILE_SIZE: number = 32 * 1024 * 1024;

const NO_ADDRESS_SPACE =
  "Zig files cannot be read: Node reserves 10 GB of address space for WebAssembly, and a limit such as `ulimit -v` forbids that. Set NODE_OPTIONS=--disable-wasm-trap-handler, or use the standalone executable.";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  outline(): number;
  scan(): number;
}

/** Zig's own parser; see outline.zig. It is loaded when the first file must be read. */
export class ZigParser {
  private compiled?: Promise<WebAssembly.Module>;
  private running?: Promise<unknown>;
  private instance?: WebAssembly.Instance;

  constructor(private readonly readAsset: AssetReader) {}

  /** The file as a container; undefined when it is too broken or too deeply nested to tell what it declares. */
  async parse(file: SourceFile): Promise<Syntax | undefined> {
    while (!this.instance) await this.start();
    try {
      return outlineOf(file, this.instance.exports as unknown as Exports);
    } catch {
      // The stack has overflowed, which leaves the instance unusable.
      this.release();
      return undefined;
    }
  }

  async mentionsIn(bytes: Uint8Array): Promise<Mentions> {
    while (!this.instance) await this.start();
    const { memory, reserve, scan } = this.instance.exports as unknown as Exports;
    const source = bytes[0] === 0xff ? encodeText(decodeSource(bytes).text) : bytes;
    const place = reserve(source.length);
    new Uint8Array(memory.buffer).set(source, place);
    const result = scan();
    return readMentions(source, memory.buffer, result);
  }

  /** Frees the parser's memory, which never shrinks below what the largest file took. */
  release(): void {
    this.instance = undefined;
    this.running = undefined;
  }

  private async start(): Promise<void> {
    this.compiled ??= this.readAsset("zig-parser.wasm").then((bytes) => WebAssembly.compile(new Uint8Array(bytes)));
    this.running ??= this.compiled.then(async (module) => {
      this.instance = await WebAssembly.instantiate(module).catch((error: unknown) => {
        throw error instanceof RangeError ? new Error(NO_ADDRESS_SPACE) : error;
      });
    });
    await this.running;
  }
}

function outlineOf(file: SourceFile, { memory, reserve, outline }: Exports): Syntax | undefined {
  const { text } = file;
  const place = reserve(text.length);
  // One byte for each UTF-16 unit keeps all offsets. Only strings and comments can hold the others.
  new TextEncoder().encodeInto(text.replace(/[^\0-\x7f]/g, "_"), new Uint8Array(memory.buffer, place, text.length));
  const result = outline();
  if (result === 0) return undefined;
  const [length, errorCount] = new Uint32Array(memory.buffer, result, 2);
  const words = new Uint32Array(memory.buffer, result, length);
  return new Outline(file, words.slice(2 + errorCount), words.subarray(2, 2 + errorCount)).nodeAt(0);
}
