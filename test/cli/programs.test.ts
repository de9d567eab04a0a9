// Links to programs, fetched from a Git host on loopback.
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readAddress } from "../../server/src/files/git-address";
import { fetchProgram } from "../../server/src/files/node-program-cache";
import { built, zon } from "../support/cli";
import { addHistory, git, startGitHost } from "../support/git-host.mjs";
import { testOnUnix } from "../support/platforms";
import { programFiles } from "../support/program.mjs";
import { codesOf, range, startServer } from "../support/server";
import { tempFolder, writeFiles } from "../support/temp";

const TYPO = ".{ .bordr_width = 2 }\n";

async function setUp(name = "me/app") {
  const [folder, home] = [tempFolder(), tempFolder()];
  const versions = [{ files: programFiles() }, { parents: [0], files: programFiles("gap: u8 = 0,") }];
  const commits = addHistory(folder, name, versions, { "tags/v1": 0, "heads/main": 0, "heads/next": 1 });
  const host = await startGitHost(folder);
  vi.stubEnv("XDG_CACHE_HOME", join(home, "cache"));
  onTestFinished(() => void [host.stop(), vi.unstubAllEnvs()]);
  const cwd = join(home, "app");
  const write = (link, text = TYPO) => writeFiles(cwd, { "config.zon": `// zon-type: ${link}\n${text}` });
  const run = (args, options) => zon(args, { cwd, ...options });
  const problems = () => JSON.parse(run("check --json").out);
  return { folder, home, cwd, host, commits, url: `${host.origin}/${name}`, write, run, problems };
}

test("nothing is fetched until it is asked for, and afterwards no host is needed", async () => {
  const { host, commits, url, home, write, run, problems } = await setUp();
  write(`git+${url}#v1`);
  expect(problems()).toMatchObject([{ code: "unresolved-type", line: 1, message: expect.stringContaining("--fetch") }]);
  expect(run("types").out).toContain("not fetched");
  expect(host.requests()).toBe("");
  expect(run("types --fetch")).toMatchObject({ status: 0, out: expect.stringContaining(commits[0].slice(0, 12)) });
  host.stop();
  expect(problems()).toMatchObject([
    { code: "unknown-field", severity: "warning", message: expect.stringMatching(/border_width.*no effect/) },
  ]);
  const cached = readdirSync(join(home, "cache"), { recursive: true }).find((name) => name.endsWith("config.zig"));
  expect(statSync(join(home, "cache", cached)).mode & 0o222).toBe(0);
  expect(run("rename .border_width width config.zon").status).toBe(1);
});

test("fetching again follows a branch, and a failure leaves the earlier copy", async () => {
  const { folder, host, commits, url, write, run, problems } = await setUp();
  write(url, ".{ .border_width = 1, .gap = 2 }");
  run("types --fetch");
  expect(codesOf(problems())).toEqual(["unknown-field"]);
  git(join(folder, "me/app"), "update-ref", "refs/heads/main", commits[1]);
  expect(run("types --fetch").out).toContain(commits[1].slice(0, 12));
  host.stop();
  expect(run("types --fetch")).toMatchObject({ status: 2, err: expect.stringContaining("`app` was not fetched") });
  expect(problems()).toEqual([]);
});

test("the forms of an address, in a comment, a style file and --type", async () => {
  const { cwd, commits, url, write, run, problems } = await setUp();
  for (const link of [
    `${url}.git/`,
    `${url}/tree/next`,
    `git+${url}?ref=v1#${commits[0]}`,
    `${url}#v1 src/config.zig Config`,
    `${url} partial`,
  ]) {
    write(link);
    expect([link, run("types --fetch").status]).toEqual([link, 0]);
    expect(problems()).toMatchObject([{ severity: "warning", message: expect.stringContaining("no effect") }]);
  }
  writeFiles(cwd, { "config.zon": TYPO });
  expect(run(["check", "--type", url, "config.zon"]).out).toContain("no effect");
  expect(run(["check", "--type", `${url}#main`, "config.zon"])).toMatchObject({ status: 2 });
  writeFiles(cwd, { ".zonfmt.zon": `.{ .types = .{ .@"*.zon" = "${url}#main" } }` });
  run("types --fetch");
  expect(codesOf(problems())).toEqual(["unknown-field"]);
});

