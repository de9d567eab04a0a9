import { URI } from "vscode-uri";
import { nodeFiles } from "../files/node-files";
import { parentUri } from "../files/uris";
import type { Style } from "../format/options";
import { findStyleFile, type StyleFile } from "../format/style-file";
import { describeProblems } from "./report";

/** Finds each folder's style file once, and reports a faulty one once. */
export class Styles {
  private readonly byFolder = new Map<string, StyleFile | undefined>();
  private readonly reported = new Set<string>();

  /** Undefined when the style file is faulty. */
  async forFile(uri: string): Promise<Style | undefined> {
    const folder = parentUri(uri);
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, await findStyleFile(nodeFiles, uri));
    const file = this.byFolder.get(folder);
    if (!file?.errors.length) return file?.style ?? {};
    if (!this.reported.has(file.uri))
      process.stderr.write(describeProblems(URI.parse(file.uri).fsPath, file.text, file.errors));
    this.reported.add(file.uri);
    return undefined;
  }
}
