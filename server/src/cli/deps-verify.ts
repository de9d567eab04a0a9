// `zon deps update --verify`. Zig reads the manifest in the project, so a candidate stands there while it is built.

import { readBounded } from "../files/node-files";
import { ProgramFailure, Refusal } from "../files/programs";
import type { Dependency } from "../manifest/reader";
import { MANIFEST_NAME } from "../manifest/shape";
import type { NewPin } from "../manifest/updates/new-pin";
import type { Update } from "../manifest/updates/update";
import { Incomparable } from "../manifest/updates/updater";
import { newestPassing } from "../manifest/updates/verify";
import { labelOf, type Revision } from "../manifest/url/forms";
import { codeSpan, excerpt, visible } from "../zon/problems";
import { type Manifest, printPin, tell, warnOfUntestedPins, writePin } from "./deps-output";
import { writeFiles, writeFilesSync } from "./write-file";

/** The project's build, which decides on each update. */
export class Verifier {
  private readonly command: string;

  constructor(
    private readonly manifest: Manifest,
    /** What follows `zig build`. */
    private readonly args: readonly string[],
  ) {
    this.command = codeSpan(["zig build", ...args].join(" "));
  }

  /** False, after saying why, unless the project builds as it is. */
  async buildsAtAll(): Promise<boolean> {
    process.stderr.write(`Running ${this.command} before any update...\n`);
    try {
      await this.manifest.updater.zig.build(this.args);
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const subject = isVerdict(error) ? "the project does not build as it is" : "the build could not be run";
      process.stderr.write(`zon: Nothing was updated, because ${subject}: ${error.message}.\n`);
      return false;
    }
  }

  /** Whether the build asks for a dependency. A lazy one is given a pin that cannot be had, to see if it is missed. */
  private async needs({ name, lazy, url, hash }: Dependency): Promise<boolean> {
    if (!lazy || !url || !hash) return true;
    const absent = hash.value.replace(/.{8}$/, "00000000");
    let isNeeded = false;
    await this.tryPin({ name, from: url.value, url: "untested:", hash: absent }, hash.value, async () => {
      await this.manifest.updater.zig.build(["--list-steps", ...this.args]).catch((error: unknown) => {
        if (!isVerdict(error)) throw error;
        isNeeded = true;
      });
      return false;
    });
    return isNeeded;
  }

  /** Leaves the dependency at the newest candidate that builds. Whether that is another than before. */
  async update(dependency: Dependency, plan: Update): Promise<boolean> {
    const { updater, signal } = this.manifest;
    if (!(await this.needs(dependency))) {
      const reason = `${this.command} did not need this lazy dependency, so nothing was tested`;
      const advice = "Pass the option that uses it after `--`, or update without `--verify`";
      throw new Incomparable(`it stays at ${excerpt(plan.current)}: ${reason}. ${advice}`);
    }
    // The file of a release has a URL for tags alone.
    const updates = plan.candidates.filter(({ isBranch }) => !isBranch || plan.takesCommits);
    let good: { pin: NewPin; target: Revision } | undefined;
    try {
      const { failed } = await newestPassing(updates, async (target) => {
        process.stderr.write(
          `${visible(dependency.name)}: running ${this.command} with ${excerpt(labelOf(target))}...\n`,
        );
        try {
          const fetched = await updater.repin(dependency, plan.withTarget(target));
          const since = good && { from: good.pin.url, relabel: { from: [labelOf(good.target)], to: labelOf(target) } };
          await this.tryPin({ ...fetched, ...since }, good?.pin.hash ?? dependency.hash?.value, async () => {
            await updater.zig.build(this.args);
            return true;
          });
          good = { pin: fetched, target };
          return undefined;
        } catch (error) {
          if (isVerdict(error) && !signal.aborted) return error.message;
          throw error;
        }
      });
      // The newest is what an update would have taken, and the oldest is where the trouble begins.
      for (const { candidate, error } of new Set([...failed.slice(0, 1), ...failed.slice(-1)]))
        tell(dependency, "note", `passed over ${excerpt(labelOf(candidate))}, because ${error}`);
      if (!good)
        tell(dependency, "note", `it stays at ${excerpt(plan.current)}, as no newer candidate that was tried builds`);
    } finally {
      if (good) {
        printPin(good.pin, true);
        tell(dependency, "note", `${this.command} passed with ${excerpt(labelOf(good.target))}`);
        for (const remark of plan.withTarget(good.target).remarksOnTarget) tell(dependency, "note", remark);
      }
    }
    return good !== undefined;
  }

  /** Writes a pin for as long as `test` runs, and keeps it only if that gives true. */
  private async tryPin(pin: NewPin, oldHash: string | undefined, test: () => Promise<boolean>): Promise<void> {
    const { path } = this.manifest;
    const { name, from, url, relabel } = pin;
    const { before, after = before } = await writePin(path, pin, { url: from, hash: oldHash });
    const restoring = { path, before: after, after: before };
    const isUntouched = (): boolean => Buffer.compare(readBounded(path), after) === 0;
    // A closed pipe ends the process without waiting for us.
    const restoreAtExit = (): void => void (isUntouched() && writeFilesSync([restoring]));
    process.on("exit", restoreAtExit);
    let isKept = false;
    try {
      isKept = await test();
    } finally {
      process.off("exit", restoreAtExit);
      // What the user has typed meanwhile stays.
      const back = { url: from, hash: oldHash ?? pin.hash };
      const label = relabel && { from: [relabel.to], to: relabel.from[0] ?? relabel.to };
      await (!isKept && isUntouched()
        ? writeFiles(restoring)
        : writePin(
            path,
            isKept ? { name, from: url, url, hash: pin.hash } : { name, from: url, ...back, relabel: label },
          )
      ).catch((error: unknown) => {
        warnOfUntestedPins(readBounded(path));
        throw error;
      });
    }
  }
}

/** What Zig prints when a download, the disk or a signal has stopped it. */
const IO_FAILURE =
  /(?:bad|invalid) HTTP response|HTTP request failed|unable to (?:connect to server|discover remote git|iterate refs|create fetch stream|decompress|unpack)|NoSpaceLeft|No space left|DiskQuota|(?:terminated|stopped) with signal (?:SIG)?(?:KILL|TERM|INT|HUP|9|15)\b|build command (?:crashed|terminated unexpectedly)|error: .* terminated unexpectedly/;

/** Whether a failure says anything about the version that was tried. */
function isVerdict(error: unknown): error is ProgramFailure {
  if (!(error instanceof ProgramFailure)) return false;
  // A fetch only judges the package's own manifest.
  const isAboutCode = error.command !== "fetch" || error.output.includes(`${MANIFEST_NAME}:`);
  return isAboutCode && (!IO_FAILURE.test(error.output) || /panic: /.test(error.output));
}
