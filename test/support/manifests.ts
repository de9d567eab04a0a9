import { writeFiles } from "./temp";
import { zig } from "./zig";

export const HASH = `a-1.0.0-${"A".repeat(44)}`;

/** A valid manifest with some fields changed; undefined leaves one out. */
export function manifest(changes = {}) {
  const fields = { name: ".demo", version: '"1.0.0"', fingerprint: "0xd642dfa000000005", paths: '.{""}', ...changes };
  const lines = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : `    .${name} = ${value},\n`,
  );
  return `.{\n${lines.join("")}}\n`;
}

/** Whether `zig fetch` takes a local package with this manifest. It looks at none of the dependencies. */
export async function zigFetches(folder, text) {
  writeFiles(folder, { "build.zig": "", "pkg/build.zig": "", "pkg/build.zig.zon": text });
  return (await zig(["fetch", "./pkg"], { cwd: folder })).ok;
}

/** Whether `zig build --fetch` takes this package, whose dependencies must all be local paths. */
export async function zigBuildFetches(folder, files) {
  writeFiles(folder, { "build.zig": "", ...files });
  return (await zig(["build", "--fetch"], { cwd: folder })).ok;
}
