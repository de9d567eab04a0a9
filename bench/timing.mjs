function median(values) {
  return [...values].sort((first, second) => first - second)[values.length >> 1];
}

/** Small inputs need more runs for a steady median, and can afford them. */
export function runsFor(size) {
  return size < 100_000 ? 41 : size < 5_000_000 ? 21 : 11;
}

/** How long `action` takes, in milliseconds. */
export async function timed(action) {
  const began = performance.now();
  await action();
  return performance.now() - began;
}

/**
 * The median of each of `samplers`, which give one time a call. They take turns, so that a slow spell
 * of the machine hits all alike. The first two rounds are not counted.
 */
export async function race(runs, samplers) {
  const entries = Object.entries(samplers).map(([name, sample]) => ({ name, sample, times: [] }));
  for (let run = -2; run < runs; run++) {
    for (const { sample, times } of entries) {
      const time = await sample();
      if (run >= 0) times.push(time);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]));
}
