import type { ShellError } from "../../diagnostics/error.ts";
import { positionAt } from "../../diagnostics/source.ts";
import type { Reader, Row } from "../codec.ts";
import { malformed } from "../malformed.ts";
import { detectLayout, isCommentAbove } from "./layout.ts";
import type { CsvOptions } from "./options.ts";
import { type Fault, isBlank, RecordScanner, type Syntax } from "./record.ts";
import { MAX_ROW_LENGTH, rowTooLong } from "../tables/rows.ts";

/** A longer unfinished record is scanned again only once it has doubled, to keep time linear. */
const EAGER_LENGTH = 64 * 1024;

const LINE_BREAK = /\r\n?|\n/;

/** Reads a delimited file, and gives what `make` makes of each record's cells and text. */
export class CsvReader<T> implements Reader<T> {
  #held = "";
  #retryAt = 0;
  /** The line on which the next record starts. */
  #line = 1;
  #syntax?: Syntax;
  /** The header's number of fields; 0 until it is read. */
  #width = 0;
  #regular = false;

  constructor(
    private readonly options: CsvOptions,
    private readonly make: (cells: Row, text: string, start: number, stop: number) => T,
  ) {}

  /** Makes it an error for a row to have more or fewer fields than the header. */
  requireRegularRows(): void {
    this.#regular = true;
  }

  push(text: string): T[] {
    this.#held += text;
    if (this.#held.length < this.#retryAt) return [];
    const items = this.#read(false);
    const { length } = this.#held;
    if (length > MAX_ROW_LENGTH) throw rowTooLong(this.#line, "is a closing quote missing?");
    this.#retryAt = length > EAGER_LENGTH ? Math.min(2 * length, MAX_ROW_LENGTH + 1) : 0;
    return items;
  }

  end(): T[] {
    return this.#read(true);
  }

  #read(final: boolean): T[] {
    const syntax = this.#syntax ?? this.#detect(final);
    if (syntax === undefined) return [];
    const text = this.#held;
    const scanner = new RecordScanner(text, syntax, final);
    const items: T[] = [];
    let at = 0;
    for (; at < text.length; at = scanner.next) {
      const cells = this.#record(scanner, text, at, syntax);
      if (cells === undefined) break;
      if (scanner.stop - at > MAX_ROW_LENGTH) throw rowTooLong(this.#line);
      if (cells !== null) items.push(this.make(cells, text, at, scanner.stop));
      const spansLines = cells !== null && scanner.quoted;
      this.#line += spansLines ? text.slice(at, scanner.stop).split(LINE_BREAK).length : 1;
    }
    this.#held = text.slice(at);
    return items;
  }

  #detect(final: boolean): Syntax | undefined {
    const layout = detectLayout(this.#held, final, this.options);
    if (layout === undefined) return undefined;
    this.#line = this.#held.slice(0, layout.start).split(LINE_BREAK).length;
    this.#held = this.#held.slice(layout.start);
    return this.#syntax = layout.syntax;
  }

  /** The cells at `at`; null for a comment or a blank row; undefined if more text is needed. */
  #record(
    scanner: RecordScanner,
    text: string,
    at: number,
    syntax: Syntax,
  ): Row | null | undefined {
    const { comment, alwaysComment } = this.options;
    const marked = comment !== "" && text.startsWith(comment, at);
    const surelyComment = marked &&
      (this.#width === 0 ? isCommentAbove(text, at, syntax, this.options) : alwaysComment);
    const cells = surelyComment ? [] : scanner.scan(at);
    if (cells === undefined) return undefined;
    const fits = Array.isArray(cells) && cells.length === (this.#width || cells.length);
    if (surelyComment || (marked && !fits)) return scanner.endLine(at) ? null : undefined;
    if (!Array.isArray(cells)) throw this.#malformed(text, at, cells);
    if (!scanner.quoted && cells.every(isBlank)) return null;
    this.#width ||= cells.length;
    return fits || !this.#regular ? cells : this.#regularRow(cells, text, at, scanner.stop);
  }

  /** Empty fields after the last column hold nothing, so they alone may go. */
  #regularRow(cells: Row, text: string, start: number, stop: number): Row {
    const width = this.#width;
    if (cells.length > width && cells.slice(width).every(isBlank)) return cells.slice(0, width);
    const problem = `the header has ${width} field${width === 1 ? "" : "s"}, ` +
      `but this row has ${cells.length}`;
    const hint = "if the file was misread, set `csv separator` or `csv skip-lines` with `config`";
    throw this.#malformed(text, start, { problem, at: stop, hint });
  }

  #malformed(
    text: string,
    start: number,
    { problem, at, hint }: Fault,
  ): ShellError {
    const lines = text.slice(start, at).split(LINE_BREAK);
    const { column } = positionAt(lines.at(-1)!, Infinity);
    const place = { line: this.#line + lines.length - 1, column };
    return malformed(this.options.type.toUpperCase(), problem, place, this.options.origin, hint);
  }
}
