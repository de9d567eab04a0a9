// The same bytes get the same diagnostics, however they are asked for.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { uriOfPath } from "../../server/src/files/node-files";
import { CODES } from "../../server/src/zon/codes";
import { zon } from "../support/cli";
import { takeStep } from "../support/disk-steps";
import { LspClient } from "../support/lsp-client.mjs";
import { manifest } from "../support/manifests";
import { Random } from "../support/random";
import { tempFolder } from "../support/temp";
import { filesOf, typedCase } from "../support/types";

const WAIT = { timeout: 60_000, interval: 10 };
/** A process for each file is slow, so a large project is sampled for those ways. */
const MAX_NAMED = 40;
const SEVERITIES = ["", "error", "warning", "information", "hint"];

const ofRecord = ({ line, column, endLine, endColumn, severity, code, message }) => ({
  range: [line, column, endLine, endColumn].join(),
  severity,
  code,
  message,
});
const ofDiagnostic = ({ range: { start, end }, severity, code, message }) =>
  ofRecord({
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    severity: SEVERITIES[severity],
    code,
    message,
  });
const withoutHints = (diagnostics = []) => diagnostics.filter(({ severity }) => severity < 4).map(ofDiagnostic);

async function connect(root, isWorker) {
  const client = new LspClient(isWorker ? { cli: resolve("test/support/worker-bridge.mjs"), executable: "" } : {});
  onTestFinished(() => client.kill());
  const initializationOptions = { polling: false, fileAccess: isWorker, assets: pathToFileURL("dist").href };
  await client.initialize({ root, initializationOptions });
  return client;
}

/** Gives the codes of each file that has any. */
async function expectOneAnswer(cwd) {
  const check = (args, input) => JSON.parse(zon(["check", "--json", ...args], { cwd, input }).out);
  const names = Array.from(zon("types", { cwd }).out.matchAll(/^(.*?\.zon): /gm), ([, name]) => name);
  const walked = check([]);
  const expected = (name) => walked.filter(({ path }) => path === name).map(ofRecord);
  const sample = names
    .toSorted((first, second) => expected(second).length - expected(first).length)
    .slice(0, MAX_NAMED);
  for (const name of sample) {
    expect(check([name]).map(ofRecord), `named: ${name}`).toEqual(expected(name));
    expect(check(["--stdin", name], readFileSync(join(cwd, name))).map(ofRecord), `piped: ${name}`).toEqual(
      expected(name),
    );
  }
  for (const isWorker of [false, true]) {
    const client = await connect(cwd, isWorker);
    const uriOf = (name) => uriOfPath(join(cwd, name));
    const shown = (name) =>
      withoutHints(
        client.notifications.findLast(
          ({ method, params }) =>
            method === "textDocument/publishDiagnostics" &&
            decodeURIComponent(params.uri) === decodeURIComponent(uriOf(name)),
        )?.params.diagnostics,
      );
    for (const name of names.filter((one) => !/(?:build\.zig|\.zonfmt)\.zon$/.test(one))) {
      const closed = expected(name).filter(
        ({ code }) => CODES[code].group !== "syntax" || code === "too-many-problems",
      );
      await vi.waitFor(() => expect(shown(name), `closed: ${name}`).toEqual(closed), WAIT);
    }
    for (const name of names) {
      await client.open(uriOf(name), readFileSync(join(cwd, name), "utf8"));
      // This is answered once the search for a type has ended.
      await client.request("hover", uriOf(name), { position: { line: 0, character: 0 } });
      await vi.waitFor(() => expect(shown(name), `open: ${name}`).toEqual(expected(name)), WAIT);
      client.close(uriOf(name));
    }
  }
  return Object.fromEntries(
    names.flatMap((name) =>
      expected(name).length > 0 ? [[name, expected(name).map(({ severity, code }) => `${severity} ${code}`)]] : [],
    ),
  );
}

const many = (item) => `.{ ${Array(150).fill(item)} }`;
const PARSING =
  'const std = @import("std"); const C = struct { port: u8 }; fn f() void { _ = std.zon.parse.fromSlice(C, a, read("../data/cfg.zon"), null, .{}); }';
