/** What stands at an offset: for completion, hints and previews. */

import type { Command, Node, Quote, Stage, Word, WordPart } from "./ast.ts";
import { Document } from "./document.ts";
import { constantText } from "./parts.ts";
import type { Visit } from "./walk.ts";

/** What is being typed at the end of a text. */
export interface Place {
  /** It is `other` in a comment, an expression, or a block that is not code. */
  readonly kind: "command" | "parameter" | "variable" | "redirect" | "other";
  /** Where the word starts, with its quote if it has one; for a variable, at its `$` or `@`. */
  readonly start: number;
  /** The word so far, without quotes and escapes. Variables and `~` stay as they are written. */
  readonly prefix: string;
  /** The quote that is open. */
  readonly quote?: Quote["delimiter"];
  /** The name of the command that it belongs to: `[` or `[[` for a key. */
  readonly command?: string;
  /** That command's earlier parameters, in the form of `prefix`. */
  readonly parameters: readonly string[];
  /** The stages that feed it, from the first. For the key in `$name[`, that is `$name`. */
  readonly upstream: readonly Stage[];
}

/** Stands for the next key press, so that there is a word to find even after a space or a pipe. */
const NEXT_KEY = "x";

/** What a key pressed at `offset` would add to. The text after it is not looked at. */
export function placeAt(text: string, offset: number): Place {
  const document = new Document({ name: "", text: text.slice(0, offset) + NEXT_KEY });
  const leaf = document.visits.findLast(({ node }) => node.start <= offset && node.end > offset);
  const nowhere: Place = { kind: "other", start: offset, prefix: "", parameters: [], upstream: [] };
  if (leaf?.node.kind === "variable") {
    const { start } = leaf.node;
    return { ...nowhere, kind: "variable", start, prefix: text.slice(start, offset) };
  }
  if (leaf?.node.kind !== "text" && leaf?.node.kind !== "tilde") return nowhere;
  const quote = leaf.parent?.node.kind === "quote" ? leaf.parent.node : undefined;
  const visit = quote === undefined ? leaf.parent : leaf.parent?.parent;
  if (visit?.node.kind !== "word" || visit.parent?.node.kind !== "command") return nowhere;
  const prefix = valueOf(document, visit.node).slice(0, -NEXT_KEY.length);
  const word = { ...nowhere, start: visit.node.start, prefix, quote: quote?.delimiter };
  return {
    ...word,
    ...placeInCommand(document, visit.parent.node, visit.node),
    upstream: upstreamOf(document, visit.parent),
  };
}

function placeInCommand(
  document: Document,
  command: Command,
  word: Word,
): Pick<Place, "kind" | "command" | "parameters"> {
  const earlier = command.parameters.filter((parameter) => parameter.start < word.start);
  if (earlier.length === 0 && document.textOf(word).startsWith("<")) {
    return { kind: "redirect", parameters: [] };
  }
  if (command.name === word) return { kind: "command", parameters: [] };
  const parameters = earlier.map((parameter) => valueOf(document, parameter));
  return { kind: "parameter", command: constantText(command.name), parameters };
}

function upstreamOf(document: Document, { node: command, parent }: Visit): readonly Stage[] {
  const holder = parent?.node;
  if (holder?.kind === "pipeline") return holder.stages.filter(({ end }) => end <= command.start);
  if (holder?.kind !== "variable" || document.textOf(holder)[0] !== "$") return [];
  const span = { start: holder.start, end: command.start };
  const expression = { ...holder, selector: undefined, ...span };
  return [{ kind: "expression-stage", expression, swapsOutputs: false, ...span }];
}

function valueOf(document: Document, node: Word | WordPart): string {
  if (node.kind === "text") return node.value;
  if (node.kind !== "word" && node.kind !== "quote") return document.textOf(node);
  return node.parts.map((part) => valueOf(document, part)).join("");
}

/** The innermost command that `offset` is in, or that only space separates it from. */
export function commandAt(document: Document, offset: number): Command | undefined {
  const reach = document.source.text.slice(0, offset).trimEnd().length;
  const holds = (node: Node): node is Command =>
    node.kind === "command" && node.start <= offset && node.end >= reach;
  return document.visits.map(({ node }) => node).findLast(holds);
}
