import { ShellError } from "../../diagnostics/error.ts";
import type { Reader, Row } from "../codec.ts";
import { checkSize, MAX_DOCUMENT_VALUES } from "../limits.ts";
import { slicesOf } from "../streaming/filter.ts";
import { LineReader } from "../streaming/line_reader.ts";

/** The longest row of a table, in characters. */
export const MAX_ROW_LENGTH = 64 * 1024 * 1024;

/** The most cells in one row. */
export const MAX_ROW_CELLS = 1_000_000;

/** A row takes about as much memory as this many cells do. */
const ROW_WEIGHT = 4;

export function rowTooLong(line: number, hint?: string): ShellError {
  return new ShellError(`line ${line} is longer than ${MAX_ROW_LENGTH} characters`, { hint });
}

/** Splits at LF, CRLF and CR, and gives what `parse` makes of each line that is not blank. */
export class RowPerLine<T> implements Reader<T> {
  readonly #lines = new LineReader(true);
  #line = 0;

  constructor(private readonly parse: (text: string, line: number) => T | undefined) {}

  push(text: string): T[] {
    const items = this.#parseAll(this.#lines.push(text));
    if (this.#lines.unfinished.length > MAX_ROW_LENGTH) throw rowTooLong(this.#line + 1);
    return items;
  }

  end(): T[] {
    return this.#parseAll(this.#lines.end());
  }

  #parseAll(lines: readonly string[]): T[] {
    const items: T[] = [];
    for (const text of lines) {
      this.#line++;
      if (text.length > MAX_ROW_LENGTH) throw rowTooLong(this.#line);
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
