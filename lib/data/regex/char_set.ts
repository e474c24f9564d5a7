/** A set of code points, as sorted inclusive ranges that do not touch. */
export type CharSet = readonly (readonly [low: number, high: number])[];

const LAST_CODE_POINT = 0x10ffff;
const CASE_BIT = 0x20;

/** The only characters outside ASCII that fold to a letter inside it: Kelvin and long s. */
const FOLDS_FROM_AFAR: Readonly<Record<string, number>> = { k: 0x212a, s: 0x17f };

/** The set written as pairs of ASCII bounds: `setOf("09af")`. */
export function setOf(bounds: string): CharSet {
  const ranges: [number, number][] = [];
  for (let at = 0; at < bounds.length; at += 2) {
    ranges.push([bounds.charCodeAt(at), bounds.charCodeAt(at + 1)]);
  }
  return union(ranges);
}

export function union(...sets: CharSet[]): CharSet {
  const merged: [number, number][] = [];
  for (const [low, high] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last !== undefined && low <= last[1] + 1) last[1] = Math.max(last[1], high);
    else merged.push([low, high]);
  }
  return merged;
}

export function complement(set: CharSet): CharSet {
  const gaps: [number, number][] = [];
  let next = 0;
  for (const [low, high] of set) {
    if (low > next) gaps.push([next, low - 1]);
    next = high + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

export function contains(set: CharSet, code: number): boolean {
  return set.some(([low, high]) => low <= code && code <= high);
}

export function overlap(a: CharSet, b: CharSet): boolean {
  return a.some(([low, high]) => b.some((other) => low <= other[1] && other[0] <= high));
}

export function isAscii(set: CharSet): boolean {
  return set.every(([, high]) => high < 0x80);
}

/** Adds the other cases of the letters in an ASCII set. */
export function foldCase(set: CharSet): CharSet {
  const added: number[] = [];
  for (const letter of "abcdefghijklmnopqrstuvwxyz") {
    const lower = letter.charCodeAt(0);
    if (contains(set, lower) || contains(set, lower ^ CASE_BIT)) {
      added.push(lower, lower ^ CASE_BIT, FOLDS_FROM_AFAR[letter] ?? lower);
    }
  }
  return union(set, added.map((code) => [code, code]));
}
