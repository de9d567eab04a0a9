/** Some editors answer nothing while they wait for an answer of ours, so no request waits longer for theirs. */
export const ANSWER_TIMEOUT_MS: number = 500;

/** Undefined once the time is up. The work goes on. */
export function withTimeout<Result>(work: Promise<Result>, milliseconds: number): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
