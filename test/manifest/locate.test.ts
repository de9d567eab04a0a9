import { expect, test } from "vitest";
import { nodeFiles, uriOfPath } from "../../server/src/files/node-files";
import { locate } from "../../server/src/manifest/locate";
import { tempFolder } from "../support/temp";

// Zig 0.14.1 and 0.15.2 stored the packages with these old hashes under these new ones.
const OLD = "1220d33617aad7310bdb923c8942d57f32da0c2770af3f0bf9a5e326899d86e02453";
const NEW = "demo-1.0.0-BwAAAIkAAADTNheq1zEL25I8iULVfzLaDCdwrz8L-aXj";
const OLD_BARE = "12200b07ca6375358c627f6690889c40e8e08d19d40be90960197a6dd3017ae0b8f8";
const BARE = "N-V-__8AAC8AAAALB8pjdTWMYn9mkIicQOjgjRnUC-kJYBl6";

test.each([
  [NEW, `packages/${NEW}`, "build.zig"],
  [OLD, `cache/${OLD}`, "build.zig"],
  [OLD, `cache/${NEW}`, "build.zig"],
  [OLD_BARE, `cache/${BARE}`, "lib.c"],
  [BARE, `zig-pkg/${BARE}`, "lib.c"],
])("the package %s is found in %s", async (hash, folder, file) => {
  const root = uriOfPath(
    tempFolder({ [`${folder}/${file}`]: "", [`cache/${NEW.replace("aXj", "aXk")}/build.zig`]: "" }),
  );
  const files = { ...nodeFiles, packageCache: `${root}/cache`, localPackages: "packages" };
  expect((await locate({ hash: { value: hash } }, `${root}/build.zig.zon`, files)).folder).toBe(`${root}/${folder}`);
});
