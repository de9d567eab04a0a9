// npm run release [-- --publish] [--repository URL]
// Checks everything, packs the extension and the npm package into release/, and tries each as a user would.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { parseArgs } from "node:util";
import { packRelease } from "./files.mjs";
import { publish, publishCommands, rehearse } from "./registries.mjs";

const { GITHUB_SERVER_URL, GITHUB_REPOSITORY, ACTIONS_ID_TOKEN_REQUEST_URL, OVSX_PAT } = process.env;
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const run = (program, args, env) => execFileSync(program, args, { stdio: "inherit", env: { ...process.env, ...env } });
const git = (...args) => spawnSync("git", args, { encoding: "utf8" }).stdout ?? "";

/** What would stop the sending, found before the checks take their time. */
function obstaclesToPublishing(repository) {
  const tag = `v${manifest.version}`;
  return [
    !repository && "the page needs the repository's address for its pictures; pass --repository URL",
    !git("tag", "--points-at", "HEAD").split("\n").includes(tag) && `this commit lacks the tag ${tag}`,
    git("status", "--porcelain") !== "" && "the checkout has changes that are not committed",
    !ACTIONS_ID_TOKEN_REQUEST_URL && !OVSX_PAT && "Open VSX needs a token in OVSX_PAT",
  ].filter(Boolean);
}

function release() {
  const { values } = parseArgs({ options: { publish: { type: "boolean" }, repository: { type: "string" } } });
  const given =
    values.repository ?? (GITHUB_SERVER_URL && GITHUB_REPOSITORY && `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`);
  const repository = given ? given.replace(/(?:\.git)?\/*$/, "") : undefined;
  if (repository && !repository.startsWith("https://")) throw new Error("--repository takes an https address.");
  const obstacles = values.publish ? obstaclesToPublishing(repository) : [];
  if (obstacles.length > 0) throw new Error(`Nothing was published:\n- ${obstacles.join("\n- ")}`);

  run(".ci/run", []);
  run(".ci/release", []);
  rmSync("release", { recursive: true, force: true });
  const files = packRelease("release", repository);
  run(process.execPath, ["--test", "--test-reporter=spec", "test/release/installed.mjs"], {
    ZON_VSIX: files.vsix,
    ZON_TARBALL: files.tarball,
  });
  rehearse(files);
  if (values.publish) return publish(files, manifest);
  const commands = Object.values(publishCommands(files, process.env)).map((args) => `  npx ${args.join(" ")}`);
  console.log(`Nothing was sent. With --publish, these would follow:\n${commands.join("\n")}`);
}

try {
  release();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
