import type { Preferences, ResolvedStyle, StyleRequest } from "../../config/preferences";
import { isInPackageCache } from "../../files/file-system";
import { CONFIG_NAME } from "../../files/project-entries";
import { isInFolder } from "../../files/uris";
import { type Detected, isMultiline, passesZigFmt, USUAL_STYLE, ZIG_FMT_STYLE } from "../../format/detect";
import { isFormatted } from "../../format/format";
import { readStyle } from "../../format/options";
import type { Style } from "../../zon/style";
import type { Tree } from "../../zon/syntax/tree";
import { memoize, type QueryContext } from "../disk/query-context";
import { scopeOfDocument } from "../disk/scopes";
import { configsAround, excludedBy, faultyAmong } from "./config-finder";
import { styleOfFilesIn } from "./sample";

/** A file's style: by its style file, else by the user's preferences, else by the files around it. */
export async function resolveStyle(query: QueryContext, uri: string, request: StyleRequest): Promise<ResolvedStyle> {
  const configs = await configsAround(query, uri);
  const [config] = configs;
  const configured = config?.errors.length === 0 ? config.style : {};
  const wanted: Preferences = { ...request.preferences, ...configured };
  const source = Object.keys(configured).length > 0 ? "config" : "settings";
  const resolved = {
    config,
    offLimits: isInPackageCache(query, uri)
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
  const project = await scopeOfDocument(query, uri);
  const found = project
    ? (request.earlier?.detectedIn?.(project) ?? (await styleOfFilesIn(query, project)))
    : USUAL_STYLE;
  const keepsLayout = await mustKeepLayout(query, uri, found, request);
  const style = styleWith(keepsLayout ? ZIG_FMT_STYLE : found);
  const layout = { ...style, keepsBlankLines: keepsLayout && style.wrap === "preserve", keepsOldKeywords: true };
  const detected = project ? { project, style: found } : undefined;
  return { ...resolved, source: keepsLayout ? "file" : "detected", style, layout, detected };
}

function verdictOn(tree: Tree | undefined, detected: Detected): { isTidy: boolean; wouldChange: boolean } {
  const isTidy = tree !== undefined && !tree.hasErrors && isMultiline(tree) && passesZigFmt(tree);
  return { isTidy, wouldChange: isTidy && !isFormatted(tree, detected) };
}

const verdictOnSaved = memoize(async (query, uri: string, detected: string) =>
  verdictOn(isInFolder(uri) ? await query.savedTree(uri) : undefined, JSON.parse(detected)),
);

/** A file that passes `zig fmt` keeps its layout, unless it only does so since we laid it out. */
async function mustKeepLayout(
  query: QueryContext,
  uri: string,
  detected: Detected,
  { earlier, unsaved }: StyleRequest,
): Promise<boolean> {
  if (earlier?.keepsLayout || (!earlier && !unsaved)) return earlier !== undefined;
  const saved = await verdictOnSaved(query, uri, JSON.stringify(detected));
  return (earlier?.keepsLayout ?? saved.isTidy) || saved.wouldChange || verdictOn(unsaved, detected).wouldChange;
}
