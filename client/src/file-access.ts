import * as vscode from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import type { FileInfo, FolderEntry } from "../../server/src/files/file-system";
import { Method } from "../../server/src/lsp/protocol";

const CHUNK = 8192;

/** Lets the server read virtual workspaces, which only the editor can reach. */
export function answerFileRequests(client: BaseLanguageClient): void {
  const { fs } = vscode.workspace;
  const answer = <Result>(method: string, read: (uri: vscode.Uri) => Promise<Result>): void => {
    client.onRequest(method, ({ uri }: { uri: string }) => read(vscode.Uri.parse(uri)).catch(() => null));
  };
  answer(Method.stat, async (uri): Promise<FileInfo> => {
    const { size, mtime, type } = await fs.stat(uri);
    return { size, isFolder: (type & vscode.FileType.Directory) !== 0, stamp: `${mtime}:${size}` };
  });
  answer(Method.list, async (uri): Promise<FolderEntry[]> => {
    const entries = await fs.readDirectory(uri);
    return entries.map(([name, type]) => ({
      name,
      isFolder: type === vscode.FileType.Directory,
      isSpecial: (type & vscode.FileType.SymbolicLink) !== 0,
    }));
  });
  answer(Method.read, async (uri): Promise<string> => {
    const bytes = await fs.readFile(uri);
    let binary = "";
    for (let start = 0; start < bytes.length; start += CHUNK)
      binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
    return btoa(binary);
  });
}
