// The manual's set-ups in Neovim 0.11 and Helix, beside a mock of ZLS. `.ci/run` installs both.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, describe, test } from "node:test";
import { addRepository, startGitHost } from "../support/git-host.mjs";
import { openIn, setUps } from "./terminal.mjs";

/** What a user of Neovim has already. */
const NEOVIM_HABITS = `
vim.lsp.config("zls", { cmd = { "zls" }, filetypes = { "zig" } })
vim.lsp.enable("zls")
vim.api.nvim_create_autocmd("BufWritePre", { pattern = "*.zig", callback = function() vim.lsp.buf.format() end })
vim.diagnostic.config({ virtual_lines = true })
vim.o.completeopt = "menuone,noselect"
vim.api.nvim_create_autocmd("LspAttach", {
  callback = function(event) vim.lsp.completion.enable(true, event.data.client_id, event.buf, { autotrigger = true }) end,
})
`;

const EDITORS = {
  Neovim: {
    command: [resolve(".cache/editors/bin/nvim")],
    config: { "nvim/init.lua": setUps("lua")[0] + NEOVIM_HABITS },
    toWord: (word) => [`/${word}`, "Enter"],
    appendTo: (line) => [`${line}G`, "A"],
    accept: ["C-n", "C-y"],
    actions: ["gra"],
    rename: ["grn"],
    edit: (name) => [`:e ${name}`, "Enter"],
    async choose(editor, title) {
      const entry = new RegExp(`(\\d+): ${title}`);
      await editor.shows(entry);
      await editor.keys(entry.exec(editor.screen())[1], "Enter");
    },
  },
  Helix: {
    command: [resolve(".cache/editors/bin/hx")],
    config: {
      "helix/languages.toml": setUps("toml")[0],
      "helix/config.toml": '[editor.inline-diagnostics]\ncursor-line = "hint"\nother-lines = "hint"\n',
    },
    prepare: setUps("sh")[0],
    toWord: (word) => [`/${word}`, "Enter"],
    appendTo: (line) => [`${line}G`, "A"],
    accept: ["C-n", "Enter"],
    actions: ["Space", "a"],
    rename: ["Space", "r"],
    edit: (name) => [`:o ${name}`, "Enter"],
    async choose(editor, title, first) {
      await editor.shows(new RegExp(title));
      const rowOf = (text) =>
        editor
          .screen()
          .split("\n")
          .findIndex((row) => new RegExp(text).test(row));
      await editor.keys(...Array(rowOf(title) - rowOf(first ?? title)).fill("C-n"), "Enter");
    },
  },
};

const folder = mkdtempSync(join(tmpdir(), "zon-host-"));
addRepository(folder, "o/r", ["v1.0.0", "v1.1.0", "v1.2.0"]);
const host = await startGitHost(folder);
after(() => {
  host.stop();
  rmSync(folder, { recursive: true });
});

const TYPE =
  'const T = struct { speed_max: u8 = 0, name: []const u8 = "", mode: enum { fast, slow } = .fast, @"my-key": bool = true, key: enum { @"my-tag", more } = .more };';
const typed = (text) => `// zon-type: t.zig T\n${text}`;
const manifest = (repository) => `.{
    .name = .demo,
    .version = "1.0.0",
    .fingerprint = 0xd642dfa000000005,
    .paths = .{""},
    .dependencies = .{
        .lib = .{
            .url = "${host.origin}/o/${repository}/archive/v1.0.0.tar.gz",
        },
    },
}
`;
const SAVE = ["Escape", ":w", "Enter"];

