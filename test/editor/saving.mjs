// Saving, pasting and converting, as a new user does them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { toJson } from "../../dist/index.js";
import { CLIPBOARDS, PLACES, stringIn } from "../support/paste.mjs";
import { eventually } from "./browser.mjs";
import {
  becomes,
  codes,
  command,
  editor,
  onDisk,
  open,
  openBeside,
  openUntitled,
  page,
  palette,
  save,
  screenshot,
  select,
  shows,
  text,
  useEditor,
} from "./workbench.mjs";

const records = (lines, indent, inline = "") =>
  `.{\n${Array.from({ length: lines / 4 }, (_, index) => `${indent}.{\n${indent}${indent}.id = ${index},\n${indent}${indent}.name = ${inline || `"item${index}"`},\n${indent}},\n`).join("")}}\n`;
const SIZES = [1200, 10_000];

useEditor({
  ".zonfmt.zon": ".{ .indent = 4 }\n",
  ...Object.fromEntries(SIZES.map((lines) => [`large${lines}.zon`, records(lines, "  ")])),
  "tabs.zon": records(2000, "\t"),
  "growing.zon": records(1200, "  ", ".{ 1, 2, 3 }"),
  "changed.zon": ".{\n    .a = .{\n        .x=1,\n    },\n    .b=2,\n}\n",
  "old.zon": ".{ 1 2 }\n",
  "main.zig":
    'const Config = struct { door: union(enum) { open, shut: u8 }, tag: [2]u8 };\nconst config: Config = @import("sub/config.zon");\nconst n: [1]u8 = @import("number.zon");\n',
  "number.zon": ".{200}\n",
  "cursors.zon": records(4000, "  "),
  "sub/.zonfmt.zon": ".{ .wrap = .always, .indent = .tab }\n",
  "sub/config.json": '{"door": {"open": {}}, "tag": "hi"}',
  "many/a.json": "[1]",
  "many/b.json": "[oops]",
  "many/c.json": "[3]",
  "many/c.zon": "mine",
});

const view = () =>
  editor.api(
    ({
      window: {
        activeTextEditor: { document, selections, visibleRanges },
      },
    }) => ({
      around: selections.map((one) => [
        document.getText(one),
        document.lineAt(one.end.line).text.slice(one.end.character),
      ]),
      top: document.lineAt(visibleRanges[0].start.line).text.trim(),
      folds: visibleRanges.length - 1,
    }),
  );
const reveal = (line) => command("revealLine", { lineNumber: line, at: "center" });
const setSelections = (all) =>
  editor.api(({ window, Selection }, spans) => {
    window.activeTextEditor.selections = spans.map((span) => new Selection(...span));
  }, all);

for (const lines of SIZES) {
  test(`a save that reindents ${lines} lines keeps cursors, scrolling and the folds on screen, and is one undo`, async () => {
    const [name, middle] = [`large${lines}.zon`, lines / 2 + 1];
    await open(name);
    await eventually(async () => {
      await command("editor.fold", { selectionLines: [middle + 4] });
      await reveal(middle);
      assert.equal((await view()).folds, 1);
    });
    await setSelections([
      [middle + 2, 13, middle + 2, 17],
      [middle + 1, 4, middle + 1, 4],
      [lines - 2, 6, lines - 2, 6],
    ]);
    await reveal(middle);
    const before = await eventually(async () => {
      const now = await view();
      assert.deepEqual([now.around.length, now.folds], [3, 1]);
      return now;
    });
    await save();
    await becomes(() => onDisk(name), records(lines, "    "));
    await becomes(view, before);
    await screenshot(`saved ${lines}`);
    await command("undo");
    await becomes(text, records(lines, "  "));
  });
}

test("an extension that only asks for the edits gets them, and sees no change", async () => {
  await open("tabs.zon");
  const edits = await editor.api(async ({ commands, window }) => {
    const { uri } = window.activeTextEditor.document;
    return (await commands.executeCommand("vscode.executeFormatDocumentProvider", uri, { tabSize: 4 })).length;
  });
  assert.ok(edits > 0);
  await select(1, 0);
  await page.keyboard.type("x");
  await becomes(text, records(2000, "\t").replace("\n", "\nx"));
});

test("a cursor behind tabs stays a cursor", async () => {
  await open("tabs.zon");
  await select(1002, 2);
  const { around } = await view();
  await save();
  await becomes(() => onDisk("tabs.zon"), records(2000, "    "));
  await becomes(async () => (await view()).around, around);
});

