import { ShellError } from "../../diagnostics/error.ts";
import type { Reader, Row, Writer } from "../codec.ts";
import { checkSize, MAX_DOCUMENT_VALUES } from "../limits.ts";

/** The longest row of a table, in characters. */
export const MAX_ROW_LENGTH = 64 * 1024 * 1024;

/** The most cells in one row. */
export const MAX_ROW_CELLS = 1_000_000;

/** A row takes about as much memory as this many cells do. */
const ROW_WEIGHT = 4;

const SLICE_LENGTH = 8 * 1024;

/** Turns text that arrives in pieces into other text. */
export interface TextFilter {
  push(text: string): string;
  end(): string;
  /** Whether the rest of the input can make no difference. */
  isDone?(): boolean;
  /** Throws for a fault that did not stop the output. Called once all of that is written. */
  check?(): void;
}

export function rowTooLong(line: number, hint?: string): ShellError {
  return new ShellError(`line ${line} is longer than ${MAX_ROW_LENGTH} characters`, { hint });
}

/** Splits at LF, CRLF and CR, and gives what `parse` makes of each line that is not blank. */
export class RowPerLine<T> implements Reader<T> {
  #held = "";
  #line = 0;
  #afterReturn = false;

  constructor(private readonly parse: (text: string, line: number) => T | undefined) {}

  push(text: string): T[] {
    if (text === "") return [];
    const skip = this.#afterReturn && text[0] === "\n" ? 1 : 0;
    this.#afterReturn = text.endsWith("\r");
    const lines = text.slice(skip).split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    lines[0] = this.#held + lines[0];
    if (lines[0].length > MAX_ROW_LENGTH) throw rowTooLong(this.#line + 1);
    this.#held = lines.pop()!;
    return this.#parseAll(lines);
  }

  end(): T[] {
    return this.#parseAll([this.#held]);
  }

  #parseAll(lines: readonly string[]): T[] {
    const items: T[] = [];
    for (const text of lines) {
      this.#line++;
      const item = text.trim() === "" ? undefined : this.parse(text, this.#line);
      if (item !== undefined) items.push(item);
    }
    return items;
  }
}

/** Reads a whole table, within the limit on documents. */
export function readWhole(reader: Reader<Row>, text: string): Row[] {
  const rows: Row[] = [];
  let size = 0;
  for (const slice of slicesOf(text)) {
    for (const row of reader.push(slice)) {
      rows.push(row);
      size += row.length + ROW_WEIGHT;
    }
    checkSize(size, MAX_DOCUMENT_VALUES, "values");
  }
  return rows.concat(reader.end());
}

/** Writes a whole list. */
export function writeAll<T>(writer: Writer<T>, items: readonly T[]): string {
  return writer.push(items) + writer.end();
}

/** Cuts text up, so that the rows made of it die young: the collector copies all that do not. */
export function* slicesOf(text: string): Generator<string> {
  for (let at = 0; at < text.length; at += SLICE_LENGTH) yield text.slice(at, at + SLICE_LENGTH);
}

/** Joins a reader to a writer. */
export function connect<T>(reader: Reader<T>, writer: Writer<T>): TextFilter {
  return {
    push(text): string {
      let output = "";
      for (const slice of slicesOf(text)) output += writer.push(reader.push(slice));
      return output;
    },
    end: () => writeAll(writer, reader.end()),
  };
}
