import { existsSync, statSync } from "node:fs";
import { isInPackageCache } from "../files/file-system";
import { isUsableGlob } from "../files/globs";
import { readBundledAsset } from "../files/node-bundles";
import { pathOfUri } from "../files/node-files";
import { Pacer } from "../files/pacer";
import { relativePath } from "../files/uris";
import { contextAtOnce, contextOf } from "../project/find-context";
import type { FileContext } from "../project/problems/file-context";
import { Project } from "../project/project";
import { type ConfigFile, configsAround, excludedBy } from "../project/style/config-finder";
import type { ResolvedStyle } from "../project/style/style-resolver";
import { typeCommentOf } from "../project/typing/type-comment";
import type { Tree } from "../zon/syntax/tree";
import { Disk } from "./disk";
import { UsageError } from "./exit";
import type { Input, Walk } from "./inputs";
import { shownPath, typedExclusionTest, uriOf } from "./paths";
import { describeProblems } from "./report";

/** The project around the paths that a command is given. */
export class LocalProject extends Project {
  private readonly reported = new Set<ConfigFile>();

  private readonly disk: Disk;

  constructor(
    paths: readonly string[],
    private readonly rewrites = false,
  ) {
    const disk = new Disk(rewrites);
    const folders = paths.filter((path) => existsSync(path) && statSync(path).isDirectory());
    super({
      files: disk,
      readAsset: readBundledAsset,
      surroundings: { walked: (paths.length > 0 ? folders : ["."]).map(uriOf), current: uriOf(".") },
    });
    this.disk = disk;
    Pacer.isOn = false;
  }

  /** Undefined below a faulty style file, which is reported once. */
  async styleOf(uri: string): Promise<ResolvedStyle | undefined> {
    const resolved = await this.styles.of(uri, {});
    const config = resolved.faulty;
    if (!config) return resolved;
    if (!this.reported.has(config))
      process.stderr.write(
        describeProblems(shownPath(pathOfUri(config.uri)), config.text, config.errors, process.stderr),
      );
    this.reported.add(config);
    return undefined;
  }

  /** Standard input that stands for no file has a type only by its own comment. */
  async contextOfInput({ uri, isNamed }: Input, tree: Tree): Promise<FileContext> {
    return (isNamed || typeCommentOf(tree) ? contextOf : contextAtOnce)(this.query, uri, tree);
  }

  /** A walk past what `--exclude` or a config file leaves out, and past Zig's package cache. */
  walk({ stdin, exclude = [] }: { stdin?: boolean; exclude?: string[] }): Walk {
    if (!exclude.every(isUsableGlob)) throw new UsageError("--exclude takes a glob, such as 'vendor/**'.");
    const matches = typedExclusionTest(exclude);
    const here = uriOf(".");
    const isExcluded: Walk["isExcluded"] = async (uri, isFolder) =>
      isInPackageCache(this.query, uri) ||
      ((exclude.length > 0 ? matches(relativePath(here, uri), isFolder) : undefined) ??
        excludedBy(await configsAround(this.query, uri), uri, isFolder) !== undefined);
    return { useStdin: stdin, rewrites: this.rewrites, disk: this.disk, isExcluded };
  }
}
