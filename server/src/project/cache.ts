/** A cached result. It goes stale together with whatever it depends on. */
export class CacheEntry {
  isStale = false;
  private sources?: CacheEntry[];
  /** Most entries have one dependent at most, which is not worth a set. */
  private firstDependent?: CacheEntry;
  private dependents?: Set<CacheEntry>;

  constructor(private readonly onStale?: () => void) {}

  get isUsed(): boolean {
    return this.firstDependent !== undefined || (this.dependents?.size ?? 0) > 0;
  }

  dependOn(source: CacheEntry): void {
    if (this.isStale || source.firstDependent === this || source.dependents?.has(this)) return;
    if (source.isStale) this.invalidate();
    else {
      this.sources ??= [];
      this.sources.push(source);
      if (source.isUsed) source.dependents = (source.dependents ?? new Set()).add(this);
      else source.firstDependent = this;
    }
  }

  invalidate(): void {
    if (this.isStale) return;
    this.drop();
    this.onStale?.();
    for (const dependent of [this.firstDependent, ...(this.dependents ?? [])]) dependent?.invalidate();
  }

  /** Unsubscribes from the sources, without telling the dependents. */
  drop(): void {
    this.isStale = true;
    for (const source of this.sources ?? []) {
      if (source.firstDependent === this) source.firstDependent = undefined;
      else source.dependents?.delete(this);
    }
    this.sources = undefined;
  }
}

type AnyMemo = Pick<Memo<unknown>, "entries">;

/** All cached results. Each lasts until it goes stale, or until `evictUnused` finds that nothing depends on it. */
export class QueryCache {
  private readonly memos = new Set<AnyMemo>();

  /** `onGrowth` hears that there may soon be something to evict. */
  constructor(private readonly onGrowth?: () => void) {}

  grew(memo: AnyMemo): void {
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

/** The cached results of one query, by key. */
export class Memo<Value> {
  readonly entries = new Map<string, { cacheEntry: CacheEntry; value: Value }>();

  constructor(
    private readonly cache: QueryCache,
    private readonly onForget?: (value: Value, key: string) => void,
  ) {}

  /** The cached value, or else a new one. `dependent` goes stale when that does. */
  get(key: string, dependent: CacheEntry | undefined, make: (cacheEntry: CacheEntry) => Value): Value {
    let entry = this.entries.get(key);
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
    this.entries.get(key)?.cacheEntry.invalidate();
  }
}
