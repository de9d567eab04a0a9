const SLICE_MS = 4;

/** Lets long background work give way, so that requests and keystrokes are served in between. */
export class Pacer {
  private since = performance.now();

  async giveWay(): Promise<void> {
    if (performance.now() - this.since < SLICE_MS) return;
    await new Promise((resume) => setTimeout(resume));
    this.since = performance.now();
  }
}
