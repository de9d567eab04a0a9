// Packs the .vsix of the current folder. Arguments go to vsce, but for `--baseContentUrl` and `--baseImagesUrl`.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { pageOf } from "./page.mjs";

const PAGE = "dist/page.md";
const VSCE = fileURLToPath(new URL("../node_modules/@vscode/vsce/vsce", import.meta.url));

const args = process.argv.slice(2);
const take = (flag) => (args.includes(flag) ? args.splice(args.indexOf(flag), 2)[1] : undefined);
const [links, images = links] = ["--baseContentUrl", "--baseImagesUrl"].map(take);
writeFileSync(PAGE, pageOf(readFileSync("README.md", "utf8"), links && { links, images }));
const fixed = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links", "--readme-path", PAGE];
execFileSync(process.execPath, [VSCE, "package", ...fixed, ...args], { stdio: "inherit" });
