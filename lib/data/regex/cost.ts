/**
 * Bounds the work of a backtracking matcher. A choice that the next character settles costs its
 * dearest branch, because the others fail at once; any other choice costs the sum of its branches.
 */

import { type CharSet, overlap, setOf, union } from "./char_set.ts";
import { flatten, type Node, type Repeat, someNode } from "./tree.ts";

/** The most steps that V8 may take for each character of text, in the worst case. */
const STEPS_PER_CHARACTER = 4096;
/** Longer than any string. */
const ENDLESS = 2 ** 30;
/** Up to this length, a loop that leaves a mark for each turn cannot fill V8's stack. */
const STACK_SAFE_LENGTH = 2 ** 16;

/** What is known of the rest of the pattern at some point in it. */
interface Rest {
  /** The characters that it can begin with. */
  readonly first: CharSet;
  /** The most steps that it takes, not counting those that end up in a match. */
  readonly steps: number;
  /** It holds a choice that the next character does not settle. */
  readonly ambiguous: boolean;
}

const ACCEPT: Rest = { first: [], steps: 0, ambiguous: false };

/** The length of the longest text on which backtracking is sure to be quick; -1 if there is none. */
export function safeLength(tree: Node): number {
  const opening = flatten(tree)[0];
  const anchored = opening?.kind === "anchor" && opening.anchor === "text-start";
  const isSafe = (length: number): boolean =>
    before(tree, ACCEPT, length).steps <= STEPS_PER_CHARACTER * (anchored ? length : 1);
  if (isSafe(ENDLESS) && !someNode(tree, growsStack)) return Infinity;
  for (let length = STACK_SAFE_LENGTH; length >= 8; length /= 2) if (isSafe(length)) return length;
  return -1;
}

/** V8 needs no stack only for a greedy loop over single UTF-16 units. */
function growsStack(node: Node): boolean {
  if (node.kind !== "repeat" || node.max !== Infinity) return false;
  return node.min > 1 || node.body.kind !== "set" || overlap(node.body.set, [[0xd800, Infinity]]);
}

function before(node: Node, rest: Rest, length: number): Rest {
  switch (node.kind) {
    case "set":
      return { ...rest, first: node.set, steps: rest.steps + 1 };
    case "anchor":
      return { ...rest, first: firstAfter(node, rest.first), steps: rest.steps + 1 };
    case "capture":
      return before(node.body, rest, length);
    case "sequence":
      return node.items.reduceRight((after, item) => before(item, after, length), rest);
    case "choice":
      return either(node.items.map((item) => before(item, rest, length)));
    case "repeat":
      if (node.max > 1) return beforeLoop(node, rest, length);
      return either([before(node.body, rest, length), ...(node.min === 0 ? [rest] : [])]);
  }
}

function either(branches: readonly Rest[]): Rest {
  return branches.reduce((a, b) => {
    const clash = overlap(a.first, b.first);
    return {
      first: union(a.first, b.first),
      steps: clash ? a.steps + b.steps : Math.max(a.steps, b.steps) + 1,
      ambiguous: clash || a.ambiguous || b.ambiguous,
    };
  });
}

function beforeLoop(loop: Repeat, rest: Rest, length: number): Rest {
  const again = firstAfter(loop.body, []);
  const turn = before(
    loop.body,
    { first: union(again, rest.first), steps: 1, ambiguous: false },
    length,
  );
  const first = firstAfter(loop, rest.first);
  if (turn.ambiguous) return { first, steps: Infinity, ambiguous: true };
  // Nothing can fail after a final loop, so its further turns all belong to the match.
  const turns = rest === ACCEPT ? loop.min + 1 : Math.min(loop.max, length);
  const clash = loop.min < loop.max && overlap(again, rest.first);
  const exits = clash ? turns : 1;
  return {
    first,
    steps: turns * turn.steps + exits * rest.steps,
    ambiguous: clash || rest.ambiguous,
  };
}

/** The characters that can come first when `node` is followed by one of `next`. */
function firstAfter(node: Node, next: CharSet): CharSet {
  switch (node.kind) {
    case "set":
      return node.set;
    case "anchor":
      return node.anchor === "text-end" ? [] : node.anchor === "line-end" ? setOf("\n\n") : next;
    case "capture":
      return firstAfter(node.body, next);
    case "sequence":
      return node.items.reduceRight((after, item) => firstAfter(item, after), next);
    case "choice":
      return union(...node.items.map((item) => firstAfter(item, next)));
    case "repeat":
      return union(firstAfter(node.body, next), node.min === 0 ? next : []);
  }
}
