// The examples of the manual. A code block after a line that ends in `name`: is a file of its section, and each `$`
// line of a console block runs among those files.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { tempFolder } from "./temp";
import { ZIG, ZIG_ENV } from "./zig-path.mjs";

export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

export const SECTIONS = PAGES.flatMap((page) =>
  readFileSync(page, "utf8")
    .split(/^(?=#+ )/m)
    .map((text) => ({
      page,
      text,
      title: text.split("\n", 1)[0].replace(/^#+ /, ""),
      files: Object.fromEntries(
        Array.from(text.matchAll(/`([\w./]+)`:\n\n```\w+\n(.*?)```/gs), ([, name, code]) => [name, code]),
      ),
      transcripts: Array.from(text.matchAll(/```console\n(.*?)```/gs), ([, transcript]) => transcript),
    })),
);

/** Runs a script with `zon` on the path, and gives its status and all that it prints. */
export function shell(script, cwd) {
  const bin = tempFolder();
  symlinkSync(resolve("dist/cli.js"), join(bin, "zon"));
  const env = { ...ZIG_ENV, ZIG, PATH: bin + delimiter + process.env.PATH };
  return spawnSync("sh", ["-c", `exec 2>&1; ${script}`], { cwd, env, encoding: "utf8" });
}

/** The transcript with what its commands print today. */
export function replay(transcript, cwd) {
  return Array.from(transcript.matchAll(/^\$ (.*)\n/gm), ([line, command]) => line + shell(command, cwd).stdout).join(
    "",
  );
}
