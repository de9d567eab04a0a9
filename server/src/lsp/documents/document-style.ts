import { URI } from "vscode-uri";
import type { AnalysisHost } from "../../analysis/host";
import type { ResolvedStyle } from "../../config/preferences";
import { CONFIG_NAME } from "../../files/project-entries";
import { childUri, fileUriOf, foldersAbove } from "../../files/uris";
import { describeStyle } from "../../format/detect";
import { STYLE_OPTIONS } from "../../format/options";
import { ZonSyntaxError } from "../../zon/errors";
import { visible } from "../../zon/problems";
import type { Tree } from "../../zon/syntax/tree";
import type { ConvertParams, Status } from "../protocol";
import type { SettingsStore } from "../startup/settings";
import type { OpenDocument } from "./open-document";
import type { Workspace } from "./workspace";

/** The parts of a session that a style comes from. */
export interface StyleSources {
  host: AnalysisHost;
  settings: SettingsStore;
  workspace: Workspace;
}

interface EditorRequest {
  editor?: ConvertParams["editor"];
  /** The document that is about to be formatted. */
  unsaved?: Tree;
}

/** The style for a document, with what is wrong with its style file. */
export async function styleFor(
  session: StyleSources,
  uri: string,
  { editor, unsaved }: EditorRequest = {},
): Promise<ResolvedStyle & { fault?: string }> {
  const { host, settings, workspace } = session;
  const { format } = await settings.get(uri);
  const open = workspace.documents.get(uri);
  if (!open) settings.forget(uri);
  const editorIndent = editor?.insertSpaces === false ? "tab" : STYLE_OPTIONS.indent.read(editor?.tabSize);
  const preferences = { ...format, indent: format.indent === "editor" ? editorIndent : format.indent };
  const earlier = { detectedIn: (project: string) => workspace.styles.get(project), keepsLayout: open?.keepsLayout };
  const request = { preferences, unsaved, earlier: open ? earlier : { ...earlier, keepsLayout: false } };
  const resolved = await host.analysis().styleOf(fileUriOf(uri, host.roots[0]), request);
  if (open && !open.isClosed && resolved.detected) {
    workspace.styles.set(resolved.detected.project, resolved.detected.style);
    open.keepsLayout = resolved.source === "file";
  }
  const config = resolved.faulty;
  if (!config) return resolved;
  return {
    ...resolved,
    fault: `${visible(URI.parse(config.uri).fsPath)}, ${new ZonSyntaxError(config.text, config.errors).message}`,
  };
}

/** Like `styleFor`, where text is about to be written: a style file saved a moment ago counts already. */
export async function freshStyleFor(
  session: StyleSources,
  uri: string,
  request?: EditorRequest,
): ReturnType<typeof styleFor> {
  await session.host.poll(Array.from(foldersAbove(uri), (folder) => childUri(folder, CONFIG_NAME)));
  return styleFor(session, uri, request);
}

export async function styleStatusOf(session: StyleSources, { uri }: OpenDocument): Promise<Status["style"]> {
  const { style, source, fault, offLimits } = await styleFor(session, uri);
  if (offLimits) return { name: "not formatted", source: offLimits };
  if (fault) return { name: "not formatted", source: `${CONFIG_NAME} has an error` };
  const sources = {
    config: `from ${CONFIG_NAME}`,
    settings: "from the settings",
    detected: "detected in the project",
    file: "kept, as this file passes zig fmt",
  };
  return { name: describeStyle(style), source: sources[source] };
}
