/** Building words and commands out of their parts, and looking at them. */

import type { Span } from "../diagnostics/source.ts";
import type { BlockLiteral, Command, Redirect, Text, Word, WordPart } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { atHole } from "./sigils.ts";

const ESCAPES: Readonly<Record<string, string>> = { s: " ", t: "\t", r: "\r", n: "\n" };
const CHARACTER = /\r\n|[^]/uy;

/** Adds a part to a list, joining it to the one before when both are the same kind of text. */
export function addPart<Part extends WordPart>(parts: (Part | Text)[], part: Part | Text): void {
  const last: WordPart | undefined = parts.at(-1);
  const next: WordPart = part;
  if (last?.kind === "text" && next.kind === "text" && last.bare === next.bare) {
    parts[parts.length - 1] = { ...last, value: last.value + next.value, end: next.end };
  } else parts.push(part);
}

/** Text that is never a glob. */
export function literalText(value: string, { start, end }: Span): Text {
  return { kind: "text", value, bare: false, start, end };
}

/** A word with a fixed value, for what the parser supplies itself. */
export function literalWord(value: string, span: Span): Word {
  return wordOf(literalText(value, span));
}

/** A word of one part. */
export function wordOf(part: WordPart): Word {
  return { kind: "word", parts: [part], start: part.start, end: part.end };
}

/** Builds a command. */
export function command(
  name: Word,
  redirects: readonly Redirect[],
  parameters: readonly Word[],
  { start, end }: Span,
): Command {
  return { kind: "command", name, redirects, parameters, swapsOutputs: false, start, end };
}

/** The block that a word consists of, if it is `{ .. }` and nothing else. */
export function loneBlock({ parts }: Word): BlockLiteral | undefined {
  return parts.length === 1 && parts[0].kind === "block" ? parts[0] : undefined;
}

/** The value of a word that is all text, quoted or not. */
export function constantText(word: Word): string | undefined {
  const parts = word.parts.flatMap((part): readonly WordPart[] =>
    part.kind === "quote" ? part.parts : [part]
  );
  if (!parts.every((part) => part.kind === "text")) return undefined;
  return parts.map((part) => part.value).join("");
}

/** Reads what `run` matches as text, or else one character. */
export function readText(cursor: Cursor, run: RegExp, bare: boolean): Text {
  const start = cursor.at;
  const text = cursor.take(run) ?? cursor.take(CHARACTER) ?? "";
  return { kind: "text", value: text.replaceAll("\r\n", "\n"), bare, start, end: cursor.at };
}

/** Reads a backslash and the character after it. It cannot escape a hole, and stays before one. */
export function readEscape(cursor: Cursor): Text {
  const start = cursor.at++;
  if (cursor.done) cursor.reportMissing("nothing follows this `\\`", cursor.from(start));
  if (cursor.done || atHole(cursor)) return literalText("\\", cursor.from(start));
  const { value } = readText(cursor, CHARACTER, false);
  return literalText(ESCAPES[value] ?? value, cursor.from(start));
}
