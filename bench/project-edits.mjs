// Edits over many files, in projects of a given size. Each function gives a sampler of the time in ms.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { commandLine } from "../test/support/command.mjs";
import { LspClient } from "../test/support/lsp-client.mjs";
import { editsOf, positionIn, WITH_PREVIEW } from "../test/support/rename.mjs";
import { lines, many, times, writeProject } from "./growth.mjs";
import { timed } from "./timing.mjs";

async function inNewServer(root, name, text, work) {
  const client = new LspClient();
  const uriOf = (path) => pathToFileURL(join(root, path)).href;
  client.settings = { diagnostics: { workspace: false } };
  await client.initialize({ root, capabilities: WITH_PREVIEW });
  await client.open(uriOf(name), text);
  const time = await work(client, uriOf);
  await client.stop();
  return time;
}

function expectCount(what, count, expected) {
  if (count !== expected) throw new Error(`${what} has ${count} edits, not ${expected}.`);
}

const countOf = (edit) => editsOf(edit).flatMap(([, edits]) => edits).length;

/** One struct holds a struct of each Zig file, and each file reads the field through it. */
export function renameAroundApp(root, count) {
  const text = ".{ .score = 1 }";
  writeProject(root, {
    "config.zon": text,
    "App.zig": `const Config = struct { score: u32 };\nconfig: Config = @import("config.zon"),\n${lines(count, (index) => `part${index}: @import("Part${index}.zig"),`)}`,
    ...many(count, (index) => [
      [
        `Part${index}.zig`,
        `const App = @import("App.zig");\napp: *App,\nvalue: u32,\npub fn get(self: @This()) u32 { return self.app.config.score + self.app.part${index}.value; }`,
      ],
    ]),
  });
  return () =>
    inNewServer(root, "config.zon", text, (client, uriOf) =>
      timed(async () => {
        const params = { position: positionIn(text, ".score"), newName: "points" };
        expectCount("The rename", countOf(await client.request("rename", uriOf("config.zon"), params)), count + 2);
      }),
    );
}

/** Each file is moved by itself, and an entry of `.paths` or an import names it. With `isHover`, the time of a hover meanwhile. */
export function moveFiles(root, count, extension, isHover = false) {
  const names = times(count, (index) => `assets/f${index}.${extension}`);
  const text = `.{\n${names.map((name) => `"${name}",`).join("\n")}\n}`;
  writeProject(root, {
    "list.zon": text,
    "build.zig":
      extension === "zon" ? names.map((name, index) => `const c${index} = @import("${name}");`).join("\n") : "",
    "build.zig.zon": `.{ .paths = ${text} }`,
    ...Object.fromEntries(names.map((name) => [name, ".{}"])),
  });
  return () =>
    inNewServer(root, "list.zon", text, async (client, uriOf) => {
      const files = names.map((name) => ({ oldUri: uriOf(name), newUri: uriOf(name.replace("assets", "art")) }));
      const move = timed(async () => {
        const edit = await client.connection.sendRequest("workspace/willRenameFiles", { files });
        expectCount("The move", countOf(edit), extension === "zon" ? 2 * count : count);
      });
      const hover = timed(() => client.request("hover", uriOf("list.zon"), { position: { line: 1, character: 2 } }));
      return (await Promise.all([move, hover]))[isHover ? 1 : 0];
    });
}

export function fixCommas(root, count) {
  writeProject(root, {});
  return () => {
    writeFileSync(join(root, "a.zon"), `.{\n${lines(count, (index) => `    .n${index} = ${index}`)}\n}\n`);
    return timed(() => {
      const { status } = spawnSync(...commandLine(["check", "--fix"]), { cwd: root, stdio: "ignore" });
      if (status !== 0) throw new Error("zon check --fix left a mistake.");
    });
  };
}
