import { URI, Utils } from "vscode-uri";
import { firstIndex } from "../zon/text/int-list";

/** A drive, a network share, or else the top of the path. No folder lies above it. */
const ROOT = /^(?:file:\/\/\/[a-z](?:%3A|:)\/?|file:\/\/[^/]+\/[^/]+|[^/]*(?:\/\/[^/]*)?\/)/i;
const PLAIN_NAME = /^(?!\.\.?$)[\w.~-]+$/;
/** Spelled as `normalizeUri` would, which spares most files the trip through a URI parser. */
const PLAIN_FILE = /^file:\/\/(?:\/(?!\.\.?(?:\/|$))[\w.~-]+)+$/;

/** One spelling for each file, as clients differ in what they percent-encode. */
export function normalizeUri(uri: string): string {
  return PLAIN_FILE.test(uri) ? uri : resolveUri(uri, ".");
}

/** The name under which the project knows a document. An untitled one with a path is to be saved there, among the files of `root`. */
export function fileUriOf(uri: string, root = "file:///"): string {
  if (uri.startsWith("untitled:/"))
    return normalizeUri(
      URI.parse(root)
        .with({ path: URI.parse(uri).path })
        .toString(),
    );
  return isInFolder(uri) ? normalizeUri(uri) : uri;
}

/** A read-only view of a file, as in `git:/a.zon?{"ref":"HEAD"}`. */
export function isOtherVersion(uri: string): boolean {
  return uri.includes("?");
}

/** The path of a `file:` URI that needs no decoding. */
export function plainPathOf(uri: string): string | undefined {
  return PLAIN_FILE.test(uri) ? uri.slice("file://".length) : undefined;
}

/** False for an untitled document, and for a view of another version, as in `git:/a.zon?{"ref":"HEAD"}`. */
export function isInFolder(uri: string): boolean {
  return uri.startsWith("file:/") ? !uri.includes("?") : /^(?!untitled:)[^:/]+:\/[^?]*$/.test(uri);
}

/** An entry of a folder whose URI is normalized. */
export function childUri(folder: string, name: string): string {
  if (PLAIN_NAME.test(name)) return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
  return Utils.joinPath(URI.parse(folder), name).toString();
}

export function isAbsolutePath(path: string): boolean {
  return /^(?:[a-z]:)?[\\/]/i.test(path);
}

/** `path` comes from a user's file: it may be a Windows path, or hold what no URI can. */
export function resolveUri(folder: string, path: string): string {
  if (PLAIN_NAME.test(path) && PLAIN_FILE.test(folder)) return childUri(folder, path);
  const base = URI.parse(folder);
  const cleaned = path.replaceAll("\\", "/").replace(/\p{Cs}/gu, "\ufffd");
  const namesVolume = /^(?:[a-z]:\/|\/\/[^/]+\/[^/])/i.test(cleaned);
  if (namesVolume && base.scheme === "file") return resolveUri(URI.file(cleaned).toString(), ".");
  const isShare = base.scheme === "file" && base.authority !== "";
  const top = (isShare ? /^\/[^/]+/ : /^\/[a-z]:(?=\/|$)/i).exec(base.path)?.[0] ?? "";
  const below = Utils.resolvePath(base.with({ path: base.path.slice(top.length) || "/" }), cleaned || ".").path;
  // Without its slash, a drive means the current folder on it.
  return base.with({ path: isShare && below === "/" ? top : top + below }).toString();
}

export function parentUri(uri: string): string {
  const plain = PLAIN_FILE.test(uri) ? uri.lastIndexOf("/") : 0;
  if (plain > "file://".length) return uri.slice(0, plain);
  const [place] = uri.split(/[?#]/, 1);
  const root = ROOT.exec(place)?.[0] ?? place;
  const slash = place.lastIndexOf("/");
  return slash < root.length ? root : place.slice(0, slash);
}

export function fileName(uri: string): string {
  const name = uri.slice(uri.lastIndexOf("/") + 1);
  return PLAIN_NAME.test(name) && !uri.includes("?") ? name : Utils.basename(URI.parse(uri));
}

/** The folders around a file, nearest first; none for a document that has no place. */
export function* foldersAbove(uri: string): Generator<string> {
  if (!isInFolder(uri)) return;
  for (let inner = normalizeUri(uri), folder = parentUri(inner); folder !== inner; folder = parentUri(inner)) {
    yield folder;
    inner = folder;
  }
}

/** The path of `uri` below `folder`, if it lies there. */
export function pathBelow(folder: string, uri: string): string | undefined {
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  return uri.startsWith(prefix) ? decodeURIComponent(uri.slice(prefix.length)) : undefined;
}

export function isWithin(folder: string, uri: string): boolean {
  return uri.startsWith(folder) && (uri.length === folder.length || folder.endsWith("/") || uri[folder.length] === "/");
}

/** The way from a folder to a file, or the file's whole path where it lies on another drive. */
export function relativePath(folder: string, uri: string): string {
  let steps = "";
  for (let above = folder; ; above = parentUri(above)) {
    if (isWithin(above, uri)) return steps + (pathBelow(above, uri) ?? "") || ".";
    if (parentUri(above) === above) return URI.parse(uri).fsPath;
    steps += "../";
  }
}

/** Sorts things by how much of their path they share with `uri`, then by their depth. */
export function nearestFirst<Item>(uri: string, items: Iterable<Item>, uriOf: (item: Item) => string): Item[] {
  const all = [...items];
  if (all.length < 2) return all;
  const ranked = all.map((item) => {
    const other = uriOf(item);
    let shared = 0;
    while (shared < uri.length && uri.charCodeAt(shared) === other.charCodeAt(shared)) shared++;
    shared = uri.lastIndexOf("/", shared - 1);
    let depth = 0;
    for (let slash = other.indexOf("/", shared + 1); slash >= 0; slash = other.indexOf("/", slash + 1)) depth++;
    return { item, shared, depth };
  });
  return ranked
    .sort((first, second) => second.shared - first.shared || first.depth - second.depth)
    .map(({ item }) => item);
}

/** Of things that are sorted by their URI, up to `reach` on each side of `uri`. They share most of its path. */
export function sortedAround<Item>(
  uri: string,
  sorted: readonly Item[],
  uriOf: (item: Item) => string,
  reach = 50,
): Item[] {
  const middle = firstIndex(sorted.length, (at) => uriOf(sorted[at]) > uri);
  return sorted.slice(Math.max(middle - reach, 0), middle + reach);
}

/** Of sorted URIs, those below a folder. */
export function sortedBelow(folder: string, sorted: readonly string[]): string[] {
  // `0` is the character after `/`.
  const [start, end] = ["/", "0"].map((next) => firstIndex(sorted.length, (at) => sorted[at] >= folder + next));
  return sorted.slice(start, end);
}
