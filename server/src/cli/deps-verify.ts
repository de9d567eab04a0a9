// `zon deps update --verify`. Zig reads the manifest in the project, so a candidate stands there while it is built.

import { writeFileSync } from "node:fs";
import { readBounded } from "../files/node-files";
import { ProgramFailure, Refusal } from "../files/programs";
import type { Dependency } from "../manifest/reader";
import type { NewPin } from "../manifest/updates/new-pin";
import type { Update } from "../manifest/updates/update";
import { newestPassing } from "../manifest/updates/verify";
import type { Revision } from "../manifest/url/forms";
import { labelOf } from "../manifest/url/forms";
import { excerpt, visible } from "../zon/problems";
import type { Manifest } from "./deps-output";
import { printPin, tell, writePin } from "./deps-output";
import { replaceFile } from "./write-file";

/** The project's build, which decides on each update. */
export class Verifier {
  private readonly command: string;

  constructor(
    private readonly manifest: Manifest,
    private readonly step?: string,
  ) {
    this.command = excerpt(step ? `zig build ${step}` : "zig build");
  }

  /** False, after saying why, unless the project builds as it is. */
  async buildsAtAll(): Promise<boolean> {
    process.stderr.write(`Running ${this.command} before any update...\n`);
    try {
      await this.manifest.updater.zig.build(this.step);
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const subject =
        error instanceof ProgramFailure ? "the project does not build as it is" : "the build could not be run";
      process.stderr.write(`zon: Nothing was updated, because ${subject}: ${error.message}.\n`);
      return false;
    }
  }

  /** Leaves the dependency at the newest candidate that builds. Whether that is another than before. */
  async update(dependency: Dependency, plan: Update): Promise<boolean> {
    const { updater, signal } = this.manifest;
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
          await this.keepIfBuilds({ ...fetched, ...since }, good?.pin.hash ?? dependency.hash?.value);
          good = { pin: fetched, target };
          return undefined;
        } catch (error) {
          if (error instanceof ProgramFailure && !signal.aborted) return error.message;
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

  private async keepIfBuilds(pin: NewPin, oldHash = pin.hash): Promise<void> {
    const { path, updater } = this.manifest;
    const { before, after = before } = await writePin(path, pin);
    const isUntouched = (): boolean => Buffer.compare(readBounded(path), after) === 0;
    // A closed pipe ends the process without waiting for us.
    const restoreAtExit = (): void => void (isUntouched() && writeFileSync(path, before));
    process.on("exit", restoreAtExit);
    try {
      await updater.zig.build(this.step);
    } catch (error) {
      // What the user has typed meanwhile stays.
      if (isUntouched()) await replaceFile(path, before);
      else
        await writePin(path, {
          name: pin.name,
          from: pin.url,
          url: pin.from,
          hash: oldHash,
          relabel: pin.relabel && { from: [pin.relabel.to], to: pin.relabel.from[0] ?? pin.relabel.to },
        });
      throw error;
    } finally {
      process.off("exit", restoreAtExit);
    }
  }
}
