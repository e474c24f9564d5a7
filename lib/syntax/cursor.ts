import type { Diagnostic } from "../diagnostics/error.ts";
import type { Location, Source, Span } from "../diagnostics/source.ts";
import { LimitExceeded, MAX_COMMANDS, MAX_NESTING, MAX_OPERATORS, MAX_WORDS } from "./limits.ts";

/** A syntax error. */
export interface SyntaxDiagnostic extends Diagnostic {
  /** Where it is. */
  readonly location: Location;
  /** More text could put it right, as with an open quote or a final pipe. */
  readonly unfinished: boolean;
}

/** A state of a {@link Cursor} to go back to. */
export interface Mark {
  readonly at: number;
  readonly diagnostics: number;
  readonly operators: number;
}

/** What was read at an offset, with the errors found in it. */
export type Memo<T> = Map<number, { node: T; end: number; diagnostics: SyntaxDiagnostic[] }>;

/** The parser's place in the source, and the errors that it has found. */
export class Cursor {
  /** The source up to the end of what is being parsed, so that no match can run past it. */
  readonly text: string;
  readonly diagnostics: SyntaxDiagnostic[] = [];
  at: number;
  #depth = 0;
  #operators = 0;
  #stages = 0;
  #words = 0;
  readonly #memos = new Map<unknown, Memo<unknown>>();

  constructor(readonly source: Source, span: Span) {
    this.text = source.text.slice(0, span.end);
    this.at = span.start;
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  /** The next character, or "" at the end. */
  get char(): string {
    return this.text.charAt(this.at);
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.at);
  }

  eat(token: string): boolean {
    if (!this.sees(token)) return false;
    this.at += token.length;
    return true;
  }

  /** What a sticky pattern matches here, without moving. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }

  /** Moves past what a sticky pattern matches here. */
  take(pattern: RegExp): string | undefined {
    const match = this.peek(pattern);
    if (match !== undefined) this.at += match.length;
    return match;
  }

  /** The span from `start` to here. */
  from(start: number): Span {
    return { start, end: this.at };
  }

  /** The span of the next character, which is empty at the end. */
  get here(): Span {
    return { start: this.at, end: Math.min(this.at + 1, this.text.length) };
  }

  /** Makes an error without reporting it. */
  error(message: string, span: Span, hint?: string): SyntaxDiagnostic {
    const location = { source: this.source, span: { start: span.start, end: span.end } };
    return { severity: "error", message, location, hint, unfinished: false };
  }

  report(message: string, span: Span, hint?: string): void {
    this.diagnostics.push(this.error(message, span, hint));
  }

  /** Reports that something is missing here. */
  reportMissing(message: string, span: Span, hint?: string): void {
    const unfinished = this.at >= this.source.text.length;
    this.diagnostics.push({ ...this.error(message, span, hint), unfinished });
  }

  /** Moves past `closer`, or reports that the `opener` at `start` lacks it. */
  close(opener: string, start: number, closer: string): void {
    if (this.eat(closer)) return;
    // Whatever is still open inside has swallowed the closer, and is the one to name.
    if (this.done && this.diagnostics.at(-1)?.unfinished) return;
    const span = { start, end: start + opener.length };
    this.reportMissing(`this \`${opener}\` is never closed`, span, `add a \`${closer}\``);
  }

  mark(): Mark {
    return { at: this.at, diagnostics: this.diagnostics.length, operators: this.#operators };
  }

  rewind(mark: Mark): void {
    this.at = mark.at;
    this.diagnostics.length = mark.diagnostics;
    this.#operators = mark.operators;
  }

  /** Reads something one level further in. */
  nested<T>(read: () => T): T {
    if (++this.#depth > MAX_NESTING) throw LimitExceeded.nesting(this.at);
    this.countWord();
    const node = read();
    this.#depth--;
    return node;
  }

  beginStage(): void {
    if (++this.#stages > MAX_COMMANDS) {
      throw new LimitExceeded(`this script has more than ${MAX_COMMANDS} commands`, this.at);
    }
    if (this.#depth === 0) this.#operators = 0;
  }

  countWord(): void {
    if (++this.#words <= MAX_WORDS) return;
    throw new LimitExceeded(`this script has more than ${MAX_WORDS} words`, this.at);
  }

  countOperator(): void {
    if (++this.#operators <= MAX_OPERATORS) return;
    throw new LimitExceeded(`this command has more than ${MAX_OPERATORS} operators`, this.at);
  }

  /**
   * Runs `read` at most once at each offset. Text is tried as an expression and then read again as
   * words, which without this would double the work at every level of nesting.
   */
  once<T>(read: (cursor: Cursor) => T): T {
    const memo = (this.#memos.get(read) ?? new Map()) as Memo<T>;
    this.#memos.set(read, memo);
    const known = memo.get(this.at);
    if (known !== undefined) {
      this.at = known.end;
      for (const diagnostic of known.diagnostics) this.diagnostics.push(diagnostic);
      return known.node;
    }
    const { at, diagnostics } = this.mark();
    const node = read(this);
    memo.set(at, { node, end: this.at, diagnostics: this.diagnostics.slice(diagnostics) });
    return node;
  }
}
