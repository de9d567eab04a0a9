import type { WorkDoneProgressReporter } from "vscode-languageserver";
import { MessageType } from "vscode-languageserver";
import { Refusal } from "../../files/programs";
import type { Dependency } from "../../manifest/reader";
import { MANIFEST_NAME } from "../../manifest/shape";
import { pinEdits } from "../../manifest/updates/new-pin";
import { releaseOf, releasesAmong } from "../../manifest/updates/releases";
import type { Update } from "../../manifest/updates/update";
import { describeDistance } from "../../manifest/updates/update";
import { forEachDependency, Incomparable, type Updater } from "../../manifest/updates/updater";
import { labelOf } from "../../manifest/url/forms";
import { excerpt, visible } from "../../zon/problems";
import type { OpenDocument } from "../documents/open-document";
import type { PickParams } from "../protocol";
import { inertMessage, Method } from "../protocol";
import type { Session } from "../startup/session";
import { applyChanges } from "./workspace-edit";

/** A client without `zon/pick` shows choices as buttons. */
const BUTTONS = 8;

/** One command of the user's, from its first question to its edit. */
export class DependencyCommandRun {
  private readonly messages: string[] = [];
  private gravest: MessageType = MessageType.Info;

  constructor(
    private readonly session: Session,
    private readonly open: OpenDocument,
    private readonly updater: Updater,
    private readonly progress: WorkDoneProgressReporter,
    private readonly signal: AbortSignal,
  ) {}

  fetchHashes(dependencies: readonly Dependency[]): Promise<void> {
    return this.repin(new Map(dependencies.map((dependency) => [dependency, undefined])));
  }

  async fetchPackages(dependencies: readonly Dependency[]): Promise<void> {
    await this.each("Fetching", dependencies, ({ lazy }) => this.updater.zig.fetchPackages(lazy !== undefined));
    await this.session.host.poll();
  }

  /** As `zon deps update` does. */
  async update(dependencies: readonly Dependency[], ref?: string): Promise<void> {
    const updates = await this.plans(dependencies, ref);
    for (const [dependency, { target, current, remarks }] of updates)
      if (!target && remarks.length === 0)
        this.tell(MessageType.Info, `nothing is newer than ${excerpt(current)}`, dependency);
    for (const [dependency, { remarksOnTarget }] of updates)
      for (const remark of remarksOnTarget) this.tell(MessageType.Info, remark, dependency);
    await this.repin(new Map([...updates].filter(([, { target }]) => target)));
  }

  async updateToChoice(dependencies: readonly Dependency[]): Promise<void> {
    const surveys = await this.each("Fetching the history of", dependencies, (one) => this.updater.survey(one));
    for (const [dependency, survey] of surveys) {
      const choices = choicesOf(survey);
      const [index] = await this.pick(
        { title: `Update ${visible(dependency.name)} to`, choices },
        `Use the action "Update", or run ${excerpt(`zon deps update ${dependency.name}`)} with \`--to REF\``,
      );
      if (choices[index]) await this.update([dependency], choices[index].ref);
    }
  }

  async checkAll(dependencies: readonly Dependency[]): Promise<void> {
    const updates = await this.plans(dependencies);
    const outdated = [...updates].filter(([, { target }]) => target);
    if (this.signal.aborted) return;
    if (outdated.length === 0) {
      const compared = `${updates.size} of ${dependencies.length} dependencies with a URL could be compared`;
      return this.tell(MessageType.Info, `Nothing newer was found. ${compared}`);
    }
    const choices = outdated.map(([{ name }, update]) => ({
      label: visible(name),
      description: `${visible(`${update.current} → ${update.target && labelOf(update.target)}`)} ${describeDistance(update)}`,
    }));
    // What could not be compared bears on the choice.
    if (this.session.clientPicks) this.report();
    const picked = await this.pick(
      { title: "These can be updated. Choose those to update", choices, takesMany: true },
      `Run \`zon deps update\` for ${choices.map(({ label }) => label).join(", ")}`,
    );
    await this.repin(new Map(outdated.filter((_, index) => picked.includes(index))));
  }

