/** The candidate that `name` is most likely a slip for, if any is close enough. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  // Dashes say nothing of which flag was meant. Any name is one slip from a very short one.
  let bestDistance = Math.min(Math.floor(wanted.replace(/^-+/, "").length / 3), 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Swapped neighbours are the commonest slip, so they win a tie with any other. */
const SWAP_COST = 0.9;

/** The cost of the insertions, deletions, changes and swaps that turn `from` into `to`. */
function editDistance(from: string, to: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const change = previous[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && from[row - 1] === to[column - 2] &&
        from[row - 2] === to[column - 1];
      const swap = isSwap ? twoBack[column - 2] + SWAP_COST : Infinity;
      current.push(Math.min(change, swap, previous[column] + 1, current[column - 1] + 1));
    }
    [twoBack, previous] = [previous, current];
  }
  return previous[to.length];
}
