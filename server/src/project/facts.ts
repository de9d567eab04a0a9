/** Something that was worked out. It goes stale together with whatever it rests on. */
export class Fact {
  isStale = false;
  private sources?: Set<Fact>;
  private dependents?: Set<Fact>;

  constructor(private readonly onStale?: () => void) {}

  get isUsed(): boolean {
    return (this.dependents?.size ?? 0) > 0;
  }

  restOn(source: Fact): void {
    if (this.isStale) return;
    if (source.isStale) this.outdate();
    else {
      this.sources = (this.sources ?? new Set()).add(source);
      source.dependents = (source.dependents ?? new Set()).add(this);
    }
  }

  outdate(): void {
    if (this.isStale) return;
    this.drop();
    this.onStale?.();
    for (const dependent of [...(this.dependents ?? [])]) dependent.outdate();
  }

  /** For a fact that nobody needs any more. */
  drop(): void {
    this.isStale = true;
    for (const source of this.sources ?? []) source.dependents?.delete(this);
    this.sources = undefined;
  }
}

const FOR_GOOD = new Fact();

type Remembering = Pick<Memo<unknown>, "entries">;

/** All that a project remembers. A value lasts until it goes stale, or until `letGo` finds that nothing rests on it. */
export class Memory {
  private readonly memos = new Set<Remembering>();

  /**
   * `onGrowth` hears that there may soon be something to let go of. A command ends before anything changes, so with
   * `isOneShot` no track is kept of what rests on what.
   */
  constructor(
    private readonly onGrowth?: () => void,
    readonly isOneShot = false,
  ) {}

  grew(memo: Remembering): void {
    this.memos.add(memo);
    this.onGrowth?.();
  }

  letGo(): void {
    for (let isShrinking = true; isShrinking; ) {
      isShrinking = false;
      for (const memo of this.memos) {
        for (const { fact } of memo.entries.values()) {
          if (fact.isUsed) continue;
          fact.outdate();
          isShrinking = true;
        }
        if (memo.entries.size === 0) this.memos.delete(memo);
      }
    }
  }
}

/** Keeps values by key. */
export class Memo<Value> {
  readonly entries = new Map<string, { fact: Fact; value: Value }>();

  constructor(
    private readonly memory: Memory,
    private readonly onForget?: (value: Value, key: string) => void,
  ) {}

  /** `user` comes to rest on the value. A `Reader` passes its own. */
  get(key: string, user: Fact | undefined, make: (fact: Fact) => Value): Value {
    let entry = this.entries.get(key);
    if (this.memory.isOneShot) {
      if (entry) return entry.value;
      const value = make(FOR_GOOD);
      this.entries.set(key, { fact: FOR_GOOD, value });
      return value;
    }
    if (!entry) {
      const fact = new Fact(() => {
        if (this.entries.delete(key) && entry) this.onForget?.(entry.value, key);
      });
      entry = { fact, value: make(fact) };
      if (!fact.isStale) this.entries.set(key, entry);
      this.memory.grew(this);
    }
    user?.restOn(entry.fact);
    return entry.value;
  }

  forget(key: string): void {
    const entry = this.entries.get(key);
    if (!this.memory.isOneShot) entry?.fact.outdate();
    else if (entry && this.entries.delete(key)) this.onForget?.(entry.value, key);
  }

  forgetAll(): void {
    for (const key of [...this.entries.keys()]) this.forget(key);
  }
}
