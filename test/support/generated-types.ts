import { expect } from "vitest";
import { encodeText } from "../../server/src";
import { DocumentError, generateZigType } from "../../server/src/zig/generate/generate";
import { tempFolder } from "./temp";
import { zig } from "./zig";

/** Has the compiler judge the type of each group of ZON texts. Gives the number of groups that have one. */
export async function expectCompilerAccepts(groups) {
  const files = { "all.zig": "" };
  for (const [index, texts] of groups.entries()) {
    try {
      files[`types/${index}.zig`] = encodeText(
        generateZigType(
          texts.map((source) => ({ name: "a.zon", source, isJson: false })),
          "T",
        ),
      );
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      expect(error.message).toMatch(/^line \d+, column \d+: /);
      continue;
    }
    for (const [number, text] of texts.entries()) {
      files[`${index}-${number}.zon`] = text;
      files["all.zig"] +=
        `comptime { const x: @import("types/${index}.zig").T = @import("${index}-${number}.zon"); _ = x; }\n`;
    }
  }
  const cwd = tempFolder(files);
  const { stdout } = await zig(["fmt", "--check", "types"], { cwd });
  expect(
    String(stdout)
      .split("\n")
      .flatMap((name) => (name ? String(Buffer.from(files[name])) : [])),
  ).toEqual([]);
  expect((await zig(["build-obj", "-fno-emit-bin", "all.zig"], { cwd })).stderr).toBe("");
  return Object.keys(files).filter((name) => name.startsWith("types/")).length;
}
