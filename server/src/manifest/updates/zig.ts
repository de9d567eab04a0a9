// What the user's Zig is asked.

import type { Program, Scratch } from "../../files/programs";
import { Refusal } from "../../files/programs";
import { excerpt } from "../../zon/problems";
import { parseTree } from "../../zon/syntax/parser";
import { newFingerprint } from "../fingerprint";
import { packageOfHash } from "../hashes";
import { dependenciesOf } from "../reader";
import { MANIFEST_NAME } from "../shape";
import { isCommit } from "../url/forms";
import { readUrl } from "../url/read-url";
import { parseVersion } from "../versions";

const ZIG_SECONDS = 120;

export interface ZigOptions {
  zig?: Omit<Extract<Program, { name: "zig" }>, "name">;
  /** The project's own. */
  minimumZig?: string;
  signal?: AbortSignal;
}

export class Zig {
  private asked?: Promise<string | undefined>;

  constructor(
    private readonly scratch: Scratch,
    private readonly options: ZigOptions,
  ) {}

  /** Undefined where there is no Zig that tells it. */
  version(): Promise<string | undefined> {
    this.asked ??= this.run("version").then(
      ({ output }) => (parseVersion(output) ? output : undefined),
      (error: unknown) =>
        error instanceof Refusal && !this.options.signal?.aborted ? undefined : Promise.reject(error),
    );
    return this.asked;
  }

  /** The hash of the package at a URL, and the URL that will go on having it. */
  async fetch(url: string): Promise<{ url: string; hash: string }> {
    const { source } = readUrl(url);
    if (source && source.revision === undefined) {
      const [saved] = dependenciesOf(parseTree((await this.run("fetch", "--save=fetched", url)).manifest));
      const commit = saved?.url?.value.split("#")[1] ?? "";
      if (!isCommit(commit) || !saved.hash) throw new Refusal("`zig fetch --save` named no commit");
      return { url: source.at({ commit }) ?? url, hash: checked(saved.hash.value) };
    }
    const hash = checked((await this.run("fetch", url)).output);
    // Zig 0.17 has now cached the archive with its top folder, and would refuse it in every build. `--save` replaces that.
    if (!url.startsWith("git+") && (await this.version())?.startsWith("0.17."))
      await this.run("fetch", "--save=fetched", url);
    return { url, hash };
  }

  private run(...args: string[]): Promise<{ output: string; manifest: string }> {
    const { zig, minimumZig, signal } = this.options;
    const minimum = minimumZig ? `, .minimum_zig_version = "${minimumZig}"` : "";
    // Zig 0.16 wants a build.zig and unpacks beside it. Version managers look into the manifest.
    const files = {
      "build.zig": "",
      [MANIFEST_NAME]: `.{ .name = .fetch, .version = "0.0.0", .fingerprint = ${newFingerprint("fetch")}, .paths = .{""}${minimum}, .dependencies = .{} }`,
    };
    return this.scratch(files, async (folder) => ({
      output: (await folder.run({ name: "zig", ...zig }, args, { seconds: ZIG_SECONDS, signal })).trim(),
      manifest: folder.read(MANIFEST_NAME),
    }));
  }
}

function checked(hash: string): string {
  if (/^1220[\da-f]{64}$/.test(hash) || packageOfHash(hash)) return hash;
  throw new Refusal(`\`zig fetch\` printed no hash, but ${excerpt(hash)}`);
}
