import { ZonDocument } from "../../features/document";
import { whyLoadedDifferently } from "../../features/saved-file";
import { visible } from "../../zon/problems";
import { decodeSource } from "../../zon/source";
import type { OpenDocument } from "../documents/open-document";
import type { Session } from "../startup/session";

export const UNSAVED: string =
  "has an earlier edit that is not saved yet, and the editor does not send its text. Save it first";

/** The texts that the editor would apply an edit to. Links give one file several names, and it is edited only once. */
export class EditTargets {
  private readonly openAs = new Map<string, OpenDocument>();
  private readonly taken = new Set<string>();

  private constructor(
    private readonly session: Session,
    private readonly unsaved: readonly string[],
  ) {}

  static async of(session: Session, preferred?: OpenDocument): Promise<EditTargets> {
    const { host, workspace } = session;
    await host.poll();
    const targets = new EditTargets(session, (await session.unsavedEdits?.list()) ?? []);
    for (const open of [
      ...workspace.zigDocuments.values(),
      ...workspace.documents.values(),
      ...(preferred ? [preferred] : []),
    ])
      targets.openAs.set(await targets.identityOf(open.fileUri), open);
    return targets;
  }

  /** Undefined for a file that is gone, or was taken under another name. */
  async take(uri: string): Promise<{ document: ZonDocument; obstacle?: string } | undefined> {
    const identity = await this.identityOf(uri);
    if (this.taken.has(identity)) return undefined;
    this.taken.add(identity);
    const document = this.openAs.get(identity)?.current;
    if (document) return { document };
    const bytes = await this.session.files.read(uri);
    if (!bytes) return undefined;
    const obstacle =
      (this.unsaved.includes(uri) ? UNSAVED : undefined) ??
      whyLoadedDifferently(bytes) ??
      (await whyDecodedDifferently(this.session, uri, bytes));
    return { document: ZonDocument.of(uri, decodeSource(bytes).text), obstacle };
  }

  private async identityOf(uri: string): Promise<string> {
    const info = await this.session.files.stat(uri);
    return info?.inode ? `${info.inode} ${info.stamp}` : uri;
  }
}

/** Without a byte order mark, VS Code reads a file in the encoding of its settings. */
async function whyDecodedDifferently(
  { connection, isOwnClient }: Session,
  scopeUri: string,
  bytes: Uint8Array,
): Promise<string | undefined> {
  if (!isOwnClient || bytes[0] > 0x7f || bytes.every((byte) => byte < 0x80)) return undefined;
  const encoding: unknown = await connection.workspace
    .getConfiguration({ scopeUri, section: "files.encoding" })
    .catch(() => null);
  return typeof encoding === "string" && !encoding.startsWith("utf8")
    ? `would be opened as ${visible(encoding)}`
    : undefined;
}
