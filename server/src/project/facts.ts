/** Something that was worked out. It goes stale together with whatever it rests on. */
export class Fact {
  isStale = false;
  private readonly sources = new Set<Fact>();
  private readonly dependents = new Set<Fact>();

  constructor(private readonly onStale?: () => void) {}

  get isUsed(): boolean {
    return this.dependents.size > 0;
  }

  restOn(source: Fact): void {
    if (this.isStale) return;
    if (source.isStale) this.outdate();
    else {
      this.sources.add(source);
      source.dependents.add(this);
    }
  }

  outdate(): void {
    if (this.isStale) return;
    this.drop();
    this.onStale?.();
    for (const dependent of [...this.dependents]) dependent.outdate();
  }

  /** For a fact that nobody needs any more. */
  drop(): void {
    this.isStale = true;
    for (const source of this.sources) source.dependents.delete(this);
    this.sources.clear();
  }
}

/** Keeps each value until it goes stale. `user` is the fact that the caller is working out, if it keeps one. */
export class Memo<Value> {
  readonly entries = new Map<string, { fact: Fact; value: Value }>();

  get(key: string, user: Fact | undefined, make: (fact: Fact) => Value): Value {
    let entry = this.entries.get(key);
    if (!entry) {
      const fact = new Fact(() => this.entries.delete(key));
      entry = { fact, value: make(fact) };
      if (!fact.isStale) this.entries.set(key, entry);
    }
    user?.restOn(entry.fact);
    return entry.value;
  }

  forget(key: string): void {
    this.entries.get(key)?.fact.outdate();
  }

  forgetAll(): void {
    for (const key of [...this.entries.keys()]) this.forget(key);
  }
}
