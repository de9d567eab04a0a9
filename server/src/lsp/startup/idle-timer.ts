/** Calls back once nothing has reset it for a while. Resetting is cheap enough for any inner loop. */
export class IdleTimer {
  private wasReset = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly milliseconds: number,
    private readonly onIdle: () => void,
  ) {}

  readonly reset = (): void => {
    if (this.timer) this.wasReset = true;
    else this.wait();
  };

  private wait(): void {
    this.wasReset = false;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (this.wasReset) this.wait();
      else this.onIdle();
    }, this.milliseconds);
  }
}
