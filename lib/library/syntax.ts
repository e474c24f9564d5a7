/** The parser alone. Its tree has one shape of node, so that the shell's own is free to change. */

import { positionAt } from "../diagnostics/source.ts";
import type { Node } from "../syntax/ast.ts";
import { Document } from "../syntax/document.ts";
import { constantText } from "../syntax/parts.ts";
import type { Place } from "./error.ts";

/** A piece of a script. */
export interface SyntaxNode {
  /** Such as `script`, `pipeline`, `command`, `word`, `block`, `variable` or `binary`. */
  readonly kind: string;
  /** The offset of its first character. */
  readonly start: number;
  /** The offset just past its last character. */
  readonly end: number;
  /** A command's or variable's name, an operator, or a word's text if nothing in it expands. */
  readonly value?: string;
  /** The nodes inside it, in order. A command's first is its name; a block of code has a script. */
  readonly children: readonly SyntaxNode[];
}

/** What the parser made of a script. */
export interface ParseResult {
  /** As much of the script as could be read. */
  readonly tree: SyntaxNode;
  /** Every syntax error, in order. */
  readonly errors: readonly { readonly message: string; readonly place: Place }[];
}

/** Parses a script without running anything. It never throws. `file` is for the errors' places. */
export function parse(code: string, file: string = "<script>"): ParseResult {
  const document = new Document({ name: file, text: code });
  const built = new Map<Node, SyntaxNode>();
  // Children come after their parents, so backwards needs no recursion.
  for (const { node } of document.visits.toReversed()) {
    const { kind, start, end } = node;
    const value = valueOf(node);
    const children = document.childrenOf(node).map((child) => built.get(child)!);
    built.set(node, { kind, start, end, ...value !== undefined && { value }, children });
  }
  return { tree: built.get(document.script)!, errors: errorsIn(document) };
}

/** Lines are counted on from the last error, so that many errors do not take quadratic time. */
function errorsIn({ source, diagnostics }: Document): ParseResult["errors"] {
  let [line, lineStart] = [1, 0];
  return diagnostics.map(({ message, location: { span } }) => {
    const before = source.text.slice(lineStart, span.start);
    const position = positionAt(before, before.length);
    line += position.line - 1;
    lineStart += before.lastIndexOf("\n") + 1;
    return { message, place: { file: source.name, line, column: position.column } };
  });
}

function valueOf(node: Node): string | undefined {
  switch (node.kind) {
    case "pipeline":
      return node.after;
    case "command":
      return constantText(node.name);
    case "word":
      return constantText(node);
    case "text":
      return node.value;
    case "variable":
      return node.name;
    case "binary":
    case "assignment":
      return node.operator;
    default:
      return undefined;
  }
}
