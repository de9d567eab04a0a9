/** Calls back once nothing has stirred it for a while. Stirring is cheap enough for any inner loop. */
export class IdleTimer {
  private isStirred = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly milliseconds: number,
    private readonly onIdle: () => void,
  ) {}

  readonly stir = (): void => {
    if (this.timer) this.isStirred = true;
    else this.wait();
  };

  private wait(): void {
    this.isStirred = false;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (this.isStirred) this.wait();
      else this.onIdle();
    }, this.milliseconds);
  }
}
