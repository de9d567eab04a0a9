// Packs the .vsix. Arguments go to vsce. The extension's page cannot show a relative image or follow a relative link,
// so vsce makes them absolute when it has an address. Without one, images go and links become text: the page takes
// no `data:` image either.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const PAGE = "dist/page.md";
const RELATIVE_LINK = /(!?)\[([^\]]*)\]\((?!\w+:|#)([^)#]+)[^)]*\)/g;

const TABLE_OF_IMAGES = /^(?:\|.*\n){2}\| !\[.*\n/gm;

function standAlone(markdown) {
  return markdown
    .replace(TABLE_OF_IMAGES, "")
    .replace(RELATIVE_LINK, (_, isImage, text, path) => (isImage ? "" : `${text} (\`${path}\`)`));
}

const args = ["package", "--no-dependencies", "--allow-missing-repository", ...process.argv.slice(2)];
const { repository } = JSON.parse(readFileSync("package.json", "utf8"));
if (!repository && !args.some((arg) => arg.startsWith("--baseContentUrl"))) {
  writeFileSync(PAGE, standAlone(readFileSync("README.md", "utf8")));
  args.push("--no-rewrite-relative-links", "--readme-path", PAGE);
}
execFileSync(process.execPath, ["node_modules/@vscode/vsce/vsce", ...args], { stdio: "inherit" });
