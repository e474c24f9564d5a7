import type { CharSet } from "./char_set.ts";
import { type Anchor, canBeEmpty, flatten, type Node, someNode } from "./tree.ts";

/** JavaScript's `m` flag would also end a line at CR and U+2028. */
const ANCHORS: Readonly<Record<Anchor, string>> = {
  "text-start": "^",
  // With a bare `$`, V8 starts near the end and misses matches that hold characters past U+FFFF.
  "text-end": "(?=$)",
  "line-start": "(?:^|(?<=\\n))",
  "line-end": "(?=\\n|$)",
  "word-edge": "\\b",
};

/**
 * Whether JavaScript finds the same matches and groups as RE2. They part ways on a loop that can
 * turn without moving, and on a group that one turn of a loop sets and the next one skips.
 */
export function meansTheSame(tree: Node): boolean {
  return !someNode(
    tree,
    (node) =>
      node.kind === "repeat" &&
      (canBeEmpty(node.body) || node.max > 1 && flatten(node.body).some(holdsCapture)),
  );
}

function holdsCapture(node: Node): boolean {
  return someNode(node, ({ kind }) => kind === "capture");
}

/** Writes a tree in JavaScript's syntax. Characters past U+FFFF need the `u` flag. */
export function toJavaScript(node: Node): string {
  switch (node.kind) {
    case "set":
      return writeSet(node.set);
    case "anchor":
      return ANCHORS[node.anchor];
    case "capture":
      return `(${toJavaScript(node.body)})`;
    case "sequence":
      return node.items.map(toJavaScript).join("");
    case "choice":
      return `(?:${node.items.map(toJavaScript).join("|")})`;
    case "repeat": {
      const count = `{${node.min},${node.max === Infinity ? "" : node.max}}`;
      return `(?:${toJavaScript(node.body)})${count}${node.lazy ? "?" : ""}`;
    }
  }
}

function writeSet(set: CharSet): string {
  if (set.length === 1 && set[0][0] === set[0][1]) return writeCode(set[0][0]);
  return `[${set.map(([low, high]) => `${writeCode(low)}-${writeCode(high)}`).join("")}]`;
}

function writeCode(code: number): string {
  const hex = code.toString(16);
  return code > 0xffff ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
}
