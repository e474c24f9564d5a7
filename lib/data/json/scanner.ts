import type { Position } from "../../diagnostics/source.ts";
import { checkSize, MAX_DATA_DEPTH, MAX_DOCUMENT_LENGTH, TOO_DEEP } from "../limits.ts";
import { describeAt, malformed, type Place, positionAfter } from "../malformed.ts";
import { isDigit, scalarEnd, SMALL_DEPTH, smallContainerEnd, stringEnd } from "./tokens.ts";

/** A map's key or a list's index. Values at the top are numbered like those of a list. */
export type JsonKey = string | number;

/** Chooses what it wants of a document. Offsets count from the start of the whole input. */
export interface JsonVisitor {
  /**
   * Called where a value starts, at the top and inside each container that was entered. `first`
   * is its first character. To enter a scalar is to skip it.
   */
  visit(key: JsonKey, first: string, offset: number): "skip" | "enter" | "capture";
  /** Called where that value ends, with its text if it was captured. */
  leave(text: string | undefined, offset: number): void;
}

export interface ScanOptions extends Place {
  readonly visitor?: JsonVisitor;
  /** Takes any number of documents, one after another, rather than exactly one. */
  readonly concatenated?: boolean;
}

/** What may come next. */
const VALUE = 0, FIRST_VALUE = 1, KEY = 2, FIRST_KEY = 3, COLON = 4, COMMA = 5, END = 6;
const EXPECTED = ["a value", "a value or `]`", "a quoted key", "a quoted key or `}`", "`:`"];

const LIST_END = 0x5d, MAP_END = 0x7d;

/** A cut token longer than this is scanned again only when the text has doubled. */
const LONG_TOKEN = 65_536;

/**
 * Checks JSON that arrives in pieces, without building its values, in the memory of one token.
 * It is what `JSON.parse` cannot be: a stream, a source of positions, and a way to skip.
 */
export class JsonScanner {
  readonly #options: ScanOptions;
  #state = VALUE;
  /** The closing bracket of each open container. */
  readonly #closers: number[] = [];
  /** The text that is not yet scanned, and where it starts. */
  #text = "";
  #offset = 0;
  #position: Position | undefined;
  #rescanAt = 0;
  /** The depth of the values that the visitor is told of, and the current key down to there. */
  #watched: number;
  readonly #keys: JsonKey[] = [-1];
  /** The part of a captured value that was in earlier pieces, and where it goes on in this one. */
  #captured: string | undefined;
  #captureStart = 0;

  constructor(options: ScanOptions = {}) {
    this.#options = options;
    this.#position = options.start;
    this.#watched = options.visitor === undefined ? -1 : 0;
  }

