// The two files of a release. They are packed from a copy, which gets the repository's address.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pageOf } from "../page.mjs";

const PACKED = "dist docs/images icons syntaxes language-configuration.json LICENSE .npmignore .vscodeignore".split(
  " ",
);

/** `repository` is an `https` address, or undefined. Gives the paths of the files, which lie in `folder`. */
export function packRelease(folder, repository) {
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  const name = `${manifest.name}-${manifest.version}`;
  const [vsix, tarball] = ["vsix", "tgz"].map((extension) => resolve(folder, `${name}.${extension}`));
  // The tag keeps a published page's pictures and links as they were.
  const address = repository && {
    links: `${repository}/blob/v${manifest.version}`,
    images: `${repository}/raw/v${manifest.version}`,
  };
  const origin = repository && {
    repository: { type: "git", url: `git+${repository}.git` },
    homepage: repository,
    bugs: { url: `${repository}/issues` },
  };
  execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
  mkdirSync(folder, { recursive: true });
  const cwd = mkdtempSync(join(tmpdir(), "zon-release-"));
  try {
    for (const path of PACKED) cpSync(path, join(cwd, path), { recursive: true });
    const published = { ...manifest, ...origin, scripts: undefined, devDependencies: undefined };
    writeFileSync(join(cwd, "package.json"), `${JSON.stringify(published, undefined, 2)}\n`);
    writeFileSync(join(cwd, "README.md"), pageOf(readFileSync("README.md", "utf8"), address));
    execFileSync("npm", ["pack", "--silent", "--pack-destination", resolve(folder)], { cwd, stdio: "inherit" });
    execFileSync(process.execPath, [resolve("scripts/package.mjs"), "--out", vsix], { cwd, stdio: "inherit" });
  } finally {
    rmSync(cwd, { recursive: true });
  }
  return { vsix, tarball };
}