test("what is no https, http or ssh address, or could act as an option, reaches no Git", async () => {
  const { folder, host, url, write, run, problems } = await setUp();
  for (const link of [
    `git+file://${folder}/me/app`,
    "ext::true",
    `${url.replace("http", "git")}`,
    "ssh://-oProxyCommand=true/app",
    "ssh://-user@127.0.0.1/app",
    `git+${url}#--upload-pack=true`,
    `${url}#main:refs/heads/x`,
    `${host.origin}/../app`,
  ]) {
    write(link);
    expect([link, run("types --fetch").err]).toEqual([link, ""]);
    expect(codesOf(problems())).toEqual(["unresolved-type"]);
  }
  expect(host.requests()).toBe("");
  expect(readAddress("git@example.com:me/app.git#v1")).toMatchObject({ url: "git@example.com:me/app.git", ref: "v1" });
});

testOnUnix("only Zig and ZON files are kept, without links, and none outside the cache", async () => {
  const { folder, home, host, write, run } = await setUp();
  const cwd = join(folder, "odd");
  writeFiles(cwd, { ...programFiles(), "run.sh": "", ".gitattributes": "* filter=x" });
  symlinkSync("../run.sh", join(cwd, "src/link.zig"));
  for (const args of ["init -b main", "add .", "commit -m first"]) git(cwd, ...args.split(" "));
  write(`${host.origin}/odd`);
  expect(run("types --fetch").status).toBe(0);
  const files = readdirSync(join(home, "cache"), { recursive: true, withFileTypes: true });
  expect(files.flatMap((entry) => (entry.isDirectory() ? [] : entry.name)).sort()).toEqual([
    "build.zig",
    "commit",
    "config.zig",
  ]);
});

test.each([
  ["download", 100],
  ["source", 50_000],
])("a program whose %s is past the size limit is refused", async (_, limit) => {
  const { folder, host } = await setUp();
  addHistory(folder, "large", [{ files: { "a.zig": " ".repeat(100_000) } }], { "heads/main": 0 });
  await expect(fetchProgram(readAddress(`${host.origin}/large`), {}, limit)).rejects.toThrow("larger than the limit");
});

test("in the program's own repository or a fork the working tree wins, and in dotfiles it does not", async () => {
  const { cwd, url, host, write, problems } = await setUp();
  write(url, ".{ .border_width = 1, .unreleased = 2 }");
  git(cwd, "init");
  git(cwd, "remote", "add", "origin", `${host.origin}/you/app`);
  expect(codesOf(problems())).toEqual(["unresolved-type"]);
  writeFiles(cwd, programFiles("unreleased: u8 = 0,"));
  expect(problems()).toEqual([]);
  git(cwd, "remote", "set-url", "origin", `${host.origin}/you/other`);
  expect(codesOf(problems())).toEqual(["unresolved-type"]);
  git(cwd, "remote", "add", "upstream", "git@127.0.0.1:me/app.git");
  expect(problems()).toEqual([]);
});

