import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver/node.js";
import { built } from "../../support/cli";
import { dependingOn, hostWithReleases } from "../../support/dependencies";
import { HASH } from "../../support/manifests";
import { testOnUnix } from "../../support/platforms";
import { applied, codesOf, range, startServer } from "../../support/server";
import { tempFolder, writeFiles } from "../../support/temp";
import { ZIG, ZIG_ENV } from "../../support/zig-path.mjs";

async function editing(path, { hash, sections = { zon: { zigPath: ZIG } }, temporary, ...params } = {}) {
  if (temporary) vi.stubEnv("TMPDIR", temporary);
  for (const name of ["ZIG_LIB_DIR", "ZIG_GLOBAL_CACHE_DIR"]) vi.stubEnv(name, ZIG_ENV[name]);
  onTestFinished(vi.unstubAllEnvs);
  const host = await hostWithReleases();
  const text = dependingOn({ a: host.origin + path }, hash);
  const { client, uriOf, folder } = await startServer({ files: { "build.zig.zon": text }, ...params });
  const uri = uriOf("build.zig.zon");
  const edited = [];
  client.configuration = ({ section }) => sections[section];
  client.connection.onRequest("workspace/applyEdit", ({ edit }) => ({
    applied: edited.push(applied(text, edit.changes[uri])) > 0,
  }));
  await client.open(uri, text);
  const actions = await client.request("codeAction", uri, { range: range(8, 14, 8, 14), context: { diagnostics: [] } });
  const run = (title, ...more) =>
    client.connection.sendRequest(
      "workspace/executeCommand",
      actions.find((action) => action.title === title).command,
      ...more,
    );
  return { ...host, client, uri, folder, text, actions, edited, run };
}

const ARCHIVE = "/o/r/archive/v1.0.0.tar.gz";

