import type { CharSet } from "./char_set.ts";

/** A place in the text, matched without consuming anything. */
export type Anchor = "text-start" | "text-end" | "line-start" | "line-end" | "word-edge";

/** `body{min,max}`, which `*`, `+` and `?` are cases of. */
export interface Repeat {
  readonly kind: "repeat";
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

/** A parsed pattern. Flags are already applied to its sets and anchors. */
export type Node =
  | { readonly kind: "set"; readonly set: CharSet }
  | { readonly kind: "anchor"; readonly anchor: Anchor }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Node[] }
  | { readonly kind: "capture"; readonly body: Node }
  | Repeat;

/** Whether the test holds for this node or any inside it. */
export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  if ("body" in node) return someNode(node.body, test);
  return "items" in node && node.items.some((item) => someNode(item, test));
}

export function canBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case "set":
      return false;
    case "anchor":
      return true;
    case "sequence":
      return node.items.every(canBeEmpty);
    case "choice":
      return node.items.some(canBeEmpty);
    case "capture":
      return canBeEmpty(node.body);
    case "repeat":
      return node.min === 0 || canBeEmpty(node.body);
  }
}

/** The nodes that match one after another, with grouping taken away. */
export function flatten(node: Node): Node[] {
  if (node.kind === "capture") return flatten(node.body);
  return node.kind === "sequence" ? node.items.flatMap(flatten) : [node];
}
