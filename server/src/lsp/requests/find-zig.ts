// The Zig that the editor uses: by our setting, by that of the Zig extension, or the copy that that extension installed.

import maxSatisfying from "semver/ranges/max-satisfying";
import { URI, Utils } from "vscode-uri";
import { childUri, fileName, foldersAbove, parentUri } from "../../files/uris";
import { minimumZigOf } from "../../manifest/reader";
import { MANIFEST_NAME } from "../../manifest/shape";
import type { ZigOptions } from "../../manifest/updates/zig";
import { versionInFile } from "../../manifest/versions";
import { decodeSource } from "../../zon/source";
import type { OpenDocument } from "../documents/open-document";
import type { Session } from "../startup/session";

/** As in `x86_64-linux-0.15.2`. */
const INSTALLATION = /^\w+-\w+-(\d.*)$/;

export async function findZig(session: Session, open: OpenDocument): Promise<ZigOptions["zig"]> {
  const { settings, client, connection, host, files } = session;
  const around = [...foldersAbove(open.fileUri)].find((one) => host.roots.includes(one)) ?? parentUri(open.fileUri);
  const own = (await settings.get(open.uri)).zigPath;
  if (own) return { path: withEditorVariables(own, around, open.fileUri) };
  // The Zig extension has one Zig for a window, and looks for it in the first folder alone.
  const folder = host.roots[0] ?? around;
  const section: { path?: unknown; version?: unknown } | null | undefined = client.workspace?.configuration
    ? await session.answerTo(connection.workspace.getConfiguration({ section: "zig" }))
    : null;
  if (section?.path && typeof section.path === "string")
    return { path: withEditorVariables(section.path, folder, open.fileUri) };
  const manifest = await host.analysis().treeOf(childUri(folder, MANIFEST_NAME));
  const minimumZig = manifest && minimumZigOf(manifest);
  const installed = await installedZigs(session);
  const best = (range: string): string | undefined =>
    installed.get(maxSatisfying([...installed.keys()], range, { includePrerelease: true }) ?? "");
  const file = await files.read(childUri(folder, ".zigversion"));
  // In the extension's own order. It takes a minimum to mean the last patch of that release.
  const wanted =
    (file && versionInFile(decodeSource(file).text)) ??
    (minimumZig && (minimumZig.includes("-") ? minimumZig : `^${minimumZig}`)) ??
    section?.version;
  return { path: wanted && typeof wanted === "string" ? best(wanted) : undefined, fallback: best("*") };
}

/** The path of each by its version. */
async function installedZigs({ files, zigStorage }: Session): Promise<Map<string, string>> {
  const installed = new Map<string, string>();
  if (!zigStorage) return installed;
  for (const { name } of await files.list(zigStorage)) {
    const version = INSTALLATION.exec(name)?.[1];
    const uri = childUri(childUri(zigStorage, name), name.includes("windows") ? "zig.exe" : "zig");
    if (version && (await files.stat(uri))) installed.set(version, URI.parse(uri).fsPath);
  }
  return installed;
}

/** The variables of the machine, such as `${userHome}`, are left to the code that runs the program. */
function withEditorVariables(path: string, folder: string, file: string): string {
  const extension = Utils.extname(URI.parse(file));
  const variables: Record<string, string> = {
    workspaceFolder: URI.parse(folder).fsPath,
    workspaceFolderBasename: fileName(folder),
    file: URI.parse(file).fsPath,
    fileBasename: fileName(file),
    fileBasenameNoExtension: fileName(file).slice(0, -extension.length),
    fileExtname: extension,
    fileDirname: URI.parse(parentUri(file)).fsPath,
    fileDirnameBasename: fileName(parentUri(file)),
  };
  return path.replace(/\$\{(\w+)\}|^\.(?=[\\/])/g, (whole, name = "workspaceFolder") => variables[name] ?? whole);
}
