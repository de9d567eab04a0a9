import { isInPackageCache } from "../../files/file-system";
import { CONFIG_NAME } from "../../files/project-entries";
import { isInFolder } from "../../files/uris";
import { type Detected, isMultiline, passesZigFmt, USUAL_STYLE, ZIG_FMT_STYLE } from "../../format/detect";
import { isFormatted } from "../../format/format";
import { readStyle, type Style } from "../../format/options";
import type { LayoutOptions } from "../../format/wrapping";
import type { Tree } from "../../zon/syntax/tree";
import { Memo } from "../cache";
import type { QueryContext } from "../disk/query-context";
import { scopeOfDocument } from "../disk/scopes";
import { type ConfigFile, configsAround, excludedBy, faultyAmong } from "./config-finder";
import { styleOfFilesIn } from "./sample";

/** A user's own options, which a config file overrides. */
export type Preferences = { [Name in keyof Style]: Style[Name] | "detect" };

/** What the editor does without any setting. */
export const DETECTING: Preferences = { wrap: "detect", indent: "detect", bracePadding: "detect" };

export interface ResolvedStyle {
  style: Style;
  /** The style, with what a formatter keeps in a file whose layout was not chosen by anyone. */
  layout: LayoutOptions;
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
    const resolved = {
      config,
      offLimits: isInPackageCache(this.query, uri)
        ? "in Zig's package cache"
        : excludedBy(configs, uri) && `excluded by ${CONFIG_NAME}`,
      faulty: faultyAmong(configs),
    };
    const styleWith = (found: Style): Style =>
      readStyle(
        (name) => (wanted[name] === "detect" ? found[name] : wanted[name]),
        () => undefined,
      );
    // Beside a style file that sets any of the layout, the rest is the default, as it is for `zon fmt`.
    if (source === "config" || !Object.values(wanted).includes("detect")) {
      const style = styleWith({});
      return { ...resolved, source, style, layout: style };
    }
    const scope = await scopeOfDocument(this.query, uri);
    const detected = scope === undefined ? USUAL_STYLE : await this.detectedIn(scope, this.isOpen(uri));
    const keepsLayout = await this.mustKeepLayout(uri, detected, unsaved);
    const style = styleWith(keepsLayout ? ZIG_FMT_STYLE : detected);
    const layout = { ...style, keepsBlankLines: keepsLayout && style.wrap === "preserve", keepsOldKeywords: true };
    return { ...resolved, source: keepsLayout ? "file" : "detected", style, layout };
  }

  detectedIn(scope: string, isKept = false): Promise<Detected> {
    const detected = this.detected.get(scope) ?? styleOfFilesIn(this.query, scope);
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
    if (this.keepsLayout.get(uri) || (!this.isOpen(uri) && !unsaved)) return this.isOpen(uri);
    const judge = (tree: Tree | undefined): { isTidy: boolean; wouldChange: boolean } => {
      const isTidy = tree !== undefined && !tree.hasErrors && isMultiline(tree) && passesZigFmt(tree);
      return { isTidy, wouldChange: isTidy && !isFormatted(tree, detected) };
    };
    const saved = await this.query.cached(this.saved, uri, async (own) =>
      judge(isInFolder(uri) ? await own.savedTree(uri) : undefined),
    );
    const keeps = (this.keepsLayout.get(uri) ?? saved.isTidy) || saved.wouldChange || judge(unsaved).wouldChange;
    if (this.isOpen(uri)) this.keepsLayout.set(uri, keeps);
    return keeps;
  }
}