test("the hash is fetched only when its action is run, by the Zig extension's Zig if we have none", async () => {
  const { actions, requests, run, edited } = await editing(ARCHIVE, { sections: { zig: { path: ZIG } } });
  expect([actions[0].title, actions[0].kind, requests()]).toEqual(["Fetch the hash", "quickfix", ""]);
  await run("Fetch the hash");
  expect(edited).toEqual([expect.stringMatching(/\/\/ Where\.\n {12}\.hash = "demo-1\.0\.0-/)]);
});

test("a command ends although the client answers nothing while it waits", async () => {
  const { client, run } = await editing(ARCHIVE);
  const asked = vi.fn(() => new Promise(() => {}));
  client.connection.onRequest("workspace/applyEdit", asked);
  await run("Fetch the hash");
  expect(asked).toHaveBeenCalledOnce();
});

test("an update offers the tags, the newest release first", async () => {
  const { client, run, edited } = await editing(ARCHIVE, { hash: HASH });
  const asked = vi.fn(({ actions }) => actions[2]);
  client.connection.onRequest("window/showMessageRequest", asked);
  await run("Update to...");
  // The request is answered before the question is asked.
  expect(asked).not.toHaveBeenCalled();
  await vi.waitUntil(() => edited.length, { timeout: 60_000 });
  expect(asked.mock.calls[0][0].actions.map(({ title }) => title)).toEqual([
    "v1.10.0",
    "tool-5.0.0",
    "v2.0.0-rc.1",
    "v1.9.0",
    "v1.0.0",
    "main",
  ]);
  expect(edited).toEqual([expect.stringMatching(/v2\.0\.0-rc\.1\.tar\.gz.*"demo-2\.0\.0-rc\.1-/s)]);
});

test("cancelling stops the program, and edits nothing", async () => {
  const { run, edited, requests, client } = await editing("/silent/a.tar.gz");
  const cancellation = new CancellationTokenSource();
  const done = run("Fetch the hash", cancellation.token);
  await vi.waitUntil(requests, { timeout: 60_000 });
  cancellation.cancel();
  await done;
  expect([edited, client.notifications.filter(({ method }) => method === "window/showMessage")]).toEqual([[], []]);
});

test("in an untrusted workspace nothing is offered or run", async () => {
  const { client, uri, actions, requests } = await editing(ARCHIVE, { initializationOptions: { trusted: false } });
  const shown = client.next("window/showMessage");
  await client.connection.sendRequest("workspace/executeCommand", { command: "zon.deps.hash", arguments: [uri, "a"] });
  expect([actions.filter(({ command }) => command), requests(), (await shown).message]).toEqual([
    [],
    "",
    expect.stringContaining("trusted"),
  ]);
});

test("a URL that is edited without its hash is stale, also after saving, unless it moves to a mirror", async () => {
  const { client, uri, text, folder } = await editing(ARCHIVE, { hash: HASH });
  const after = async (changed) => {
    client.change(uri, changed);
    return codesOf(await client.diagnostics(uri));
  };
  const newer = text.replace("v1.0.0", "v1.9.0");
  expect(await after(text.replace("/o/r", "/mirror/r"))).toEqual([]);
  expect(await after(newer.replace(HASH, HASH.replace("1.0", "1.9")))).toEqual([]);
  expect(await after(newer)).toEqual(["stale-hash"]);
  writeFiles(folder, { "build.zig.zon": newer });
  expect(await after(`${newer}\n`)).toEqual(["stale-hash"]);
  // What the editor loads from disk was not typed.
  writeFiles(folder, { "build.zig.zon": text.replace("v1.0.0", "v2.0.0") });
  expect(await after(text.replace("v1.0.0", "v2.0.0"))).toEqual([]);
});

test("Update stands before the question, and needs none", async () => {
  const { actions, run, edited } = await editing(ARCHIVE, { hash: HASH });
  expect(actions.map(({ title }) => title).slice(1, 3)).toEqual(["Update", "Update to..."]);
  await run("Update");
  expect(edited).toEqual([expect.stringMatching(/v1\.10\.0\.tar\.gz.*"demo-1\.10\.0-/s)]);
});

test("an editor that cannot ask hears what to run", async () => {
  const { client, run } = await editing(ARCHIVE, { hash: HASH });
  const [{ message }] = await Promise.all([client.next("window/showMessage"), run("Update to...")]);
  expect(message).toMatch(/cannot ask.*`zon deps update a`/);
});

testOnUnix("the Zig that the Zig extension has installed is found", async () => {
  const storage = tempFolder();
  mkdirSync(join(storage, "x86_64-linux-0.16.0"));
  symlinkSync(ZIG, join(storage, "x86_64-linux-0.16.0/zig"));
  vi.stubEnv("ZIG", "no-such-zig");
  const { run, edited } = await editing(ARCHIVE, {
    sections: {},
    initializationOptions: { zigStorage: pathToFileURL(storage).href },
  });
  await run("Fetch the hash");
  expect(edited).toHaveLength(1);
});

testOnUnix("the window's first folder decides on the Zig extension's Zig, wherever the manifest is", async () => {
  const storage = tempFolder({ "x86_64-linux-0.17.0/zig": "" });
  mkdirSync(join(storage, "x86_64-linux-0.16.0"));
  symlinkSync(ZIG, join(storage, "x86_64-linux-0.16.0/zig"));
  vi.stubEnv("ZIG", "no-such-zig");
  const first = { name: "first", uri: pathToFileURL(tempFolder({ ".zigversion": "0.16.0" })).href };

  const { run, edited } = await editing(ARCHIVE, {
    sections: {},
    initializationOptions: { zigStorage: pathToFileURL(storage).href },
    workspaceFolders: [first],
  });
  await run("Fetch the hash");
  expect(edited).toHaveLength(1);
});

test("a dependency is downloaded on request, and a client without progress is not asked for any", async () => {
  const { client, run, edited, folder, uri } = await editing(ARCHIVE);
  const progress = vi.fn();
  client.connection.onRequest("window/workDoneProgress/create", progress);
  await run("Fetch the hash");
  writeFiles(folder, { "build.zig.zon": edited[0], "build.zig": "" });
  await client.connection.sendRequest("workspace/executeCommand", { command: "zon.deps.fetch", arguments: [uri, "a"] });
  expect(readdirSync(join(folder, "zig-pkg"))).toEqual([expect.stringMatching(/^demo-1\.0\.0-/)]);
  expect(progress).not.toHaveBeenCalled();
});

test("the variables in the Zig extension's path are filled in", async () => {
  vi.stubEnv("MY_ZIG", ZIG.slice(1));
  const { run, edited } = await editing(ARCHIVE, { sections: { zig: { path: `$\{/}$\{env:MY_ZIG}` } } });
  await run("Fetch the hash");
  expect(edited).toHaveLength(1);
});

testOnUnix.each(["exit", "SIGHUP"])("Zig and its folder do not outlast the server's %s", async (end) => {
  const temporary = tempFolder();
  const { run, requests, client } = await editing("/silent/a.tar.gz", { temporary, ...built() });
  run("Fetch the hash").catch(() => undefined);
  await vi.waitUntil(requests, { timeout: 60_000 });
  const isOurs = (name) => name.startsWith("zon-deps-");
  expect(readdirSync(temporary).filter(isOurs)).toHaveLength(1);
  if (end === "exit") await client.stop();
  else client.process.kill(end);
  await vi.waitUntil(() => requests().includes("closed") && !readdirSync(temporary).some(isOurs), { timeout: 60_000 });
});
