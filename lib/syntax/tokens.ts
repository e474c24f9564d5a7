/** Spans to highlight, taken from the real tree. */

import type { Span } from "../diagnostics/source.ts";
import type { Node, Text } from "./ast.ts";
import type { Document } from "./document.ts";
import type { Visit } from "./walk.ts";

/** What a stretch of source is. Plain parameters and space have no class. */
export type TokenClass =
  | ("command" | "flag" | "redirect" | "pipe" | "operator" | "bracket")
  | ("string" | "escape" | "number" | "constant" | "variable" | "comment");

/** A stretch of source of one class. */
export interface Token extends Span {
  readonly class: TokenClass;
}

/** Nodes that are of one class throughout, but for the nodes inside them. */
const SOLID: Partial<Record<Node["kind"], TokenClass>> = {
  quote: "string",
  variable: "variable",
  tilde: "variable",
  hole: "variable",
  number: "number",
  constant: "constant",
  redirect: "redirect",
};

/** In any other node, the text between its children is space, comments and punctuation. */
const PUNCTUATION: Partial<Record<Node["kind"], TokenClass>> = {
  script: "pipe",
  pipeline: "pipe",
  binary: "operator",
  negation: "operator",
  assignment: "operator",
  subshell: "variable",
};

const BETWEEN_NODES = /(#[^\n]*|\/#[^]*?(?:#\/|$))|(?:[^\s#/]|\/(?!#))+/g;

/** The tokens of a document, in order and never overlapping. */
export function tokensOf(document: Document): Token[] {
  const tokens = document.visits.flatMap((visit) => ownTokens(document, visit));
  let end = 0;
  return tokens.sort((a, b) => a.start - b.start).filter((token) => {
    const isNew = token.start >= end && token.end > token.start;
    if (isNew) end = token.end;
    return isNew;
  });
}

function ownTokens(document: Document, visit: Visit): Token[] {
  const { node } = visit;
  if (node.kind === "text") {
    const textClass = classOfText(document, node, visit.parent);
    return textClass === undefined ? [] : [{ class: textClass, start: node.start, end: node.end }];
  }
  const children = document.childrenOf(node);
  const solid = node.kind === "block" && children.length === 0 ? "string" : SOLID[node.kind];
  return gapsIn(node, children).flatMap((gap) =>
    solid === undefined
      ? punctuationIn(document.source.text, gap, PUNCTUATION[node.kind] ?? "bracket")
      : { class: solid, ...gap }
  );
}

function classOfText(document: Document, text: Text, parent?: Visit): TokenClass | undefined {
  if (parent?.node.kind !== "word") return "string";
  const word = parent.node;
  const holder = parent.parent?.node;
  if (holder?.kind === "redirect") return "redirect";
  if (holder?.kind !== "command") return "string";
  const written = document.textOf(text);
  if (holder.name === word) return classOfName(written);
  if (written.startsWith("\\")) return "escape";
  return text === word.parts[0] && /^--?[a-z]/i.test(written) ? "flag" : undefined;
}

function classOfName(written: string): TokenClass {
  if (/^(?:[=>~]?>|<)$/.test(written)) return "pipe";
  return /^[!@]?\[+$/.test(written) ? "bracket" : "command";
}

function gapsIn(node: Node, children: readonly Node[]): Span[] {
  const starts = [node.start, ...children.map((child) => child.end)];
  return starts.map((start, index) => ({ start, end: children[index]?.start ?? node.end }));
}

function punctuationIn(text: string, gap: Span, punctuation: TokenClass): Token[] {
  return Array.from(text.slice(gap.start, gap.end).matchAll(BETWEEN_NODES), (match) => {
    const start = gap.start + match.index;
    const isComment = match[1] !== undefined;
    return { class: isComment ? "comment" : punctuation, start, end: start + match[0].length };
  });
}
