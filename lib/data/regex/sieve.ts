/**
 * A sieve is a short, loop-free RegExp that every matching line must contain. V8 runs one over a
 * whole block of lines at several GB/s, so that the real pattern sees only the few that it finds.
 */

import { type CharSet, complement, setOf, union } from "./char_set.ts";
import { toJavaScript } from "./translate.ts";
import { flatten, type Node } from "./tree.ts";

/** Bounds the work at each character of the text. */
const MAX_RUN_LENGTH = 24;
const MAX_ALTERNATIVES = 32;
/** Below this, a sieve finds too many lines to pay for itself. */
const MIN_RARITY = 5;

/** Runs of characters, one of which must occur. */
type Clue = readonly (readonly CharSet[])[];

/** A sieve for the lines that a pattern can match, if it has a telling enough part. */
export function sieveOf(tree: Node): RegExp | undefined {
  const clue = clueOf(tree);
  if (rarity(clue) < MIN_RARITY) return undefined;
  const runs = clue.map((run) => run.map((set) => toJavaScript({ kind: "set", set })).join(""));
  // The empty look-ahead keeps V8 from treating plain text as a substring search, which is slower.
  return new RegExp(`(?:${runs.join("|")})(?=)`, "g");
}

/** A sieve for the lines that hold this text. */
export function literalSieve(text: string): RegExp | undefined {
  const items = Array.from(text.slice(0, MAX_RUN_LENGTH), (character): Node => {
    const code = character.codePointAt(0)!;
    return { kind: "set", set: [[code, code]] };
  });
  return sieveOf({ kind: "sequence", items });
}

function clueOf(node: Node): Clue {
  const runs: CharSet[][] = [[]];
  const clues: Clue[] = [];
  for (const item of flatten(node)) {
    if (item.kind === "anchor") continue;
    const [body, min, max] = item.kind === "repeat"
      ? [item.body, item.min, item.max]
      : [item, 1, 1];
    const set = body.kind === "set" ? withinLine(body.set) : undefined;
    if (set === undefined) {
      if (item.kind === "choice") clues.push(item.items.flatMap(clueOf));
      else if (min > 0 && body !== item) clues.push(clueOf(body));
      runs.push([]);
      continue;
    }
    const copies = Array<CharSet>(Math.min(min, MAX_RUN_LENGTH)).fill(set);
    runs.at(-1)!.push(...copies);
    if (max > copies.length) runs.push(copies);
  }
  clues.push(...runs.map((run) => [run.slice(0, MAX_RUN_LENGTH)]));
  return clues.reduce((best, clue) => rarity(clue) > rarity(best) ? clue : best);
}

/** The set without LF, unless it holds more than single UTF-16 units. */
function withinLine(set: CharSet): CharSet | undefined {
  if (set.some(([, high]) => high >= 0xd800)) return undefined;
  return complement(union(complement(set), setOf("\n\n")));
}

/** Roughly, how many bits of surprise it is to meet the clue in ordinary text. */
function rarity(clue: Clue): number {
  if (clue.length > MAX_ALTERNATIVES) return 0;
  const bitsOf = (set: CharSet): number => {
    const size = set.reduce((count, [low, high]) => count + high - low + 1, 0);
    return Math.max(0, 5 - Math.log2(size || 1));
  };
  return Math.min(...clue.map((run) => run.reduce((bits, set) => bits + bitsOf(set), 0)));
}
