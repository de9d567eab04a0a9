/** ZON_CASES sets how many cases each generated test runs, and ZON_SEED which ones. */
export const CASES = Number(process.env.ZON_CASES ?? 1000);
const SEED = Number(process.env.ZON_SEED ?? 1);

export class Random {
  constructor(seed = 0) {
    this.state = Math.imul(SEED, 0x2545f491) + Math.imul(seed + 1, 0x9e3779b1);
  }

  /** A whole number below `limit`. */
  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    const mixed = Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d);
    return Math.floor((((mixed ^ (mixed >>> 13)) >>> 0) / 2 ** 32) * limit);
  }

  chance(probability) {
    return this.below(10000) < probability * 10000;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  times(count, make) {
    return Array.from({ length: count }, (_, index) => make(index));
  }

  digits(count, alphabet = "0123456789") {
    return this.times(count, () => this.pick(alphabet)).join("");
  }
}

/** Generated cases in batches, so that a long run needs no more memory than a short one. */
export function* batches(make, count = CASES) {
  for (let first = 0; first < count; first += 1000) {
    yield Array.from({ length: Math.min(1000, count - first) }, (_, index) => make(new Random(first + index)));
  }
}
