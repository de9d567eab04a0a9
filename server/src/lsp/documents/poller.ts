/** Looks for changed files now and then, because not every client can watch them, and none watches everything. */
export class Poller {
  private timer?: ReturnType<typeof setTimeout>;
  private isRunning = false;
  private readonly shortestWait: number;
  /** How many times as long as the last look it rests before the next. */
  private readonly restFactor: number;

  constructor(
    clientWatches: boolean,
    private readonly look: () => Promise<void>,
  ) {
    this.shortestWait = clientWatches ? 5000 : 500;
    this.restFactor = clientWatches ? 500 : 50;
  }

  start(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    this.wait(this.shortestWait);
  }

  stop(): void {
    this.isRunning = false;
    clearTimeout(this.timer);
  }

  private wait(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      const began = performance.now();
      await this.look();
      const rest = Math.min((performance.now() - began) * this.restFactor, this.shortestWait * 20);
      if (this.isRunning) this.wait(Math.max(rest, this.shortestWait));
    }, milliseconds);
  }
}
