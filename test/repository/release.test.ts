import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { pageOf } from "../../scripts/page.mjs";
import { publishCommands } from "../../scripts/release/registries.mjs";

test("without an address, the page has no broken picture or link, and nothing about a clone", () => {
  const readme = readFileSync("README.md", "utf8");
  expect(readme).toContain("npm ci && npm test");
  expect(pageOf(readme)).not.toMatch(/\]\([^#]|npm ci|<!--/);
});

test("publishing without an address stops before any check", () => {
  const env = { ...process.env, GITHUB_REPOSITORY: "" };
  const { status, stdout, stderr } = spawnSync(process.execPath, ["scripts/release/main.mjs", "--publish"], { env });
  expect([status, String(stdout), String(stderr)]).toEqual([1, "", expect.stringContaining("--repository")]);
});

test("a workflow publishes by its own identity, and a person by their logins", () => {
  const flagsFor = (env) => Object.values(publishCommands({ vsix: "a", tarball: "b" }, env)).flat();
  expect(flagsFor({ ACTIONS_ID_TOKEN_REQUEST_URL: "set" })).toEqual(
    expect.arrayContaining(["--oidc", "--trusted-publishing"]),
  );
  expect(flagsFor({}).filter((flag) => /oidc|trusted|azure/.test(flag))).toEqual(["--azure-credential"]);
});
