import { URI, Utils } from "vscode-uri";

/** One spelling for each file, as clients differ in what they percent-encode. */
export function normalizeUri(uri: string): string {
  return resolveUri(uri, ".");
}

/** `path` comes from a user's file: it may be a Windows path, or hold what no URI can. */
export function resolveUri(folder: string, path: string): string {
  const cleaned = path
    .replaceAll("\\", "/")
    .replace(/^(?=[a-z]:\/)/i, "/")
    .replace(/\p{Cs}/gu, "\ufffd");
  return Utils.resolvePath(URI.parse(folder), cleaned || ".").toString();
}

export function parentUri(uri: string): string {
  return Utils.dirname(URI.parse(uri)).toString();
}

export function fileName(uri: string): string {
  return Utils.basename(URI.parse(uri));
}

/** The folders around a file, nearest first; none for a document that has no place, such as an untitled one. */
export function* foldersAbove(uri: string): Generator<string> {
  const { scheme, path } = URI.parse(uri);
  if (scheme === "untitled" || !path.startsWith("/")) return;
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
