/**
 * One record of CSV, as RFC 4180 has it, with any line ending. This is not a library's work because
 * the fast ones merge short rows or drop text after a quote without a word, and the strict one
 * takes longer to parse a file than Miller takes to convert it.
 */

import { MAX_ROW_CELLS } from "../tables/rows.ts";

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;

/** How the fields of a record are written. */
export interface Syntax {
  readonly separator: string;
  /** Spaces before a field are no part of it. */
  readonly trim: boolean;
  /** A field whose quotes do not pair up is plain text, as in TSV that knows no quoting. */
  readonly lenient: boolean;
}

/** Why a record is malformed, and where. */
export interface Fault {
  readonly problem: string;
  readonly at: number;
  readonly hint: string;
}

export function isBlank(cell: string): boolean {
  return cell.length === 0 || (cell.charCodeAt(0) <= SPACE && cell.trim() === "");
}

/** Reads the records of one text. Unless the text is `final`, more of it may follow. */
export class RecordScanner {
  /** Where the last record stopped, before its line ending. */
  stop = 0;
  /** Where the next record starts. */
  next = 0;
  /** Whether the last record had a quoted field. */
  quoted = false;
  readonly #separator: number;

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
    private readonly final: boolean,
  ) {
    this.#separator = syntax.separator.charCodeAt(0);
  }

  /** The record at `start`, or undefined if it is not complete yet. */
  scan(start: number): string[] | Fault | undefined {
    const text = this.text;
    const separator = this.#separator;
    const trim = this.syntax.trim && separator !== SPACE;
    const cells: string[] = [];
    this.quoted = false;
    for (let at = start;; at++) {
      if (trim) { while (at < text.length && text.charCodeAt(at) === SPACE) at++; }
      const opensQuote = at < text.length && text.charCodeAt(at) === QUOTE;
      const after = opensQuote ? this.#quotedField(at, cells) : -1;
      if (typeof after !== "number") return after;
      at = after === -1 ? this.#plainField(at, cells) : after;
      if (at === text.length || text.charCodeAt(at) !== separator) {
        return this.endLine(at) ? cells : undefined;
      }
      if (cells.length === MAX_ROW_CELLS) {
        return {
          problem: `a row may have at most ${MAX_ROW_CELLS} fields`,
          at,
          hint: "are its line breaks missing?",
        };
      }
    }
  }

  /** Moves to the end of the line that holds `at`; false if that has not arrived yet. */
  endLine(at: number): boolean {
    const text = this.text;
    while (at < text.length && text.charCodeAt(at) !== LF && text.charCodeAt(at) !== CR) at++;
    this.stop = this.next = at;
    if (at === text.length) return this.final;
    this.next++;
    if (text.charCodeAt(at) === LF) return true;
    if (this.next === text.length) return this.final;
    if (text.charCodeAt(this.next) === LF) this.next++;
    return true;
  }

  #plainField(start: number, cells: string[]): number {
    const text = this.text;
    const separator = this.#separator;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === separator || code === LF || code === CR) break;
    }
    cells.push(text.slice(start, at));
    return at;
  }

  /** Gives the offset after the field, or -1 if it is to be read as plain text. */
  #quotedField(open: number, cells: string[]): number | Fault | undefined {
    const text = this.text;
    let close = text.indexOf('"', open + 1);
    let doubled = false;
    while (close !== -1 && text[close + 1] === '"') {
      doubled = true;
      close = text.indexOf('"', close + 2);
    }
    if (close === -1) {
      return this.final ? this.#fault("this quote is never closed", open) : undefined;
    }
    let after = close + 1;
    while (this.#separator !== SPACE && text[after] === " ") after++;
    if (after < text.length) {
      const code = text.charCodeAt(after);
      if (code !== this.#separator && code !== LF && code !== CR) {
        return this.#fault("there is text after a closing quote", after);
      }
    }
    const cell = text.slice(open + 1, close);
    cells.push(doubled ? cell.replaceAll('""', '"') : cell);
    this.quoted = true;
    return after;
  }

  #fault(problem: string, at: number): Fault | -1 {
    return this.syntax.lenient
      ? -1
      : { problem, at, hint: 'inside quotes, a quote is written twice: ""' };
  }
}
