/** Something that was worked out. It goes stale together with whatever it rests on. */
export class CacheEntry {
  isStale = false;
  private sources?: Set<CacheEntry>;
  private dependents?: Set<CacheEntry>;

  constructor(private readonly onStale?: () => void) {}

  get isUsed(): boolean {
    return (this.dependents?.size ?? 0) > 0;
  }

  dependOn(source: CacheEntry): void {
    if (this.isStale) return;
    if (source.isStale) this.invalidate();
    else {
      this.sources = (this.sources ?? new Set()).add(source);
      source.dependents = (source.dependents ?? new Set()).add(this);
    }
  }

  invalidate(): void {
    if (this.isStale) return;
    this.drop();
    this.onStale?.();
    for (const dependent of [...(this.dependents ?? [])]) dependent.invalidate();
  }

  /** For a fact that nobody needs any more. */
  drop(): void {
    this.isStale = true;
    for (const source of this.sources ?? []) source.dependents?.delete(this);
    this.sources = undefined;
  }
}

const FOR_GOOD = new CacheEntry();

type Remembering = Pick<Memo<unknown>, "entries">;

/** All that a project remembers. A value lasts until it goes stale, or until `evictUnused` finds that nothing rests on it. */
export class QueryCache {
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

  evictUnused(): void {
    for (let isShrinking = true; isShrinking; ) {
      isShrinking = false;
      for (const memo of this.memos) {
        for (const { cacheEntry } of memo.entries.values()) {
          if (cacheEntry.isUsed) continue;
          cacheEntry.invalidate();
          isShrinking = true;
        }
        if (memo.entries.size === 0) this.memos.delete(memo);
      }
    }
  }
}

/** Keeps values by key. */
export class Memo<Value> {
  readonly entries = new Map<string, { cacheEntry: CacheEntry; value: Value }>();

  constructor(
    private readonly cache: QueryCache,
    private readonly onForget?: (value: Value, key: string) => void,
  ) {}

  /** `user` comes to rest on the value. A `QueryContext` passes its own. */
  get(key: string, dependent: CacheEntry | undefined, make: (cacheEntry: CacheEntry) => Value): Value {
    let entry = this.entries.get(key);
    if (this.cache.isOneShot) {
      if (entry) return entry.value;
      const value = make(FOR_GOOD);
      this.entries.set(key, { cacheEntry: FOR_GOOD, value });
      return value;
    }
    if (!entry) {
      const cacheEntry = new CacheEntry(() => {
        if (this.entries.delete(key) && entry) this.onForget?.(entry.value, key);
      });
      entry = { cacheEntry, value: make(cacheEntry) };
      if (!cacheEntry.isStale) this.entries.set(key, entry);
      this.cache.grew(this);
    }
    dependent?.dependOn(entry.cacheEntry);
    return entry.value;
  }

  forget(key: string): void {
    const entry = this.entries.get(key);
    if (!this.cache.isOneShot) entry?.cacheEntry.invalidate();
    else if (entry && this.entries.delete(key)) this.onForget?.(entry.value, key);
  }

  forgetAll(): void {
    for (const key of [...this.entries.keys()]) this.forget(key);
  }
}