  push(text: string): void {
    // Joining makes a flat string, which reads faster than the rope that `+` makes.
    const isShort = this.#text.length < LONG_TOKEN;
    this.#text = isShort ? [this.#text, text].join("") : this.#text + text;
    const held = this.#text.length + (this.#captured?.length ?? 0);
    checkSize(held, MAX_DOCUMENT_LENGTH, "characters in one value", this.#options.origin);
    if (this.#text.length >= this.#rescanAt) this.#dropUpTo(this.#scan(false));
  }

  /** Takes the last piece, and fails unless the input is complete. */
  end(text = ""): void {
    this.#text += text;
    this.#scan(true);
    const isBetween = this.#options.concatenated && this.#closers.length === 0;
    if (this.#state !== END && !isBetween) this.#unexpected(this.#text.length, this.#state);
  }

  /** Scans every whole token, and gives the offset of the one that is cut short. */
  #scan(isLast: boolean): number {
    const text = this.#text;
    const closers = this.#closers;
    let state = this.#state;
    let at = 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      let end = at + 1;
      if (code <= 0x20) {
        if (code !== 0x20 && code !== 10 && code !== 13 && code !== 9) this.#unexpected(at, state);
      } else if (state === COLON) {
        if (code !== 0x3a) this.#unexpected(at, state);
        state = VALUE;
      } else if (code === 0x2c && state === COMMA) {
        state = closers[closers.length - 1] === MAP_END ? KEY : VALUE;
      } else if (code === LIST_END || code === MAP_END) {
        const mayClose = state === COMMA || state === FIRST_VALUE || state === FIRST_KEY;
        if (!mayClose || code !== closers[closers.length - 1]) this.#unexpected(at, state);
        if (closers.length === this.#watched) this.#watched--;
        closers.pop();
        state = this.#endValue(end);
      } else if (state === KEY || state === FIRST_KEY) {
        if (code !== 0x22) this.#unexpected(at, state);
        end = stringEnd(text, at);
        if (end < 0 && this.#isCutShort(at, ~end, state, isLast)) break;
        if (closers.length === this.#watched) {
          this.#keys[closers.length] = JSON.parse(text.slice(at, end));
        }
        state = COLON;
      } else if (state >= COMMA) {
        this.#unexpected(at, state);
      } else if (code === 0x5b || code === 0x7b) {
        if (closers.length === MAX_DATA_DEPTH) this.#fail(at, TOO_DEEP);
        if (closers.length === this.#watched) this.#visit(at, true);
        const maySkip = closers.length >= this.#watched &&
          closers.length + SMALL_DEPTH <= MAX_DATA_DEPTH;
        const skipped = maySkip ? smallContainerEnd(text, at) : -1;
        if (skipped !== -1) state = this.#endValue(end = skipped);
        else {
          closers.push(code + 2);
          state = code === 0x7b ? FIRST_KEY : FIRST_VALUE;
        }
      } else {
        end = scalarEnd(text, at, code);
        if (end < 0 && this.#isCutShort(at, ~end, state, isLast)) break;
        if (end === text.length && !isLast && isDigit(text.charCodeAt(end - 1))) break;
        if (closers.length === this.#watched) this.#visit(at, false);
        state = this.#endValue(end);
      }
      at = end;
    }
    this.#state = state;
    return at;
  }

  #visit(at: number, isContainer: boolean): void {
    const depth = this.#watched;
    const previous = this.#keys[depth];
    const key = typeof previous === "number" ? this.#keys[depth] = previous + 1 : previous;
    const choice = this.#options.visitor!.visit(key, this.#text[at], this.#offset + at);
    if (choice === "enter" && isContainer) this.#keys[++this.#watched] = -1;
    if (choice !== "capture") return;
    this.#captured = "";
    this.#captureStart = at;
  }

  /** Gives the state that follows a value. */
  #endValue(end: number): number {
    const depth = this.#closers.length;
    if (depth === this.#watched) {
      const text = this.#captured?.concat(this.#text.slice(this.#captureStart, end));
      this.#captured = undefined;
      this.#options.visitor!.leave(text, this.#offset + end);
    }
    return depth > 0 ? COMMA : this.#options.concatenated ? VALUE : END;
  }

  #dropUpTo(end: number): void {
    if (this.#captured !== undefined) this.#captured += this.#text.slice(this.#captureStart, end);
    this.#captureStart = 0;
    this.#position = positionAfter(this.#text, end, this.#position);
    this.#offset += end;
    this.#text = this.#text.slice(end);
    this.#rescanAt = this.#text.length < LONG_TOKEN ? 0 : this.#text.length * 2;
  }

  /** True for a token that the next piece may complete; any other bad token is an error. */
  #isCutShort(start: number, wrong: number, state: number, isLast: boolean): true {
    if (wrong === this.#text.length && !isLast) return true;
    if (/[^-\d"]/.test(this.#text[start])) this.#unexpected(start, state);
    const token = this.#text[start] === '"' ? "a string" : "a number";
    this.#fail(wrong, `found ${describeAt(this.#text, wrong)} in ${token}`);
  }

  #unexpected(at: number, state: number): never {
    const closer = String.fromCharCode(this.#closers.at(-1) ?? 0);
    const expected = state === END
      ? "the end of the document"
      : EXPECTED[state] ?? `\`,\` or \`${closer}\``;
    const hint = this.#options.start === undefined ? hintFor(this.#text[at], state) : undefined;
    this.#fail(at, `expected ${expected} but found ${describeAt(this.#text, at)}`, hint);
  }

  #fail(at: number, problem: string, hint?: string): never {
    const position = positionAfter(this.#text, at, this.#position);
    throw malformed("JSON", problem, position, this.#options.origin, hint);
  }
}

function hintFor(found: string | undefined, state: number): string | undefined {
  if (found === "/" || (found === "}" && state === KEY)) {
    return "for comments and trailing commas, use `config set json allow-comments true`";
  }
  return state === END ? "to read several documents, use `cast jsonc`" : undefined;
}
