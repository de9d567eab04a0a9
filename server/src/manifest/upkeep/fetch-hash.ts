import type { ProgramRunner } from "../../files/programs";
import { Refusal } from "../../files/programs";
import { excerpt } from "../../zon/problems";
import { newFingerprint } from "../fingerprint";
import { packageOfHash } from "../hashes";
import { MANIFEST_NAME } from "../shape";

const ZIG_SECONDS = 120;

export interface FetchOptions {
  zigPath?: string;
  minimumZig?: string;
  signal?: AbortSignal;
}

/** Asks the user's Zig for the hash of the package at a URL. */
export async function fetchHash(
  run: ProgramRunner,
  url: string,
  { zigPath, minimumZig, signal }: FetchOptions,
): Promise<string> {
  // Zig 0.16 wants a build.zig and unpacks beside it. Version managers look into the manifest.
  const files = {
    "build.zig": "",
    [MANIFEST_NAME]: `.{ .name = .fetch, .version = "0.0.0", .fingerprint = ${newFingerprint("fetch")}, .paths = .{""}${
      minimumZig ? `, .minimum_zig_version = "${minimumZig}"` : ""
    } }`,
  };
  const zig = (...args: string[]): Promise<string> =>
    run({ name: "zig", path: zigPath }, args, { files, seconds: ZIG_SECONDS, signal });

  const hash = (await zig("fetch", url)).trim();
  if (!/^1220[\da-f]{64}$/.test(hash) && !packageOfHash(hash))
    throw new Refusal(`\`zig fetch\` printed no hash, but ${excerpt(hash)}`);
  if (url.startsWith("git+")) return hash;
  const version = await zig("version").catch((error: unknown) => (signal?.aborted ? Promise.reject(error) : ""));
  // Zig 0.17 has now cached the archive with its top folder, and would refuse it in every build. `--save` replaces that.
  if (version.startsWith("0.17.")) await zig("fetch", "--save=fetched", url);
  return hash;
}