describe("a folder", () => {
  const check = (link, text, files = programFiles()) => {
    const HOME = tempFolder(Object.fromEntries(Object.entries(files).map(([name, one]) => [`my app/${name}`, one])));
    const cwd = join(HOME, ".config");
    mkdirSync(cwd);
    writeFileSync(join(cwd, "mine.zon"), `// zon-type: ${link}\n${text}`);
    return JSON.parse(zon("check --json", { cwd, env: { ...process.env, HOME } }).out);
  };
  const PARTIAL = {
    "c.zig": `const std = @import("std");
      const Config = struct { width: u8, height: u8, keys: []const struct { key: u8, run: u8 } };
      fn Partial(comptime T: type) type { return @Struct(.auto, null, names(T), types(T), defaults(T)); }
      fn load() void { _ = std.zon.parse.fromSlice(Partial(Config), gpa, text, null, .{}); }`,
  };

  test.each([
    "../my app",
    "~/my app/",
    '"~/my app"',
    "~/my app src/config.zig Config",
    '"../my app" src/config.zig Config',
  ])("%s", (link) => expect(codesOf(check(link, TYPO))).toEqual(["unknown-field"]));

  test.each([
    ["~/my app", []],
    ["~/my app c.zig Config", []],
    ["~/my app/c.zig partial Config", []],
    ["~/my app/c.zig Partial(Config)", []],
    ["~/my app/c.zig Config", ["missing-field", "missing-field"]],
  ])("with %s, missing fields give %j", (link, codes) => {
    expect(codesOf(check(link, ".{ .width = 1, .keys = .{.{ .key = 1 }} }", PARTIAL))).toEqual(codes);
    expect(codesOf(check(link, ".{ .width = 1, .hieght = 2, .keys = .{} }", PARTIAL))).toEqual(["unknown-field"]);
  });

  test("a program that compiles its config in gives that type", () => {
    const files = { "main.zig": 'const config: struct { gap: u8 = 0 } = @import("config.zon");', "config.zon": ".{}" };
    expect(codesOf(check("~/my app", ".{ .gap = true }", files))).toEqual(["wrong-kind"]);
  });

  test("the type that is read at run time wins over the defaults that are compiled in", () => {
    const files = {
      "c.zig": `${PARTIAL["c.zig"]}\nconst defaults: Config = @import("mine.zon");`,
      "mine.zon": ".{ .width = 1, .height = 1, .keys = .{} }",
    };
    for (const text of [".{}", ".{ .width = 2 }"]) expect(check("~/my app", text, files), text).toEqual([]);
  });

  test("a poor fit is not taken, and the candidates are listed", () => {
    expect(check("~/my app", ".{ .layout = .tiled, .host = 1, .port = 2, .user = 3 }")).toMatchObject([
      { code: "unresolved-type", message: expect.stringContaining("`src/config.zig Config`") },
    ]);
  });

  test("a field that another type of the program reads has an effect", () => {
    const probe = `const std = @import("std"); const V = struct { version: u8 };
      fn f() void { _ = std.zon.parse.fromSlice(V, gpa, text, null, .{ .ignore_unknown_fields = true }); }`;
    const text = ".{ .version = 1, .border_width = 1, .layout = .tiled }";
    expect(check("~/my app", text, { ...programFiles(), "v.zig": probe })).toEqual([]);
  });
});

test("the editor offers the fetch, follows it, and refuses a rename", async () => {
  const { url } = await setUp();
  const { client, uriOf } = await startServer(built());
  const uri = uriOf("config.zon");
  await client.open(uri, `// zon-type: ${url}\n${TYPO}`, ({ length }) => length > 0);
  const [{ command }] = await client.request("codeAction", uri, {
    range: range(0, 15, 0, 15),
    context: { diagnostics: [] },
  });
  const checked = client.diagnostics(uri, (found) => codesOf(found).join() === "unknown-field");
  await client.connection.sendRequest("workspace/executeCommand", command);
  await checked;
  client.change(uri, `// zon-type: ${url}\n.{ .border_width = 2 }`);
  const position = { line: 1, character: 6 };
  const { uri: source } = await client.request("definition", uri, { position });
  expect(readFileSync(new URL(source), "utf8")).toBe(programFiles()["src/config.zig"]);
  await expect(client.request("rename", uri, { position, newName: "x" })).rejects.toThrow("belongs to the program");
});

test("an untrusted workspace gets no fetch", async () => {
  const { url, host } = await setUp();
  const { client, uriOf } = await startServer({ ...built(), initializationOptions: { trusted: false } });
  const uri = uriOf("config.zon");
  await client.open(uri, `// zon-type: ${url}\n${TYPO}`, ({ length }) => length > 0);
  const actions = await client.request("codeAction", uri, { range: range(0, 15, 0, 15), context: { diagnostics: [] } });
  expect(actions.filter(({ command }) => command)).toEqual([]);
  await client.connection.sendRequest("workspace/executeCommand", { command: "zon.types.fetch", arguments: [uri] });
  expect(host.requests()).toBe("");
});
