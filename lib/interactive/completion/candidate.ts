import type { Awaitable } from "../../data/awaitable.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Stage } from "../../syntax/ast.ts";
import type { Choice } from "../menu/menu.ts";
import type { Session } from "../session.ts";

/** One way to complete a word. Its `text` is the word's whole value, before any quoting. */
export interface Candidate extends Choice {
  /** How much of the start of `text`, and of what was typed, is settled: a folder, or `--flag=`. */
  readonly stem?: number;
  /** The word goes on after it, so no space follows. */
  readonly isPartial?: boolean;
  /** It is code, such as a builtin's name or a variable, and so is not quoted. */
  readonly isCode?: boolean;
  /** Which typed text brings it up; by default the closest matches of all do. */
  readonly matches?: "substring" | "anything";
  /** Its place in the menu, where the alphabet is not the natural order. */
  readonly rank?: number;
  /** Whether it makes the menu a list; by default a description does. A grid's is in the hint. */
  readonly wantsList?: boolean;
}

/** Finds candidates, perhaps slowly and in several batches. It should stop when `signal` aborts. */
export type Source = (
  offer: (candidates: readonly Candidate[]) => void,
  signal: AbortSignal,
) => Promise<void>;

/** What can be completed at the cursor. */
export interface Question {
  /** The text that a candidate replaces. */
  readonly span: Span;
  /** The value of the word so far, without its quotes. */
  readonly typed: string;
  readonly sources: readonly Source[];
  /** Writes a value as it must stand in the line. */
  spell(value: string, isCode: boolean): string;
}

/** What a source is told about the word being completed. */
export interface Request {
  readonly session: Session;
  /** The whole line, and where in it the word starts. */
  readonly text: string;
  readonly start: number;
  readonly typed: string;
  /** The stages that feed the command. */
  readonly upstream: readonly Stage[];
  /** How many folders deep to look for paths. */
  readonly depth: number;
}

/** A source that has all of its candidates at once. */
export function sourceOf(find: (signal: AbortSignal) => Awaitable<readonly Candidate[]>): Source {
  return async (offer, signal) => offer(await find(signal));
}

export function named(names: Iterable<string>): Candidate[] {
  return Array.from(names, (text) => ({ text }));
}

/** The line and the cursor once a candidate is filled in. */
export function completed(
  text: string,
  { span, spell }: Question,
  candidate: Candidate,
): [text: string, cursor: number] {
  const head = text.slice(0, span.start) + spell(candidate.text, candidate.isCode === true);
  const tail = text.slice(span.end);
  if (candidate.isPartial) return [head + tail, head.length];
  return [`${head} ${tail.replace(/^ /, "")}`, head.length + 1];
}

export function needsList(candidates: readonly Candidate[]): boolean {
  return candidates.some(({ description, wantsList }) => wantsList ?? description);
}
