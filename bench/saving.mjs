// npm run bench:saving   The whole save in the real editor, beside VS Code's JSON formatter on the same records.

import { cpus } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { startEditor } from "../test/editor/editor.mjs";
import { race } from "./timing.mjs";

const ROUNDS = 5;
const record = {
  zon: (index) => ["\t.{", `\t\t.id = ${index},`, `\t\t.name = "item ${index}",`, "\t\t.active = true,", "\t},"],
  json: (index, isLast) => [
    "\t{",
    `\t\t"id": ${index},`,
    `\t\t"name": "item ${index}",`,
    '\t\t"active": true',
    isLast ? "\t}" : "\t},",
  ],
};

function documentOf(language, lines, indent) {
  const body = Array.from({ length: lines / 5 }, (_, index) => record[language](index, index === lines / 5 - 1)).flat();
  return `${[language === "zon" ? ".{" : "[", ...body, language === "zon" ? "}" : "]"].join("\n").replaceAll("\t", indent)}\n`;
}

/** This and the next run in the extension host. */
async function type({ window, workspace, Range, Selection, Uri }, path, typed) {
  const editor = await window.showTextDocument(await workspace.openTextDocument(Uri.file(path)));
  const { document } = editor;
  await editor.edit((builder) => builder.replace(new Range(0, 0, document.lineCount, 0), typed));
  await editor.edit((builder) => builder.replace(new Range(2, 0, 2, 1), "x"));
  await editor.edit((builder) => builder.replace(new Range(2, 0, 2, 1), " "));
  editor.selection = new Selection(2, 10, 2, 10);
}

/** From the command to the end of the write. */
async function timeSave({ commands, window }, formatted) {
  const { document } = window.activeTextEditor;
  const began = performance.now();
  await commands.executeCommand("workbench.action.files.save");
  const time = performance.now() - began;
  if (document.isDirty || document.getText().trim() !== formatted.trim())
    throw new Error(`${document.fileName} was not formatted.`);
  return time;
}

/** What the typing has started, such as colouring and folding, is no part of a save. */
async function untilIdle() {
  const idleTime = () => cpus().reduce((sum, { times }) => sum + times.idle, 0) / cpus().length;
  for (let quiet = 0, left = 200; quiet < 3 && left > 0; left--) {
    const before = idleTime();
    await sleep(300);
    quiet = idleTime() - before > 220 ? quiet + 1 : 0;
  }
}

const settings = { "editor.formatOnSave": true, "editor.detectIndentation": false, "json.maxItemsComputed": 5000 };
const editor = await startEditor({ "a.zon": ".{}", "a.json": "[]", "build.zig": "" }, settings);
console.log("| Lines | State | ZON, ms | JSON, ms | Ratio |\n| --- | --- | --- | --- | --- |");
for (const lines of [1000, 10_000, 40_000]) {
  for (const [state, indent] of Object.entries({ clean: "    ", reindented: "  " })) {
    const sampler = (language) => async () => {
      await editor.api(type, `${editor.workspace}/a.${language}`, documentOf(language, lines, indent));
      await untilIdle();
      return editor.api(timeSave, documentOf(language, lines, "    "));
    };
    const { zon, json } = await race(ROUNDS, { zon: sampler("zon"), json: sampler("json") });
    console.log(`| ${lines} | ${state} | ${zon.toFixed(0)} | ${json.toFixed(0)} | ${(zon / json).toFixed(2)} |`);
  }
}
await editor.close();
