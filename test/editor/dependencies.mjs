// The actions on a manifest's dependencies, with the real Zig and Git against a host on loopback.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { addRepository, startGitHost } from "../support/git-host.mjs";
import { ZIG, ZIG_ENV } from "../support/zig-path.mjs";
import { eventually } from "./browser.mjs";
import {
  becomes,
  codes,
  fixes,
  open,
  page,
  palette,
  pick,
  screenshot,
  select,
  shows,
  text,
  useEditor,
} from "./workbench.mjs";

const folder = mkdtempSync(join(tmpdir(), "zon-host-"));
addRepository(folder, "o/r", ["v1.0.0", "v1.9.0", "v1.10.0", "v2.0.0-rc.1"]);
const host = await startGitHost(folder);
after(() => {
  host.stop();
  rmSync(folder, { recursive: true });
});
Object.assign(process.env, ZIG_ENV);

const manifest = (...urls) => `.{
    .name = .demo,
    .version = "1.0.0",
    .fingerprint = 0xd642dfa000000005,
    .paths = .{""},
    .dependencies = .{
${urls.map((url, index) => `        .lib${index} = .{\n            .url = "${url}",\n        },\n`).join("")}    },
}
`;
const archive = `${host.origin}/o/r/archive/v1.0.0.tar.gz`;

useEditor(
  {
    "build.zig.zon": manifest(archive),
    "many/build.zig.zon": manifest(archive, `git+${host.origin}/o/gone#v1.0.0`, `git+${host.origin}/o/r#v1.9.0`),
    "slow/build.zig.zon": manifest(`git+${host.origin}/silent/r#v1.0.0`),
  },
  { "zon.zigPath": ZIG },
);

test("a missing hash is fetched, and the dependency is updated to a tag from a list", async () => {
  await open("build.zig.zon");
  await becomes(codes, ["missing-hash"]);
  assert.equal(host.requests(), "");
  await select(7, 14);
  await fixes("Fetch the hash");
  await becomes(codes, []);
  assert.match(await text(), /\.hash = "demo-1\.0\.0-/);
  await select(7, 14);
  await fixes("Update to");
  await shows(".quick-input-list .monaco-list-row.focused", "newest release");
  await screenshot("tags");
  await pick("v1.9.0");
  await eventually(async () => assert.match(await text(), /v1\.9\.0\.tar\.gz",\n\s+\.hash = "demo-1\.9\.0-/));
  await becomes(codes, []);
  await select(7, 14);
  await fixes("Update");
  await eventually(async () => assert.match(await text(), /v1\.10\.0\.tar\.gz",\n\s+\.hash = "demo-1\.10\.0-/));
});

test("the palette checks them all, past one that fails", async () => {
  await open("many/build.zig.zon");
  await palette("Check Dependencies");
  await shows(".notification-toast", "lib1");
  await shows(".quick-input-list .monaco-list-row", "v1.9.0 → v1.10.0");
  await pick("lib2");
  await screenshot("outdated");
  await page.locator(".quick-input-action").getByText("OK").click();
  await eventually(async () =>
    assert.match(await text(), /v1\.0\.0\.tar\.gz.*#v1\.10\.0",\n\s+\.hash = "demo-1\.10\.0-/s),
  );
});

test("a check shows its progress, and can be cancelled", async () => {
  await open("slow/build.zig.zon");
  await palette("Check Dependencies");
  await shows(".notification-toast", "Fetching the history of lib0");
  await screenshot("progress");
  await page.locator(".notification-toast").getByText("Cancel").click();
  await becomes(() => page.locator(".notification-toast").count(), 0);
});
