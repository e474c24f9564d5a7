import type { Node } from "../../lib/syntax/ast.ts";

/** A tree as one short line: commands in `«»`, the parts of a word joined by `·`. */
export function outline(node: Node): string {
  const all = (nodes: readonly Node[], between = " ") => nodes.map(outline).join(between);
  switch (node.kind) {
    case "script":
      return node.pipelines.map((p, i) => (i ? ` ${p.after} ` : "") + outline(p)).join("");
    case "pipeline":
      return (node.fromStdin ? "| " : "") + all(node.stages, " | ");
    case "command":
    case "expression-stage": {
      const body = node.kind === "command"
        ? `«${all([node.name, ...node.redirects, ...node.parameters])}»`
        : outline(node.expression);
      return (node.cast ? `:${node.cast}:` : "") + body + (node.swapsOutputs ? "?" : "");
    }
    case "redirect":
      return `${node.stream}→${outline(node.target)}`;
    case "word":
      return all(node.parts, "·");
    case "text":
      return /^$|\s/.test(node.value) ? JSON.stringify(node.value) : node.value;
    case "quote":
      return `‹${all(node.parts, "·")}›`;
    case "tilde":
      return `home(${node.user})`;
    case "block":
      return "block";
    case "variable": {
      const path = node.path.map((key) => typeof key === "string" ? key : outline(key));
      return `var(${[node.name, ...path].join(" ")})${node.selector ? outline(node.selector) : ""}`;
    }
    case "subshell":
      return `sub(${outline(node.script)})`;
    case "splat":
      return `...${outline(node.of)}`;
    case "call":
      return `call${outline(node.command)}`;
    case "group":
      return `group(${outline(node.expression)})`;
    case "hole":
      return `hole(${node.index})`;
    case "array":
      return `array(${all(node.elements)})`;
    case "range":
      return `range(${outline(node.pattern)})`;
    case "object":
      return `object(${node.entries.map(({ key, value }) => all([key, value], "=")).join(" ")})`;
    case "constant":
      return `#${node.value}`;
    case "number":
      return `#${node.text}`;
    case "negation":
      return `(- ${outline(node.operand)})`;
    case "binary":
      return `(${outline(node.left)} ${node.operator} ${outline(node.right)})`;
    case "assignment":
      return `(${outline(node.target)} ${node.operator} ${outline(node.value)})`;
  }
}
