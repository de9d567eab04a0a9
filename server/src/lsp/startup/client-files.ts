import type { Connection } from "vscode-languageserver";
import type { FileInfo, FileSystem, FolderEntry } from "../../files/file-system";
import { Method } from "../protocol";

/** Files on the disk where there is one, and all others through the client if it offers that. */
export function reachableFiles(connection: Connection, disk: FileSystem | undefined, clientHelps: boolean): FileSystem {
  const ask = async <Result>(method: string, uri: string): Promise<Result | undefined> => {
    if (!clientHelps) return undefined;
    return (await connection.sendRequest<Result | null>(method, { uri }).catch(() => null)) ?? undefined;
  };
  const client: FileSystem = {
    stat: (uri) => ask<FileInfo>(Method.stat, uri),
    list: async (uri) => (await ask<FolderEntry[]>(Method.list, uri)) ?? [],
    read: async (uri) => {
      const base64 = await ask<string>(Method.read, uri);
      return base64 === undefined ? undefined : Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
    },
  };
  const filesFor = (uri: string): FileSystem => (disk && uri.startsWith("file:") ? disk : client);
  return {
    packageCache: disk?.packageCache,
    programCache: disk?.programCache,
    localPackages: disk?.localPackages,
    stat: (uri) => filesFor(uri).stat(uri),
    read: (uri) => filesFor(uri).read(uri),
    home: disk?.home,
    list: (uri) => filesFor(uri).list(uri),
  };
}
