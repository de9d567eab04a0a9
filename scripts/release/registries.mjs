// Sending a release. In GitHub Actions each registry trusts the workflow itself, so no secret is stored.
import { execFileSync, spawnSync } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { node24 } from "../npm-archive.mjs";

/** These need Node 22 or later, so they are no dev dependencies. */
const [VSCE, OVSX, NPM] = ["@vscode/vsce@4.1.1", "ovsx@1.4.0", "npm@12.2.3"];

/** The arguments of `npx` for each registry. All can be run again after one has failed. */
export function publishCommands({ vsix, tarball }, env) {
  const isTrusted = Boolean(env.ACTIONS_ID_TOKEN_REQUEST_URL);
  const ovsxLogin = isTrusted && !env.OVSX_PAT ? ["--trusted-publishing"] : [];
  return {
    Marketplace: [
      VSCE,
      "publish",
      isTrusted ? "--oidc" : "--azure-credential",
      "--skip-duplicate",
      "--packagePath",
      vsix,
    ],
    "Open VSX": [OVSX, "publish", ...ovsxLogin, "--skip-duplicate", "--packagePath", vsix],
    npm: [NPM, "publish", tarball, "--access", "public"],
  };
}

function npx(args, options) {
  const env = { ...process.env, PATH: dirname(node24()) + delimiter + process.env.PATH };
  return execFileSync("npx", ["--yes", ...args], { env, encoding: "utf8", ...options });
}

/** Starts each tool without sending anything, and throws if it lacks a flag that publishing would pass. */
export function rehearse(files) {
  for (const env of [{}, { ACTIONS_ID_TOKEN_REQUEST_URL: "set" }]) {
    for (const [tool, ...args] of Object.values(publishCommands(files, env))) {
      const help = npx([tool, "publish", "--help"]);
      const unknown = args.filter((one) => one.startsWith("--") && !help.includes(one));
      if (unknown.length > 0) throw new Error(`${tool} does not know ${unknown.join(" and ")}.`);
    }
  }
}

export function publish(files, { name, version }) {
  for (const [registry, args] of Object.entries(publishCommands(files, process.env))) {
    // npm has no flag to pass over a version that is there.
    const isThere =
      registry === "npm" && spawnSync("npm", ["view", `${name}@${version}`, "version"]).stdout.includes(version);
    console.log(`== ${registry}${isThere ? " has this version already" : ""}`);
    if (!isThere) npx(args, { stdio: "inherit" });
  }
}