const TYPED = { "t.zig": 'const x: struct { a: []const u8, b: bool } = @import("a.zon");' };

test.each([
  [
    "ignored problems do not fill the cap",
    { ...TYPED, "a.zon": `.{\n// zon-ignore: out-of-range\n.a = ${many(300)},\n.b = 1 }` },
    { "a.zon": ["error wrong-kind"] },
  ],
  [
    "nor do those that are turned off, and a raised one is not lost among warnings",
    {
      "main.zig": PARSING.replace("port: u8", "port: u8, a: []const u8, b: bool").replace("../data/", ""),
      ".zonfmt.zon": '.{ .diagnostics = .{ .@"out-of-range" = .off, .@"wrong-kind" = .@"error" } }',
      "cfg.zon": `.{ .port = 1, .a = ${many(300)}, .b = 1 }`,
    },
    { "cfg.zon": ["error wrong-kind"] },
  ],
  [
    "a file's structs count once",
    {
      "main.zig": 'const a = .{ get("opacity"), get("name") };',
      "a.zon":
        ".{ .{ .name = 1, .opacity = 1 }, .{ .name = 2, .opacty = 1 }, .{ .aa = 1, .bb = 2, .cc = 3, .dd = 4, .ee = 5 } }",
    },
    {},
  ],
  [
    "the project is the repository",
    {
      ".git/HEAD": "",
      "app/build.zig": "",
      "app/main.zig": PARSING,
      "data/build.zig": "",
      "data/cfg.zon": ".{ .port = 300 }",
    },
    { "data/cfg.zon": ["warning out-of-range"] },
  ],
  [
    "a submodule of data belongs to the repository around it",
    {
      ".git/HEAD": "",
      "app/main.zig": PARSING,
      "data/.git": "gitdir: ../.git/modules/data\n",
      "data/cfg.zon": ".{ .port = 300 }",
    },
    { "data/cfg.zon": ["warning out-of-range"] },
  ],
  [
    "a misfit with another import is a warning",
    {
      "src/a.zig": 'const x: struct { a: u16 } = @import("a.zon");',
      "b.zig": 'const x: struct { a: u8 } = @import("src/a.zon");',
      "src/a.zon": ".{ .a = 300 }",
    },
    { "src/a.zon": ["warning out-of-range"] },
  ],
  [
    "a manifest, a style file and syntax errors",
    {
      "build.zig": "",
      "build.zig.zon": manifest({ paths: '.{ "gone" }' }),
      "a.zon": ".{ 1 2 }",
      "b/.zonfmt.zon": ".{ .wrap = 1 }",
    },
    {
      "a.zon": ["error missing-comma"],
      "b/.zonfmt.zon": ["error invalid-style"],
      "build.zig.zon": ["warning build-script-left-out", "warning manifest-left-out", "warning path-not-found"],
    },
  ],
])("%s", async (_, files, codes) => {
  expect(await expectOneAnswer(tempFolder(files))).toEqual(codes);
});

test("the fixtures", async () => {
  const cases = readdirSync("test/fixtures").flatMap((name) =>
    readFileSync(`test/fixtures/${name}`, "utf8").split("\n---\n"),
  );
  const files = cases.map((source, index) => [`f${index}.zon`, source.replace(/ ⇐ .*/g, "")]);
  expect(Object.keys(await expectOneAnswer(tempFolder(Object.fromEntries(files)))).length).toBeGreaterThan(30);
});

test.each([1, 2])("generated project %i", async (seed) => {
  const random = new Random(seed);
  const folder = tempFolder(
    Object.assign({}, ...random.times(12, () => typedCase(random)).map((one, index) => filesOf(one, index))),
  );
  for (let step = 0; step < 40; step++) takeStep(folder, random);
  expect(await expectOneAnswer(folder)).not.toEqual({});
});

const REAL = process.env.ZON_PROJECTS;
for (const name of REAL ? readdirSync(REAL) : [])
  test(`the real project ${name}`, () => expectOneAnswer(join(REAL, name)));
