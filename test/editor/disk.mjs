// Changes that the editor's watcher tells of by the folder.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { becomes, codes, editor, open } from "./workbench.mjs";

export const MAPS = {
  "world/maps/map.zig": 'const size: u8 = @import("size.zon");',
  "world/maps/size.zon": "300\n",
  "world/readme.zon": ".{ .a = 1 }\n",
};

export function testDisk() {
  const at = (name) => join(editor.workspace, "world", name);

  test("the problems of a folder that is renamed move with it", async () => {
    await open("world/readme.zon");
    await becomes(() => codes("world/maps/size.zon"), ["out-of-range"]);
    for (const [from, to] of [
      ["maps", "areas"],
      ["areas", "maps"],
    ]) {
      await editor.api(
        ({ workspace, Uri }, ...paths) => workspace.fs.rename(...paths.map((path) => Uri.file(path))),
        at(from),
        at(to),
      );
      await becomes(
        () => Promise.all([from, to].map((name) => codes(`world/${name}/size.zon`))),
        [[], ["out-of-range"]],
      );
    }
  });

  test("the problems follow a switch of the Git branch, there and back", async () => {
    const git = (line) =>
      execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...line.split(" ")], {
        cwd: at(""),
        stdio: "pipe",
      });
    for (const line of ["init -b first", "add .", "commit -m first", "switch -c second", "mv maps zones"]) git(line);
    writeFileSync(at("zones/size.zon"), "true\n");
    git("commit -am second");
    const both = () => Promise.all(["maps", "zones"].map((name) => codes(`world/${name}/size.zon`)));
    await becomes(both, [[], ["wrong-kind"]]);
    git("switch first");
    await becomes(both, [["out-of-range"], []]);
    git("switch second");
    await becomes(both, [[], ["wrong-kind"]]);
  });
}
