// The search for the newest candidate that the project builds with.

export interface SearchResult<Candidate> {
  /** It has passed the test itself. */
  passed?: Candidate;
  /** Newest first, each with its error. */
  failed: { candidate: Candidate; error: string }[];
}

/**
 * Tries the newest candidate, then halves the older ones. `test` gives the error of one that fails. Each that passes
 * is newer than all that passed before it.
 */
export async function newestPassing<Candidate>(
  newestFirst: readonly Candidate[],
  test: (candidate: Candidate) => Promise<string | undefined>,
): Promise<SearchResult<Candidate>> {
  const verdict: SearchResult<Candidate> = { failed: [] };
  for (let low = 0, high = newestFirst.length, next = 0; low < high; next = (low + high) >>> 1) {
    const candidate = newestFirst[next];
    const error = await test(candidate);
    if (error === undefined) {
      verdict.passed = candidate;
      high = next;
    } else {
      verdict.failed.push({ candidate, error });
      low = next + 1;
    }
  }
  return verdict;
}
