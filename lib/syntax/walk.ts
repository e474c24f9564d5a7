import type { Node } from "./ast.ts";

/** A node, with the way back to the root. */
export interface Visit {
  /** The node that has been reached. */
  readonly node: Node;
  /** The visit to the node that holds it. */
  readonly parent?: Visit;
}

/** The nodes directly inside a node, in the order of the source. A block has none. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "script":
      return node.pipelines;
    case "pipeline":
      return node.stages;
    case "command":
      return [node.name, ...node.redirects, ...node.parameters].sort((a, b) => a.start - b.start);
    case "expression-stage":
    case "group":
      return [node.expression];
    case "redirect":
      return [node.target];
    case "word":
    case "quote":
      return node.parts;
    case "variable":
      return [...node.path, node.selector].filter((part) => typeof part === "object");
    case "subshell":
      return [node.script];
    case "splat":
      return [node.of];
    case "call":
      return [node.command];
    case "array":
      return node.elements;
    case "range":
      return [node.pattern];
    case "object":
      return node.entries.flatMap(({ key, value }) => [key, value]);
    case "negation":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "assignment":
      return [node.target, node.value];
    default:
      return [];
  }
}

/** Visits every node, each before those inside it. It takes no stack, however deep the tree. */
export function* walk(
  root: Node,
  children: (node: Node) => readonly Node[] = childrenOf,
): Generator<Visit> {
  const waiting: Visit[] = [{ node: root }];
  for (let visit = waiting.pop(); visit !== undefined; visit = waiting.pop()) {
    yield visit;
    for (const node of children(visit.node).toReversed()) waiting.push({ node, parent: visit });
  }
}
