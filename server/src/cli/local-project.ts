import { existsSync, statSync } from "node:fs";
import type { Analysis } from "../analysis/analysis";
import type { AnalysedFile, CheckedFile } from "../analysis/file-context";
import { AnalysisHost } from "../analysis/host";
import type { Preferences, ResolvedStyle } from "../config/preferences";
import type { ConfigFile } from "../config/read-config";
import { linkOfFlag, type WrittenLink } from "../config/type-comment";
import { isInPackageCache } from "../files/file-system";
import { isUsableGlob } from "../files/globs";
import { readBundledAsset } from "../files/node-bundles";
import { pathOfUri } from "../files/node-files";
import { Pacer } from "../files/pacer";
import { isWithin, parentUri, relativePath } from "../files/uris";
import { parseInZigEncoding } from "../zon/syntax/parser";
import type { Tree } from "../zon/syntax/tree";
import { Disk } from "./disk";
import { UsageError } from "./exit";
import { unusableType } from "./flags";
import type { Input, Walk } from "./inputs";
import { shownPath, typedExclusionTest, uriOf } from "./paths";
import { describeProblems } from "./report";

/** The analysis of the paths that a command is given. */
export class LocalProject {
  readonly analysis: Analysis;
  private readonly host: AnalysisHost;
  /** The link after `--type`. */
  readonly flag?: WrittenLink;
  private readonly disk = new Disk();
  private readonly reported = new Set<ConfigFile>();

  constructor(
    paths: readonly string[],
    private readonly rewrites = false,
    type?: string,
  ) {
    this.flag = type === undefined ? undefined : linkOfFlag(type, uriOf("."));
    const folders = paths.length > 0 ? paths.filter((path) => existsSync(path) && statSync(path).isDirectory()) : ["."];
    // The current folder counts as a workspace folder, unless that would make a project of all the user's files.
    const here = uriOf(".");
    const isTooWide = isWithin(here, this.disk.home ?? "") || parentUri(here) === here;
    this.host = new AnalysisHost({ files: this.disk, readAsset: readBundledAsset });
    this.host.roots = [...folders.map(uriOf), ...(isTooWide ? [] : [here])];
    this.analysis = this.host.analysis();
    Pacer.isOn = false;
  }

  /** Undefined below a faulty style file, which is reported once. */
  async styleOf(uri: string, preferences?: Preferences, unsaved?: Tree): Promise<ResolvedStyle | undefined> {
    const resolved = await this.analysis.styleOf(uri, { preferences, unsaved });
    const config = resolved.faulty;
    if (!config) return resolved;
    if (!this.reported.has(config))
      process.stderr.write(
        describeProblems(shownPath(pathOfUri(config.uri)), config.text, config.errors, process.stderr),
      );
    this.reported.add(config);
    return undefined;
  }

  fileOf(input: Input): Promise<AnalysedFile> {
    return this.ask(input, () => this.analysis.fileOf(input.uri, { typeOnly: true, flag: this.flag }));
  }

  /** Throws `UsageError` if the link after `--type` leads nowhere, since the file would pass unchecked. */
  async diagnostics(input: Input): Promise<CheckedFile> {
    const { flag } = this;
    const checked = await this.ask(input, () =>
      this.analysis.diagnostics(input.uri, { hints: false, reasons: false, flag }),
    );
    const { link } = checked.context;
    if (flag && link?.kind === "off" && link.failure && !link.isMisfit) throw unusableType(flag.text, link);
    return checked;
  }

  /** Reads again what a fetch has changed. */
  afterFetch(): Promise<void> {
    return this.host.pollExpected();
  }

  /** A walk past what `--exclude` or a config file leaves out, and past Zig's package cache. */
  walk({ stdin, exclude = [] }: { stdin?: boolean; exclude?: string[] }): Walk {
    if (!exclude.every(isUsableGlob)) throw new UsageError("--exclude takes a glob, such as 'vendor/**'.");
    const matches = typedExclusionTest(exclude);
    const here = uriOf(".");
    const isExcluded: Walk["isExcluded"] = async (uri, isFolder) =>
      isInPackageCache(this.disk, uri) ||
      ((exclude.length > 0 ? matches(relativePath(here, uri), isFolder) : undefined) ??
        (await this.analysis.isExcluded(uri, isFolder)));
    return { useStdin: stdin, rewrites: this.rewrites, disk: this.disk, isExcluded };
  }

  /** The same, and to the hidden files that the code or a link names. */
  walkWithNamed(flags: Parameters<LocalProject["walk"]>[0]): Walk {
    return { ...this.walk(flags), namedBelow: (folder) => this.analysis.skippedFilesIn(folder) };
  }

  /** What the analysis cannot read by itself, such as a pipe, is an overlay. Reading that throws the real I/O error. */
  private async ask<Answer>(input: Input, question: () => Promise<Answer | undefined>): Promise<Answer> {
    const answer = input.path === undefined ? undefined : await question();
    if (answer) return answer;
    const { bytes, uri, isNamed } = input;
    const tree = parseInZigEncoding(bytes);
    this.host.setOverlay(uri, { size: bytes.length, bytes: () => bytes, tree: () => tree, isAnonymous: !isNamed });
    return (await question()) as Answer;
  }
}