test("a thousand cursors stay at their text", async () => {
  await open("cursors.zon");
  await setSelections(Array.from({ length: 1000 }, (_, index) => [index * 4 + 2, 10, index * 4 + 2, 11]));
  await reveal(0);
  const { around } = await view();
  await save();
  await becomes(() => onDisk("cursors.zon"), records(4000, "    "));
  await becomes(async () => (await view()).around, around);
});

test("the view stays at its text where lines are added above it, in both halves of a split", async () => {
  await open("growing.zon");
  await openBeside("growing.zon");
  await select(602, 6);
  await command("revealLine", { lineNumber: 599, at: "top" });
  const before = await eventually(async () => {
    while (!(await view()).top.startsWith(".id")) await command("editorScroll", { to: "up", by: "line", value: 1 });
    return view();
  });
  await save();
  await eventually(() => assert.match(onDisk("growing.zon"), /\n {12}3,\n/));
  await becomes(view, before);
});

test("saving only modifications leaves the other lines, and the old side of a diff has no problems", async () => {
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.com", ...args], { cwd: editor.workspace });
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    ["commit", "-qm", "start"],
  ])
    git(...args);
  await command("git.openRepository", editor.workspace);
  const mode = (value) =>
    editor.api(({ workspace }, to) => workspace.getConfiguration("editor").update("formatOnSaveMode", to, true), value);
  await mode("modifications");
  await open("changed.zon");
  await select(1, 6);
  await page.keyboard.type(" ");
  // An edit for an older version is refused.
  await eventually(async () => assert.match(await text(), /\.a {2}=/));
  await editor.api(({ window, Position }) =>
    window.activeTextEditor.edit((builder) => builder.insert(new Position(4, 0), "// new\n")),
  );
  await shows(".dirty-diff-added");
  await save();
  await becomes(() => onDisk("changed.zon"), ".{\n    .a = .{\n        .x=1,\n    },\n    // new\n    .b=2,\n}\n");
  await mode("file");

  await open("old.zon");
  await select(0, 4);
  await page.keyboard.type(", 3");
  await save();
  await eventually(async () => {
    await command("git.openChange");
    await page.locator(".monaco-diff-editor").waitFor({ timeout: 5000 });
  });
  await eventually(async () =>
    assert.ok(
      await editor.api(({ commands, workspace }) =>
        commands.executeCommand(
          "vscode.executeDocumentSymbolProvider",
          workspace.textDocuments.find(({ uri }) => uri.scheme === "git" && uri.path.endsWith("old.zon")).uri,
        ),
      ),
    ),
  );
  await becomes(
    () =>
      editor.api(({ languages }) =>
        languages
          .getDiagnostics()
          .flatMap(([uri, found]) => (uri.path.endsWith("old.zon") && found.length > 0 ? uri.scheme : [])),
      ),
    ["file"],
  );
});

async function paste(into, line, character, content) {
  await openUntitled(into);
  await select(line, character);
  await editor.api(({ env }, pasted) => env.clipboard.writeText(pasted), content);
  await page.keyboard.press("ControlOrMeta+V");
}

test("a paste that would break a string is escaped, or continues its lines", async () => {
  await paste('.{ .a = "" }', 0, 9, 'said "hi"');
  await becomes(text, '.{ .a = "said \\"hi\\"" }');
  await paste(".{\n    \\\\\n}", 1, 6, "one\ntwo");
  await becomes(text, ".{\n    \\\\one\n    \\\\two\n}");
  await paste(".{\n\t\\\\\n}", 1, 3, "        one\n    two");
  await becomes(text, ".{\n\t\\\\        one\n\t\\\\    two\n}");
  await paste(".{\n    \\\\ab\n}", 1, 7, "x\ty");
  await becomes(text, '.{\n    "ax\\tyb"\n}');
});