  /** Shows all that there is to say as one message. */
  report(): void {
    if (this.messages.length > 0) this.session.show(this.gravest, this.messages.splice(0).join(" "));
    this.gravest = MessageType.Info;
  }

  private tell(type: MessageType, clause: string, about?: Dependency): void {
    this.messages.push(`${about ? `${visible(about.name)}: ` : ""}${clause}.`);
    if (type < this.gravest) this.gravest = type;
  }

  private async plans(dependencies: readonly Dependency[], ref?: string): Promise<Map<Dependency, Update>> {
    const updates = await this.each("Fetching the history of", dependencies, (one) => this.updater.plan(one, ref));
    for (const [dependency, { remarks }] of updates)
      for (const remark of remarks)
        this.tell(ref === undefined ? MessageType.Info : MessageType.Warning, remark, dependency);
    return updates;
  }

  /** The results of the work. What fails is told to the user. */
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
    const isTotal = outcomes.every(({ result }) => result instanceof Refusal && !(result instanceof Incomparable));
    for (const { dependency, result } of this.signal.aborted ? [] : outcomes) {
      if (result instanceof Refusal)
        this.tell(isTotal ? MessageType.Error : MessageType.Warning, result.message, dependency);
      else results.set(dependency, result);
    }
    return results;
  }

  private async repin(updates: ReadonlyMap<Dependency, Update | undefined>): Promise<void> {
    const { session, open } = this;
    const pins = await this.each("Fetching", [...updates.keys()], (one) => this.updater.repin(one, updates.get(one)));
    const document = open.current;
    const edits = await this.each("Writing", [...pins.keys()], async (dependency) => {
      const pin = pins.get(dependency);
      if (open.isClosed || !pin) throw new Refusal(`${MANIFEST_NAME} was closed in the meantime`);
      open.saved.hashFetched(pin.hash, pin.url);
      return pinEdits(document.tree, pin);
    });
    if (edits.size === 0) return;
    const changes = document === open.current ? document.textEdits([...edits.values()].flat()) : undefined;
    session.workspace.invalidate(open);
    if (changes?.length === 0) return this.tell(MessageType.Info, "The URL and the hash are right as they are");
    if (!changes || !(await applyChanges(session, { [open.uri]: changes })))
      this.tell(MessageType.Error, `The editor did not change ${MANIFEST_NAME}. The command \`zon deps\` can do that`);
  }

  /** `otherWay` is for an editor that cannot ask. */
  private async pick(params: PickParams, otherWay: string): Promise<number[]> {
    const { connection, clientPicks } = this.session;
    this.progress.report("Waiting for your choice");
    if (clientPicks) return connection.sendRequest<number[]>(Method.pick, params);
    const buttons = params.choices
      .slice(0, BUTTONS)
      .map(({ label, description }) => ({ title: params.takesMany ? `${label} ${description}` : label }));
    const answer = await connection.window
      .showInformationMessage(inertMessage(params.title), ...buttons)
      .catch(() => this.tell(MessageType.Warning, `This editor cannot ask. ${otherWay}`));
    return buttons.flatMap(({ title }, index) => (title === answer?.title ? index : []));
  }
}

/** What an update would take comes first, so that Enter takes nothing older and no pre-release. Then tags, then branches. */
function choicesOf({ revisions, target, tags, current }: Update): (PickParams["choices"][number] & { ref: string })[] {
  const others = [false, true].flatMap((kind) =>
    revisions.filter(({ isBranch, name }) => isBranch === kind && name !== "HEAD"),
  );
  const first = revisions.find(({ name, commit }) => name === target?.name && commit === target?.commit)?.name;
  const listed = [...releasesAmong(revisions), ...others].map(({ name }) => name);
  const names = [first ?? target?.commit ?? listed.find((name) => name === current), ...listed];
  return [...new Set(names.flatMap((name) => name ?? []))].map((ref, index) => {
    const notes = [
      index === 0 && target && (target.isBranch ? "newest commit" : "newest release"),
      tags.includes(ref) && "current",
      releaseOf(ref)?.version.prerelease.length && "pre-release",
      revisions.some(({ name, isBranch }) => isBranch && name === ref) && "branch",
    ];
    return { ref, label: visible(ref), description: notes.filter(Boolean).join(", ") };
  });
}
