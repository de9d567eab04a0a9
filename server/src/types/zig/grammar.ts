import type { Parser } from "web-tree-sitter";

/** Gives the bytes of a file that ships beside the bundles. */
export type AssetReader = (name: string) => Promise<Uint8Array>;

/** Loads tree-sitter and its Zig grammar. It takes a while, so it waits until a Zig file must be read. */
export async function loadZigParser(readAsset: AssetReader): Promise<Parser> {
  const { Language, Parser } = await import("web-tree-sitter");
  const [runtime, grammar] = await Promise.all([readAsset("web-tree-sitter.wasm"), readAsset("tree-sitter-zig.wasm")]);
  await Parser.init({ wasmBinary: new Uint8Array(runtime).buffer, locateFile: (name: string) => name });
  return new Parser().setLanguage(await Language.load(grammar));
}
