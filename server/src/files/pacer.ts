const SLICE_MS = 4;

/** A timer idles for a millisecond or more, so it is only for browsers. */
const later: (resume: () => void) => void = "setImmediate" in globalThis ? setImmediate : setTimeout;

/** Lets long background work give way, so that requests and keystrokes are served in between. */
export class Pacer {
  /** Off for a command, which has nobody to give way to. */
  static isOn = true;
  private since = Date.now();

  async pause(): Promise<void> {
    if (!Pacer.isOn || Math.abs(Date.now() - this.since) < SLICE_MS) return;
    await new Promise<void>((resume) => later(resume));
    this.since = Date.now();
  }
}

/** Thrown by work whose caller no longer wants the answer. */
export class Cancelled extends Error {}