for (const [name, how] of Object.entries(EDITORS))
  describe(name, () => {
    const open = (context, files) => openIn(context, how, { ...files, "t.zig": TYPE });
    const onDependency = async (context, repository) => {
      const editor = open(context, { "build.zig.zon": manifest(repository) });
      await editor.shows(/hash/);
      await editor.keys(...how.toWord("url"), ...how.actions);
      return editor;
    };

    test("the manual names this version", () => {
      const [program, ...args] = how.command;
      const [version] = /\d+\.\d+\.\d+/.exec(execFileSync(program, [...args, "--version"], { encoding: "utf8" }));
      assert.ok(readFileSync("docs/editors.md", "utf8").includes(`| ${name} | ${version}`), version);
    });

    test("a type error shows, and a save formats in the project's style, with one final newline", async (context) => {
      const tabs = ".{\n\t.a = 1,\n}\n";
      const editor = open(context, {
        "a.zon": typed('.{.name="é😀",.speed_max=300,}'),
        "b.zon": tabs,
        "c.zon": tabs,
        "d.zon": tabs,
      });
      await editor.shows(/300.*255|255.*300/);
      await editor.keys(...SAVE);
      await editor.saved("a.zon", typed('.{\n\t.name = "é😀",\n\t.speed_max = 300,\n}\n'));
    });

    test("a Zig file is left to ZLS", async (context) => {
      const editor = open(context, { "main.zig": "const a=1;\n" });
      await editor.shows(/seen by ZLS/);
      await editor.keys(...SAVE);
      // Helix has `zig fmt` itself as Zig's formatter.
      await editor.saved("main.zig", name === "Helix" ? "const a = 1;\n" : "// by ZLS\nconst a=1;\n");
    });

    for (const [line, keys, shown, written] of [
      ["", [".", "m", "o"], /\.mode/, ".mode = .fast,"],
      ["", [".", "m", "y"], /\.@"my-key"/, '.@"my-key" = true,'],
      [".key = ", [".", "m", "y"], /\.@"my-tag"/, '.key = .@"my-tag",'],
    ])
      test(`a completion writes ${written}`, async (context) => {
        const editor = open(context, { "a.zon": typed(`.{\n    .speed_max = 300,\n    ${line}\n}\n`) });
        await editor.shows(line ? /value/ : /255/);
        await editor.keys(...how.appendTo(4), keys[0]);
        await editor.shows(shown);
        await editor.keys(...keys.slice(1));
        await editor.shows(shown);
        await editor.keys(...how.accept, "Escape", ...SAVE);
        await editor.saved("a.zon", typed(`.{\n    .speed_max = 300,\n    ${written}\n}\n`));
      });

    test("a fix in all files reaches a closed one that is not ASCII", async (context) => {
      const editor = open(context, {
        "a.zon": typed(".{ .speed = 1 }\n"),
        "b.zon": typed('.{ .name = "é", .speed = 2 }\n'),
      });
      await editor.shows(/speed_max/);
      await editor.keys(...how.toWord("speed"), ...how.actions);
      await how.choose(editor, "Change .* in all (2 )?files", "Change");
      await editor.shows(/\.speed_max = 1/);
      await editor.keys(":wa", "Enter");
      await editor.saved("b.zon", typed('.{ .name = "é", .speed_max = 2 }\n'));
    });

    test("a rename reaches a Zig buffer that is not saved, and a closed file", async (context) => {
      const editor = open(context, {
        "a.zon": typed(".{ .speed_max = 300 }\n"),
        "b.zon": typed(".{ .speed_max = 2 }\n"),
      });
      await editor.shows(/255/);
      await editor.keys(...how.edit("t.zig"));
      await editor.shows(/seen by ZLS/);
      // To tmux, a semicolon at the end parts two commands.
      await editor.keys("O", "const first = T{ .speed_max = 1 }\\;", "Escape", ...how.edit("a.zon"));
      await editor.shows(/zon-type/);
      await editor.keys(...how.toWord("speed_max"), ...how.rename);
      await editor.shows(/(?:New Name|rename-to): ?speed_max/);
      await editor.keys("C-u", "pace", "Enter");
      await editor.shows(/\.pace = 300/);
      await editor.keys(":wa", "Enter");
      await editor.saved("b.zon", typed(".{ .pace = 2 }\n"));
      await editor.saved("t.zig", /const first = T\{ \.pace = 1 \};\nconst T = struct \{ pace: u8 = 0, name:/);
    });

    test("a dependency is updated without a question", async (context) => {
      const editor = await onDependency(context, "r");
      await how.choose(editor, "Update(?! to)", "Fetch the hash");
      await editor.shows(/demo-1\.2\.0-/);
      await editor.keys(...SAVE);
      await editor.saved("build.zig.zon", /v1\.2\.0\.tar\.gz",\n {12}\.hash = "demo-1\.2\.0-/);
    });

    test("Update to asks, or names the command that does it", async (context) => {
      const editor = await onDependency(context, "r");
      await how.choose(editor, "Update to", "Fetch the hash");
      if (name === "Helix") return editor.shows(/cannot ask.*zon deps update lib/);
      await how.choose(editor, "v1.1.0");
      await editor.shows(/demo-1\.1\.0-/);
    });

    test("a fetch that fails says so", async (context) => {
      const editor = await onDependency(context, "gone");
      await how.choose(editor, "Fetch the hash");
      await editor.shows(/lib: .*404/);
    });

    test("Zig's ways of editing stay", async (context) => {
      const editor = open(context, { "a.zon": ".{\n    .a = 1,\n}\n" });
      await editor.shows(/\.a = 1/);
      await editor.keys("2G", name === "Helix" ? "C-c" : "gcc", ...SAVE);
      await editor.saved("a.zon", ".{\n    // .a = 1,\n}\n");
    });

    test("a new line is indented as in Zig", async (context) => {
      const editor = open(context, { "a.zon": ".{\n    .a = .{\n    },\n}\n" });
      await editor.shows(/\.a = /);
      await editor.keys("2G", "o", "77", "Escape");
      await editor.shows(/77/);
      const rows = editor.screen().split("\n");
      const columnOf = (text) => rows.find((row) => row.includes(text)).indexOf(text);
      assert.equal(columnOf("77") - columnOf(".a = "), 4, rows.join("\n"));
    });
  });

test("Helix selects by Zig's text objects", async (context) => {
  const editor = openIn(context, EDITORS.Helix, { "a.zon": ".{\n    .a = 1, // a note\n}\n" });
  await editor.shows(/a note/);
  await editor.keys("/note", "Enter", "mac", "d", ...SAVE);
  await editor.saved("a.zon", ".{\n    .a = 1,\n}\n");
});
