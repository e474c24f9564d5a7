/** The candidate that `word` is most likely a slip for, if any is close enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance && distance < word.length) {
      [best, bestDistance] = [candidate, distance];
    }
  }
  return best;
}

/** The hint for a name that is not one of `candidates`. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const match = word.length > LONGEST_NAME ? undefined : nearest(word, candidates);
  return match === undefined ? undefined : `did you mean \`${match}\`?`;
}

const LONGEST_NAME = 100;

/** Counts insertions, deletions, changes and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        previous[j] + 1,
        row[j - 1] + 1,
        change,
        isSwap ? older[j - 2] + 1 : change,
      );
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}