test("a paste puts the clipboard into the value, at a sample of places", async () => {
  const sample = PLACES.filter(
    ({ span, text }, index) => index % 9 === 0 || (text.includes("\\\\ab") && span.start === 18),
  );
  for (const [index, { text: into, span, before, after }] of sample.entries()) {
    // Those with two readings are pasted plainly.
    const content = CLIPBOARDS[span.start === 18 ? 0 : index % 4];
    await openUntitled(into);
    const [from, to] = [span.start, span.end].map((offset) => into.slice(0, offset).split("\n"));
    await select(from.length - 1, from.at(-1).length, to.length - 1, to.at(-1).length);
    await editor.api(({ env }, pasted) => env.clipboard.writeText(pasted), content);
    await page.keyboard.press("ControlOrMeta+V");
    await becomes(async () => stringIn(toJson(await text())), before + content + after);
    await command("workbench.action.revertAndCloseActiveEditor");
  }
});

test("a line that was copied without a selection is pasted above the cursor", async () => {
  for (const line of ['    "src",\n', '    .a = "b" // no comma\n']) {
    await openUntitled(`.{\n${line}}`);
    await select(1, line.indexOf('"') + 1);
    await page.keyboard.press("ControlOrMeta+C");
    await page.keyboard.press("ControlOrMeta+V");
    await becomes(text, `.{\n${line}${line}}`);
  }
});

test("a paste with two readings is plain, and the menu has the other", async () => {
  await paste('""', 0, 1, "C:\\new\\temp");
  await becomes(text, '"C:\\new\\temp"');
  await page.locator(".post-edit-widget .monaco-button").click();
  await shows(".action-widget .monaco-list-row", "Paste with escapes");
  await screenshot("paste menu");
  while (!(await page.locator(".action-widget .monaco-list-row.focused").innerText()).includes("escapes"))
    await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await becomes(text, '"C:\\\\new\\\\temp"');
});

const active = () =>
  editor.api(({ window, workspace }) => {
    const { uri, isUntitled } = window.activeTextEditor.document;
    return [uri.path.slice(workspace.workspaceFolders[0].uri.path.length), isUntitled];
  });

test("a conversion is an unsaved file beside the original, with the style and the type of that place", async () => {
  await open("sub/config.json");
  await palette("Convert JSON to ZON");
  await becomes(active, ["/sub/config.zon", true]);
  await becomes(async () => (await text()).replace(/\n\t*/g, ""), ".{ .door = .open, .tag = .{ 104, 105 } }");
  await screenshot("converted");
  assert.equal(existsSync(join(editor.workspace, "sub/config.zon")), false);
  await select(0, 0);
  await save();
  await becomes(active, ["/sub/config.zon", false]);
  await page.keyboard.type("@");
  await eventually(async () => assert.notDeepEqual(await codes(), []));
  await command("undo");
  await palette("Convert ZON to JSON");
  await becomes(active, ["/sub/config-2.json", true]);
  await becomes(async () => JSON.parse(await text()), { door: { open: {} }, tag: [104, 105] });
});

test("several files are written beside their originals, and none is overwritten", async () => {
  await editor.api(
    ({ commands, Uri }, paths) =>
      commands.executeCommand(
        "zon.convertJsonToZon",
        Uri.file(paths[0]),
        paths.map((path) => Uri.file(path)),
      ),
    ["a", "b", "c"].map((name) => join(editor.workspace, `many/${name}.json`)),
  );
  await shows(".notification-toast", /Wrote 1 of 3 files\. b\.json was not converted: Line 1.*c\.zon exists already/);
  assert.deepEqual(
    [onDisk("many/a.zon"), onDisk("many/c.zon"), existsSync(join(editor.workspace, "many/b.zon"))],
    [".{1}\n", "mine", false],
  );
});

test("no brace in a name, a string, a char or a comment is matched", async () => {
  await openUntitled('.{ .@"shift+}" = .{ .@"}", "}\\u{7d}", \'}\' }, // }\n}');
  await eventually(async () => {
    await select(0, 1);
    await command("editor.action.jumpToBracket");
    assert.deepEqual(await editor.api(({ window }) => window.activeTextEditor.selection.active), {
      line: 1,
      character: 0,
    });
  });
});

test("a ZON file follows its Zig type as that is typed, also after a restart", async () => {
  await open("number.zon");
  await open("main.zig");
  await select(2, 12, 2, 13);
  await page.keyboard.type("i");
  await becomes(() => codes("number.zon"), ["out-of-range"]);
  await command("zon.restartServer");
  await becomes(() => codes("number.zon"), ["out-of-range"]);
  assert.deepEqual(await codes("main.zig"), []);
  await command("workbench.action.files.revert");
  await becomes(() => codes("number.zon"), []);
});
