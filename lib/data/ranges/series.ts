/** A list whose items are worked out when asked for, so that its length costs nothing. */
export interface Series {
  readonly length: number;
  at(index: number): string;
  /** Several items from `index` on, where that is quicker than one by one. */
  runAt?(index: number): Run | undefined;
}

/** Items that start alike. */
export interface Run {
  readonly head: string;
  readonly tails: readonly string[];
}

/** The steps from one integer to another, up or down, both included. */
export function stepping(from: number, to: number, write: (value: number) => string): Series {
  const step = to < from ? -1 : 1;
  return { length: Math.abs(to - from) + 1, at: (index) => write(from + index * step) };
}

/** Gives lower-case words the case of a sample: lower, Title or UPPER. */
export function casedLike(sample: string): (words: string) => string {
  if (sample === sample.toUpperCase()) return (words) => words.toUpperCase();
  if (sample[0] === sample[0].toLowerCase()) return (words) => words;
  return (words) => words.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}
