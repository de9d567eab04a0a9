// The commands that fetch hashes and releases for an open manifest.

import type { CancellationToken, ExecuteCommandParams, WorkDoneProgressReporter } from "vscode-languageserver";
import { MessageType } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { Refusal } from "../../files/programs";
import { parentUri } from "../../files/uris";
import type { Dependency } from "../../manifest/reader";
import { dependenciesOf, minimumZigOf } from "../../manifest/reader";
import { MANIFEST_NAME } from "../../manifest/shape";
import { releaseOf, releasesAmong } from "../../manifest/upkeep/releases";
import type { Renewal, Standing } from "../../manifest/upkeep/upkeep";
import { forEachDependency, renewalEdits, Upkeep } from "../../manifest/upkeep/upkeep";
import { excerpt, visible } from "../../zon/problems";
import type { OpenDocument } from "../documents/open-document";
import type { PickParams } from "../protocol";
import { DependencyCommand, inertMessage, Method } from "../protocol";
import type { Session } from "../startup/session";

/** A client without `zon/pick` shows choices as buttons. */
const MAX_BUTTONS = 8;

export async function runDependencyCommand(
  session: Session,
  { command, arguments: [uri, name] = [] }: ExecuteCommandParams,
  token: CancellationToken,
  given: WorkDoneProgressReporter,
): Promise<void> {
  const { connection, runProgram } = session;
  const open = session.workspace.documents.get(uri);
  if (!open || !runProgram || !session.mayRunFor(open)) {
    session.show(
      MessageType.Error,
      `Dependencies are only fetched for an open ${MANIFEST_NAME} on disk, in a trusted workspace.`,
    );
    return;
  }
  const cancellation = new AbortController();
  const own = session.clientPicks ? undefined : await connection.window.createWorkDoneProgress().catch(() => undefined);
  for (const source of [token, own?.token]) source?.onCancellationRequested(() => cancellation.abort());
  const { tree } = open.current;
  const options = {
    zigPath: await zigPathFor(session, open),
    minimumZig: minimumZigOf(tree),
    signal: cancellation.signal,
  };
  if (token.isCancellationRequested) cancellation.abort();
  const progress = own ?? given;
  const errand = new Errand(session, open, new Upkeep(runProgram, options), progress, cancellation.signal);
  const fetched = dependenciesOf(tree).filter(({ url }) => url);
  const named = fetched.filter((dependency) => dependency.name === name);
  progress.begin("ZON dependencies", undefined, undefined, true);
  try {
    if (command === DependencyCommand.outdated) await errand.checkAll(fetched);
    else if (command === DependencyCommand.hash) await errand.fetchHashes(named);
    else if (command === DependencyCommand.update) await errand.updateToChoice(named);
  } finally {
    progress.done();
  }
}

/** Our setting, else that of the Zig extension. */
async function zigPathFor(
  { settings, client, connection, project }: Session,
  { uri, place }: OpenDocument,
): Promise<string | undefined> {
  const own = (await settings.get(uri)).zigPath;
  const section: { path?: unknown } | null =
    own || !client.workspace?.configuration
      ? null
      : await connection.workspace.getConfiguration({ scopeUri: uri, section: "zig" }).catch(() => null);
  const path = own || (typeof section?.path === "string" ? section.path : "");
  const folder = URI.parse(project.scopes.rootOf(place) ?? parentUri(place)).fsPath;
  return path.replace(/^\$\{workspaceFolder\}|^\.(?=[\\/])/, () => folder).replace(/^\$\{userHome\}/, "~") || undefined;
}

/** One command of the user's, from its first question to its edit. */
class Errand {
  constructor(
    private readonly session: Session,
    private readonly open: OpenDocument,
    private readonly upkeep: Upkeep,
    private readonly progress: WorkDoneProgressReporter,
    private readonly signal: AbortSignal,
  ) {}

  fetchHashes(dependencies: readonly Dependency[]): Promise<void> {
    return this.renew(dependencies, (dependency) => this.upkeep.rehash(dependency));
  }

  async updateToChoice(dependencies: readonly Dependency[]): Promise<void> {
    for (const [dependency, standing] of await this.standings(dependencies)) {
      const releases = new Set(releasesAmong(standing.revisions).map(({ name }) => name));
      const others = standing.revisions.flatMap(({ name, isBranch }) =>
        name === undefined || isBranch || releases.has(name) ? [] : name,
      );
      // The newest release comes first, so that Enter takes no pre-release.
      const tags = [...new Set([standing.newest?.name ?? [], ...releases, ...others].flat())];
      const describe = (tag: string): string =>
        [
          tag === standing.newest?.name && "newest release",
          tag === standing.current?.name && "current",
          releaseOf(tag)?.version.prerelease.length && "pre-release",
        ]
          .filter(Boolean)
          .join(", ");
      if (tags.length === 0)
        return this.session.show(MessageType.Warning, `The repository of ${excerpt(dependency.name)} has no tags.`);
      const [index] = await this.pick({
        title: `Update ${visible(dependency.name)} to`,
        choices: tags.map((tag) => ({ label: visible(tag), description: describe(tag) })),
      });
      if (tags[index] !== undefined)
        await this.renew([dependency], () => this.upkeep.update(dependency, standing, tags[index]));
    }
  }

