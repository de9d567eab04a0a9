// What the user's Zig is asked.

import { URI } from "vscode-uri";
import { type Program, Refusal, type RunOptions, type Scratch, type ScratchFolder } from "../../files/programs";
import { resolveUri } from "../../files/uris";
import { excerpt } from "../../zon/problems";
import { unescapeString } from "../../zon/syntax/escapes";
import { parseTree } from "../../zon/syntax/parser";
import { newFingerprint } from "../fingerprint";
import { packageOfHash } from "../hashes";
import { dependenciesOf } from "../reader";
import { MANIFEST_NAME } from "../shape";
import { isCommit } from "../url/forms";
import { readUrl } from "../url/read-url";
import { parseVersion, predates } from "../versions";

const ZIG_SECONDS = 120;

export interface ZigOptions {
  zig?: Omit<Extract<Program, { name: "zig" }>, "name">;
  /** The URI of the manifest's folder. */
  folder: string;
  /** The project's own. */
  minimumZig?: string;
  signal?: AbortSignal;
}

/** The compiler that the manifest's folder gets, and what it needs to run in any other. */
interface Installation {
  program: Program;
  environment?: RunOptions["environment"];
  cache?: string;
}

export class Zig {
  private found?: Promise<Installation>;
  private asked?: Promise<string | undefined>;
  private prepared?: Promise<void>;

  constructor(
    private readonly scratch: Scratch,
    private readonly options: ZigOptions,
  ) {}

  /** Undefined where there is no Zig that tells it. */
  version(): Promise<string | undefined> {
    this.asked ??= this.run(["version"]).then(
      ({ output }) => (parseVersion(output) ? output : undefined),
      this.unlessCancelled,
    );
    return this.asked;
  }

  /** The hash of the package at a URL, and the URL that will go on having it. */
  async fetch(url: string): Promise<{ url: string; hash: string }> {
    this.prepared ??= this.prepareFetching();
    await this.prepared;
    const { source } = readUrl(url);
    if (source && source.revision === undefined) {
      const [saved] = dependenciesOf(parseTree((await this.run(["fetch", "--save=fetched", url])).manifest));
      const commit = saved?.url?.value.split("#")[1] ?? "";
      if (!isCommit(commit) || !saved.hash) throw new Refusal("`zig fetch --save` named no commit");
      return { url: source.at({ commit }) ?? url, hash: checked(saved.hash.value) };
    }
    const hash = checked((await this.run(["fetch", url])).output);
    // Zig 0.17 has now cached the archive with its top folder, and would refuse it in every build. `--save` replaces that.
    if (!url.startsWith("git+") && (await this.version())?.startsWith("0.17."))
      await this.run(["fetch", "--save=fetched", url]);
    return { url, hash };
  }

  /** Runs `zig build` with these arguments in the project. Throws `ProgramFailure` if that fails. */
  build(args: readonly string[]): Promise<void> {
    return this.scratch({}, async (folder) => {
      await this.inProject(folder, ["build", "--prefix", folder.path, "--color", "off", ...args]);
    });
  }

  /** Downloads the project's packages, and builds nothing. Zig 0.14 has no way to ask for the lazy ones. */
  async fetchPackages(withLazy: boolean): Promise<void> {
    const flag = withLazy && !predates(parseVersion((await this.version()) ?? ""), 15) ? "--fetch=all" : "--fetch";
    await this.scratch({}, (folder) => this.inProject(folder, ["build", flag]));
  }

  private inProject(folder: ScratchFolder, args: readonly string[], seconds?: number): Promise<string> {
    const { zig, signal } = this.options;
    return folder.run({ name: "zig", ...zig }, args, { cwd: URI.parse(this.options.folder).fsPath, seconds, signal });
  }

  private readonly unlessCancelled = (error: unknown): undefined => {
    if (!(error instanceof Refusal) || this.options.signal?.aborted) throw error;
    return undefined;
  };

  /** A version manager chooses Zig by the current folder. `zig env` prints JSON up to 0.14, and ZON since. */
  private installation(): Promise<Installation> {
    this.found ??= this.scratch({}, async (folder) => {
      const output = await this.inProject(folder, ["env"], ZIG_SECONDS).catch(this.unlessCancelled);
      const [path, library, cache] = ["zig_exe", "lib_dir", "global_cache_dir"].map((key) => {
        const value = new RegExp(String.raw`[."]${key}"?\s*[:=]\s*"((?:[^"\\]|\\.)+)"`).exec(output ?? "")?.[1];
        return value && URI.parse(resolveUri(this.options.folder, unescapeString(value))).fsPath;
      });
      if (!path) return { program: { name: "zig", ...this.options.zig } };
      return {
        program: { name: "zig", path },
        environment: { ZIG_LIB_DIR: library, ZIG_GLOBAL_CACHE_DIR: cache },
        cache,
      };
    });
    return this.found;
  }

  private async prepareFetching(): Promise<void> {
    const { cache } = await this.installation();
    // Zig 0.16 writes a `.zip` there without making the folder.
    if (cache) await this.scratch({}, async (folder) => folder.makeFolder(`${cache}/tmp`));
    // Zig 0.17 compiles its `fetch` on first use, which can take minutes and says nothing about the network.
    const version = parseVersion((await this.version()) ?? "");
    if (version && !predates({ ...version, isPrerelease: false }, 17))
      await this.run(["fetch", "--help"], false).catch(this.unlessCancelled);
  }

  private async run(args: readonly string[], hasTimeout = true): Promise<{ output: string; manifest: string }> {
    const { minimumZig, signal } = this.options;
    const { program, environment } = await this.installation();
    const minimum = minimumZig ? `, .minimum_zig_version = "${minimumZig}"` : "";
    // Zig 0.16 wants a build.zig and unpacks beside it. Version managers look into the manifest.
    const files = {
      "build.zig": "",
      [MANIFEST_NAME]: `.{ .name = .fetch, .version = "0.0.0", .fingerprint = ${newFingerprint("fetch")}, .paths = .{""}${minimum}, .dependencies = .{} }`,
    };
    return this.scratch(files, async (folder) => ({
      output: (
        await folder.run(program, args, { environment, seconds: hasTimeout ? ZIG_SECONDS : undefined, signal })
      ).trim(),
      manifest: folder.read(MANIFEST_NAME),
    }));
  }
}

function checked(hash: string): string {
  if (/^1220[\da-f]{64}$/.test(hash) || packageOfHash(hash)) return hash;
  throw new Refusal(`\`zig fetch\` printed no hash, but ${excerpt(hash)}`);
}
