/** How what is typed picks among choices. */

import { compilePattern } from "../../data/regex/pattern.ts";
import { globMatcher } from "../../host/files/glob.ts";

export type Test = (text: string) => boolean;

/** Tests of a word being completed, strictest first. A looser one counts if the others find nothing. */
export function completionTests(typed: string): Test[] {
  const lower = typed.toLowerCase();
  return [
    (text) => text.startsWith(typed),
    (text) => text.toLowerCase().startsWith(lower),
    (text) => text.toLowerCase().includes(lower),
    (text) => hasInOrder(text.toLowerCase(), lower),
  ];
}

/** The same for a search: all of its words, unless it starts with `or`, `!`, `g` or `rx`. */
export async function searchTests(query: string): Promise<Test[]> {
  const [, mode, rest = query] = /^(or|!|g|rx) (.*)$/s.exec(query) ?? [];
  if (mode === "rx") {
    const pattern = await compilePattern(`(?i)${rest}`);
    return [(text) => pattern.test(text)];
  }
  const words = rest.toLowerCase().split(" ").filter((word) => word !== "");
  const some: Test = (text) => words.some((word) => text.toLowerCase().includes(word));
  if (mode === "!") return [(text) => !some(text)];
  if (mode === "or") return [some];
  if (mode === "g") return [globMatcher(rest)];
  const every = (has: (text: string, word: string) => boolean): Test => (text) => {
    const lower = text.toLowerCase();
    return words.every((word) => has(lower, word));
  };
  const loosest = rest.includes("*") ? globMatcher(rest) : every(hasInOrder);
  return [every((text, word) => text.includes(word)), loosest];
}

/** What `find` gives for the first test for which it gives anything. */
export function firstFound<T, Found>(tests: readonly T[], find: (test: T) => Found[]): Found[] {
  return tests.values().map(find).find((found) => found.length > 0) ?? [];
}

function hasInOrder(text: string, characters: string): boolean {
  let at = 0;
  for (const character of characters) {
    at = text.indexOf(character, at) + 1;
    if (at === 0) return false;
  }
  return true;
}
