import { isInPackageCache } from "../../files/file-system";
import { Pacer } from "../../files/pacer";
import { byName, CONFIG_NAME, partOfProject } from "../../files/project-entries";
import { childUri, isInFolder } from "../../files/uris";
import { type Detected, detectStyle, isMultiline, passesZigFmt, USUAL_STYLE, ZIG_FMT_STYLE } from "../../format/detect";
import { isFormatted } from "../../format/format";
import { readStyle, type Style } from "../../format/options";
import { MAX_EXAMPLE_SIZE } from "../../zon/limits";
import type { Tree } from "../../zon/syntax/tree";
import { Memo } from "../cache";
import type { QueryContext } from "../disk/query-context";
import { scopeOfDocument } from "../disk/scopes";
import { type ConfigFile, configsAround, excludedBy, faultyAmong } from "./config-finder";

/** The sample from which a style is detected. Its bounds keep the first save quick in any project. */
const MAX_FOLDERS = 1000;
const MAX_FILES = 100;
const MAX_SAMPLE_SIZE = 512 * 1024;

/** A user's own options, which a config file overrides. */
export type Preferences = { [Name in keyof Style]: Style[Name] | "detect" };

export interface ResolvedStyle {
  style: Style;
  source: "config" | "settings" | "detected" | "file";
  /** The nearest config file. With errors, its style is not in `style`. */
  config?: ConfigFile;
  /** Why the file is not to be written. */
  offLimits?: string;
  faulty?: ConfigFile;
}

/** Works out a file's style: by its config file, else by the user's preferences, else by the files around it. */
export class StyleResolver {
  /** By project. It lasts until the last document is closed, so that the style does not flip while someone edits. */
  private readonly detected = new Map<string, Promise<Detected>>();
  private readonly saved = new Memo<Promise<{ isTidy: boolean; wouldChange: boolean }>>(
    this.query.shared.tracked.cache,
  );
  /** Whether an open file keeps `zig fmt`'s layout. It lasts until that file is closed. */
  private readonly keepsLayout = new Map<string, boolean>();

  constructor(private readonly query: QueryContext) {}

  private isOpen(uri: string): boolean {
    return this.query.overlay(uri)?.editorState !== undefined;
  }

  /** `unsaved` is the document that is about to be formatted. */
  async of(uri: string, preferences: Preferences, unsaved?: Tree): Promise<ResolvedStyle> {
    const configs = await configsAround(this.query, uri);
    const [config] = configs;
    const configured = config?.errors.length === 0 ? config.style : {};
    const wanted: Preferences = { ...preferences, ...configured };
    const source = Object.keys(configured).length > 0 ? "config" : "settings";
    const resolved: ResolvedStyle = {
      config,
      offLimits: isInPackageCache(this.query, uri)
        ? "in Zig's package cache"
        : excludedBy(configs, uri) && `excluded by ${CONFIG_NAME}`,
      faulty: faultyAmong(configs),
      source,
      style: wanted as Style,
    };
    if (!Object.values(wanted).includes("detect")) return resolved;
    const scope = await scopeOfDocument(this.query, uri);
    const detected = scope === undefined ? USUAL_STYLE : await this.detectedIn(scope, this.isOpen(uri));
    const keepsLayout = await this.mustKeepLayout(uri, detected, unsaved);
    const found: Style = keepsLayout ? ZIG_FMT_STYLE : detected;
    const style = readStyle(
      (name) => (wanted[name] === "detect" ? found[name] : wanted[name]),
      () => undefined,
    );
    return { ...resolved, style, source: source === "config" ? source : keepsLayout ? "file" : "detected" };
  }

  detectedIn(scope: string, isKept = false): Promise<Detected> {
    const detected = this.detected.get(scope) ?? this.sample(scope).then(detectStyle);
    if (isKept) this.detected.set(scope, detected);
    return detected;
  }

  closed(uri: string): void {
    this.keepsLayout.delete(uri);
    this.saved.forget(uri);
    if (![...this.query.shared.overlays.uris].some((other) => !other.endsWith(".zig"))) this.detected.clear();
  }

  /** A file that passes `zig fmt` keeps its layout, unless it only does so since we laid it out. */
  private async mustKeepLayout(uri: string, detected: Detected, unsaved: Tree | undefined): Promise<boolean> {
    if (!this.isOpen(uri) || this.keepsLayout.get(uri)) return this.isOpen(uri);
    const judge = (tree: Tree | undefined): { isTidy: boolean; wouldChange: boolean } => {
      const isTidy = tree !== undefined && isMultiline(tree) && passesZigFmt(tree);
      return { isTidy, wouldChange: isTidy && !isFormatted(tree, detected) };
    };
    const saved = await this.query.cached(this.saved, uri, async (own) =>
      judge(isInFolder(uri) ? await own.savedTree(uri) : undefined),
    );
    const keeps = this.keepsLayout.get(uri) ?? saved.isTidy;
    this.keepsLayout.set(uri, keeps || saved.wouldChange || judge(unsaved).wouldChange);
    return this.keepsLayout.get(uri) === true;
  }

  /** Files spread evenly over the project, without those that are excluded or have a style of their own. */
  private async sample(scope: string): Promise<Tree[]> {
    const pacer = new Pacer();
    const found: string[] = [];
    const folders = [scope];
    for (const folder of folders) {
      const entries = await this.query.list(folder);
      if (folder !== scope && entries.some(({ name }) => name === CONFIG_NAME)) continue;
      for (const entry of entries.filter(partOfProject).sort(byName)) {
        const part = partOfProject(entry);
        if (part === "zon") found.push(childUri(folder, entry.name));
        else if (part === "folder" && folders.length < MAX_FOLDERS) folders.push(childUri(folder, entry.name));
      }
      await pacer.pause();
    }
    const configs = await configsAround(this.query, childUri(scope, CONFIG_NAME));
    const own = found.filter((uri) => !excludedBy(configs, uri));
    const trees: Tree[] = [];
    let size = 0;
    // Steps of the golden ratio cover the list evenly wherever they stop, and a short list whole.
    const order = own
      .map((uri, index) => ({ uri, turn: (index * 0.618034) % 1 }))
      .sort((first, second) => first.turn - second.turn);
    for (const { uri } of order.slice(0, MAX_FILES * 4)) {
      const tree = await this.query.savedTree(uri, MAX_EXAMPLE_SIZE);
      if (!tree || !isMultiline(tree)) continue;
      size += tree.text.length;
      if (trees.push(tree) === MAX_FILES || size > MAX_SAMPLE_SIZE) break;
    }
    return trees;
  }
}
