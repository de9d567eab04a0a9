import { unescapeString } from "../zon/syntax/escapes";
import { skipTrivia } from "../zon/syntax/trivia";
import { Form, type SourceFile, type Syntax } from "./syntax";

/** Gives the bytes of a file that ships beside the bundles. */
export type AssetReader = (name: string) => Promise<Uint8Array>;

/** Larger Zig files are generated code, and parsing one would hold up the editor. */
export const MAX_ZIG_FILE_SIZE: number = 2 * 1024 * 1024;
/** A file with more errors is no Zig that we know. */
const MAX_ERRORS = 100;

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  outline(): number;
}

/** Zig's own parser; see outline.zig. It is loaded when the first file must be read. */
export class ZigParser {
  private compiled?: Promise<WebAssembly.Module>;
  private running?: Promise<WebAssembly.Instance>;
  private instance?: WebAssembly.Instance;

  constructor(private readonly readAsset: AssetReader) {}

  /** The file as a container; undefined when it is too broken or too deeply nested to tell what it declares. */
  async parse(file: SourceFile): Promise<Syntax | undefined> {
    while (!this.instance) await this.start();
    let words: Uint32Array | undefined;
    try {
      words = outlineOf(file.text, this.instance.exports as unknown as Exports);
    } catch {
      // The stack has overflowed, which leaves the instance unusable.
      this.instance = undefined;
      this.running = undefined;
    }
    return words && words[1] <= MAX_ERRORS ? buildTree(file, words) : undefined;
  }

  private async start(): Promise<void> {
    this.compiled ??= this.readAsset("zig-parser.wasm").then((bytes) => WebAssembly.compile(new Uint8Array(bytes)));
    this.running ??= this.compiled.then(async (module) => {
      this.instance = await WebAssembly.instantiate(module);
      return this.instance;
    });
    await this.running;
  }
}

function outlineOf(text: string, { memory, reserve, outline }: Exports): Uint32Array | undefined {
  const place = reserve(text.length);
  // One byte for each UTF-16 unit keeps all offsets. Only strings and comments can hold the others.
  new TextEncoder().encodeInto(text.replace(/[^\0-\x7f]/g, "_"), new Uint8Array(memory.buffer, place, text.length));
  const result = outline();
  return result === 0
    ? undefined
    : new Uint32Array(memory.buffer, result, new Uint32Array(memory.buffer, result, 1)[0]);
}

function buildTree(file: SourceFile, words: Uint32Array): Syntax {
  const errors = words.subarray(2, 2 + words[1]);
  let at = 2 + errors.length;
  const build = (parent: Syntax | undefined): Syntax => {
    const nameStart = words[at + 3];
    const nameEnd = words[at + 4];
    const spelled = file.text.slice(nameStart, nameEnd);
    const name = spelled.startsWith('@"') ? unescapeString(spelled.slice(2, -1)) : spelled;
    const node: Syntax = {
      form: words[at],
      start: words[at + 1],
      end: words[at + 2],
      name,
      nameStart,
      nameEnd,
      file,
      parent,
      children: [],
      isFaulty: false,
    };
    let count = words[at + 5];
    for (at += 6; count > 0; count--) node.children.push(build(node));
    return node;
  };
  const root = build(undefined);
  for (const offset of errors) markFaulty(root, offset);
  return root;
}

/** Marks the nodes that an error touches, out to the braces within which the parser found its feet again. */
function markFaulty(node: Syntax, offset: number): boolean {
  const touched = node.children.filter(
    ({ form, start, end }) => form !== Form.None && start <= offset && offset <= skipTrivia(node.file.text, end),
  );
  const escapes = touched.map((child) => markFaulty(child, offset));
  if (touched.length > 0 && !escapes.includes(true)) return false;
  node.isFaulty = true;
  return !((node.form === Form.Container || node.form === Form.Block) && node.start < offset && offset < node.end);
}
