// Runs an editor in tmux, with the set-up that docs/editors.md gives for it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { ZIG, ZIG_ENV } from "../support/zig-path.mjs";
import { eventually } from "./browser.mjs";

/** The manual's code blocks in that language. */
export const setUps = (language) =>
  Array.from(
    readFileSync("docs/editors.md", "utf8").matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs")),
    ([, code]) => code,
  );

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Opens the first of the files, in a home of its own with `zon`, `zls` and `zig` on the path. */
export function openIn(context, { command, config, prepare = "" }, files) {
  const home = mkdtempSync(join(tmpdir(), "zon-term-"));
  const [cwd, bin] = [join(home, "project"), join(home, "bin")];
  write(cwd, { "build.zig": "", ...files });
  write(join(home, ".config"), config);
  mkdirSync(bin);
  symlinkSync(resolve("dist/cli.js"), join(bin, "zon"));
  symlinkSync(resolve("test/editor/mock-zls.mjs"), join(bin, "zls"));
  symlinkSync(ZIG, join(bin, "zig"));
  const inherited = Object.entries(ZIG_ENV).filter(([name]) => !name.startsWith("XDG_"));
  const PATH = bin + delimiter + process.env.PATH;
  const env = { ...Object.fromEntries(inherited), HOME: home, PATH, LANG: "C.UTF-8", ZIG };
  const tmux = (...args) =>
    execFileSync("tmux", ["-u", "-S", join(home, "tmux"), ...args], { cwd, env, encoding: "utf8" });
  execFileSync("sh", ["-c", prepare], { env });
  tmux("new-session", "-d", "-x", "200", "-y", "40", ...command, ...Object.keys(files).slice(0, 1));
  context.after(() => {
    tmux("kill-server");
    // An editor writes its history as it ends, and only this form looks again for new files.
    return rm(home, { recursive: true, maxRetries: 10 });
  });
  const screen = () => tmux("capture-pane", "-p");
  return {
    screen,
    /** Each is the name of a key, or else text. */
    async keys(...keys) {
      for (const key of keys) {
        tmux("send-keys", "--", key);
        // Or Escape and the next key would be read as one.
        await pause(150);
      }
    },
    shows: (pattern) => eventually(() => assert.match(screen(), pattern)),
    saved: (name, expected) =>
      eventually(() => {
        const text = readFileSync(join(cwd, name), "utf8");
        (expected instanceof RegExp ? assert.match : assert.equal)(text, expected, `${text}\n${screen()}`);
      }),
  };
}
