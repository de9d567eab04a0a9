// With polling off, the server learns of changes only from the events that it has registered for.

import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import { expect, test, vi } from "vitest";
import { nodeFiles } from "../../../server/src/files/node-files";
import { zon } from "../../support/cli";
import { MANIFEST, takeStep } from "../../support/disk-steps";
import { CAPABILITIES } from "../../support/lsp-client.mjs";
import { CASES, Random } from "../../support/random";
import { startServer } from "../../support/server";
import { projectOf } from "../../support/snippet";
import { writeFiles } from "../../support/temp";

const TIMEOUT = { timeout: 30_000, interval: 5 };
const TYPED = { "src/main.zig": 'const x: u8 = @import("a.zon");', "src/a.zon": "300" };

async function watching(files, more = {}) {
  const workspace = {
    ...CAPABILITIES.workspace,
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
  };
  const server = await startServer({
    files,
    capabilities: { ...CAPABILITIES, workspace, ...more },
    initializationOptions: { polling: false },
  });
  const { client, uriOf } = server;
  const { watchers } = await vi.waitUntil(() => client.registrations["workspace/didChangeWatchedFiles"], TIMEOUT);
  const isWatched = ([name, type]) =>
    watchers.some(
      ({ globPattern, kind = 7 }) => kind & (1 << (type - 1)) && picomatch.isMatch(name, globPattern, { dot: true }),
    );
  return {
    ...server,
    tell: (events) =>
      client.notify("workspace/didChangeWatchedFiles", {
        changes: events.filter(isWatched).map(([name, type]) => ({ uri: uriOf(name), type })),
      }),
    shown() {
      const published = client.notifications.filter(({ method }) => method === "textDocument/publishDiagnostics");
      return [...new Map(published.map(({ params }) => [params.uri, params.diagnostics]))]
        .flatMap(([uri, found]) =>
          found.filter(({ severity }) => severity < 4).map(({ code, message }) => `${uri} ${code} ${message}`),
        )
        .sort();
    },
  };
}

test.each([1, 2, 3])("after each random step of series %i, the diagnostics are those of zon check", async (series) => {
  const random = new Random(series);
  const { client, folder, uriOf, tell, shown } = await watching({ ...TYPED, "build.zig.zon": MANIFEST });
  await client.open(uriOf("build.zig.zon"), MANIFEST);
  const [history, outcomes] = [[], new Set()];
  while (history.length < CASES / 16) {
    const events = takeStep(folder, random);
    if (events.length === 0) continue;
    history.push(events.join(" "));
    tell(events);
    const checked = JSON.parse(zon("check --json", { cwd: folder }).out).map(
      ({ path, code, message }) => `${uriOf(path)} ${code} ${message}`,
    );
    outcomes.add(String(checked));
    await vi.waitFor(() => expect(shown(), history.slice(-5).join("\n")).toEqual(checked.sort()), TIMEOUT);
  }
  expect(outcomes.size).toBeGreaterThan(5);
});

test("a file of the same name does not inherit the guess for one that was deleted", async () => {
  const main =
    'const std = @import("std"); const C = struct { host: u8, port: u8, user: u8, pass: u8 }; fn f() void { _ = std.zon.parse.fromSlice(C, a, text, null, .{}); }';
  const { folder, tell, shown } = await watching({
    ...TYPED,
    "main.zig": main,
    "c.zon": ".{ .host = 300, .port = 1, .user = 1, .pass = 1 }",
  });
  await vi.waitFor(() => expect(shown()).toHaveLength(2), TIMEOUT);
  writeFiles(folder, { "c.zon": ".{ .host = 1, .port = 1 }" });
  tell([
    ["c.zon", 3],
    ["c.zon", 1],
  ]);
  await vi.waitFor(() => expect(shown()).toEqual([expect.stringContaining("a.zon")]), TIMEOUT);
});

test.each([
  ["refuses", () => Promise.reject(new Error("No."))],
  ["never answers", () => new Promise(() => {})],
])("closed files are checked although the client %s to show progress", async (_, answer) => {
  const files = Object.fromEntries(["a", "b", "c"].map((name) => [`${name}.zon`, "// zon-type: t.zig T\n300"]));
  const { client, shown } = await watching(
    { ...files, "t.zig": "const T = u8;" },
    { window: { workDoneProgress: true } },
  );
  const asked = vi.fn(answer);
  client.connection.onRequest("window/workDoneProgress/create", asked);
  client.configuration = () => new Promise((resolve) => setTimeout(resolve, 700, null));
  await vi.waitFor(() => expect(shown()).toHaveLength(3), TIMEOUT);
  expect(asked).toHaveBeenCalledOnce();
});

/** A project in which one file has been linked, and a list of the calls that it makes to the disk from then on. */
async function linked() {
  const calls = [];
  const counting = Object.fromEntries(
    ["stat", "read", "list"].map((name) => [name, (uri) => calls.push(uri) && nodeFiles[name](uri)]),
  );
  const { project, folder, uriOf } = projectOf(TYPED, counting);
  const user = project.analysis({ onStale() {} });
  await user.fileOf(uriOf("src/a.zon"));
  calls.length = 0;
  return { project, folder, uriOf, user, calls };
}

test("what a build writes into its cache touches neither the disk nor any answer", async () => {
  const { project, folder, uriOf, user, calls } = await linked();
  mkdirSync(join(folder, ".zig-cache"));
  const changes = [true, false].map((cameOrWent) => ({ uri: uriOf(".zig-cache/o/1/options.zig"), cameOrWent }));
  await project.filesChanged(changes);
  await user.zonFilesAround([uriOf("src/a.zon")]);
  expect([calls, user.isStale]).toEqual([[], false]);
});

test("a workspace folder that is removed is no longer polled", async () => {
  const { project, folder, user, calls } = await linked();
  project.evictUnused();
  await project.poll();
  expect(calls).not.toEqual([]);
  project.roots = [];
  expect(user.isStale).toBe(true);
  rmSync(join(folder, "src"), { recursive: true });
  await vi.waitFor(async () => {
    project.evictUnused();
    calls.length = 0;
    await project.poll();
    expect(calls).toEqual([]);
  }, TIMEOUT);
});