  async checkAll(dependencies: readonly Dependency[]): Promise<void> {
    const standings = await this.standings(dependencies);
    const outdated = [...standings].filter(([, { isOutdated }]) => isOutdated);
    if (this.signal.aborted) return;
    if (outdated.length === 0) {
      const compared = [...standings.values()].filter(({ current, newest }) => current && newest).length;
      return this.session.show(
        MessageType.Info,
        `No newer release was found. ${compared} of ${dependencies.length} dependencies with a URL could be compared with a release.`,
      );
    }
    const choices = outdated.map(([{ name }, { current, newest }]) => ({
      label: visible(name),
      description: visible(`${current?.name} → ${newest?.name}`),
    }));
    const picked = await this.pick({
      title: "These have a newer release. Choose those to update",
      choices,
      takesMany: true,
    });
    const chosen = new Map(outdated.filter((_, index) => picked.includes(index)));
    await this.renew([...chosen.keys()], (dependency) => {
      const standing = chosen.get(dependency) as Standing;
      return this.upkeep.update(dependency, standing, standing.newest?.name ?? "");
    });
  }

  private standings(dependencies: readonly Dependency[]): Promise<Map<Dependency, Standing>> {
    return this.each("Asking for the tags of", dependencies, (dependency) => this.upkeep.standingOf(dependency));
  }

  /** The results of the work. What fails is shown to the user. */
  private async each<Result>(
    doing: string,
    dependencies: readonly Dependency[],
    work: (dependency: Dependency) => Promise<Result>,
  ): Promise<Map<Dependency, Result>> {
    const outcomes = await forEachDependency(dependencies, (dependency) => {
      this.progress.report(inertMessage(`${doing} ${visible(dependency.name)}`));
      return work(dependency);
    });
    const results = new Map<Dependency, Result>();
    if (this.signal.aborted) return results;
    const failures: string[] = [];
    for (const { dependency, result } of outcomes) {
      if (result instanceof Refusal) failures.push(`${visible(dependency.name)}: ${result.message}.`);
      else results.set(dependency, result);
    }
    if (failures.length > 0)
      this.session.show(results.size > 0 ? MessageType.Warning : MessageType.Error, failures.join(" "));
    return results;
  }

  private async renew(
    dependencies: readonly Dependency[],
    work: (dependency: Dependency) => Promise<Renewal>,
  ): Promise<void> {
    const { session, open } = this;
    const renewals = await this.each("Fetching", dependencies, work);
    if (renewals.size === 0) return;
    const document = open.current;
    const edits = await this.each("Writing", [...renewals.keys()], async (dependency) => {
      const renewal = renewals.get(dependency) as Renewal;
      if (open.isClosed) throw new Refusal(`${MANIFEST_NAME} was closed in the meantime`);
      open.earlierUrls?.urls.set(renewal.hash, renewal.url);
      return renewalEdits(document.tree, renewal);
    });
    const changes = document === open.current ? document.textEdits([...edits.values()].flat()) : undefined;
    if (edits.size === 0) return;
    session.workspace.outdate(open);
    if (changes?.length === 0) return session.show(MessageType.Info, "The URL and the hash are right as they are.");
    const isVersioned = session.client.workspace?.workspaceEdit?.documentChanges;
    const edit =
      changes &&
      (isVersioned
        ? { documentChanges: [{ textDocument: { uri: open.uri, version: document.version }, edits: changes }] }
        : { changes: { [open.uri]: changes } });
    if (!edit || !(await session.connection.workspace.applyEdit(edit)).applied)
      session.show(MessageType.Error, `${MANIFEST_NAME} could not be edited.`);
  }

  private async pick(params: PickParams): Promise<number[]> {
    const { connection, clientPicks } = this.session;
    this.progress.report("Waiting for your choice");
    if (clientPicks) return connection.sendRequest<number[]>(Method.pick, params);
    const buttons = params.choices
      .slice(0, MAX_BUTTONS)
      .map(({ label, description }) => ({ title: params.takesMany ? `${label} ${description}` : label }));
    const answer = await connection.window.showInformationMessage(inertMessage(params.title), ...buttons);
    return buttons.flatMap(({ title }, index) => (title === answer?.title ? index : []));
  }
}
