export function median(values) {
  return [...values].sort((first, second) => first - second)[values.length >> 1];
}

/** Small inputs need more runs for a steady median, and can afford them. */
export function runsFor(size) {
  return size < 100_000 ? 41 : size < 5_000_000 ? 15 : 7;
}

/** The median time of `action` in milliseconds, after two runs that are not counted. `settle` runs untimed after each. */
export async function time(runs, action, settle = () => {}) {
  const times = [];
  for (let run = -2; run < runs; run++) {
    const began = performance.now();
    await action();
    if (run >= 0) times.push(performance.now() - began);
    await settle();
  }
  return median(times);
}
