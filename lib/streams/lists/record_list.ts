import type { CodecContext } from "../../data/codec.ts";
import { detectLayout } from "../../data/csv/layout.ts";
import { type CsvOptions, csvOptions } from "../../data/csv/options.ts";
import { RecordScanner, type Syntax } from "../../data/csv/record.ts";
import type { InputDecoder } from "../../data/encoding.ts";
import { checkSize, MAX_DOCUMENT_LENGTH } from "../../data/limits.ts";
import { malformed } from "../../data/malformed.ts";
import type { ShellError } from "../../diagnostics/error.ts";
import { JoinedLines, type Line, textOf } from "./line.ts";
import { LineList } from "./line_list.ts";
import type { Element } from "./list.ts";

/**
 * The records of a CSV file: its lines, but for line breaks inside a quoted field. Quotes that go
 * wrong within one line do no harm. Across lines they are an error, since a filter would keep or
 * drop all of those lines for the sake of one.
 */
export class RecordList extends LineList {
  readonly #options: CsvOptions;
  #syntax?: Syntax;
  /** The first lines, until they have shown the separator. */
  #sample: Line[] = [];
  /** The lines so far of a record that is not finished. */
  #open: Line[] = [];
  #openLength = 0;
  /** The line on which that record starts. */
  #line = 1;

  constructor(keepsEncoding: boolean, decoder: InputDecoder, context: CodecContext) {
    super(keepsEncoding, decoder);
    this.#options = csvOptions("csv", context);
  }

  override read(chunk: Uint8Array | null): Element[] {
    const records: Element[] = [];
    for (const line of this.#readLines(chunk)) {
      this.#open.push(line);
      this.#openLength += line.text.length + 1;
      checkSize(this.#openLength, MAX_DOCUMENT_LENGTH, "characters in one record");
      if (this.#endsRecord(line.text)) records.push(this.#close());
    }
    if (chunk !== null || this.#open.length === 0) return records;
    if (this.#open.length > 1) throw this.#unpairedQuote();
    return [...records, this.#close()];
  }

  #readLines(chunk: Uint8Array | null): Line[] {
    const lines = super.read(chunk) as Line[];
    if (this.#syntax !== undefined || (lines.length === 0 && chunk !== null)) return lines;
    this.#sample = this.#sample.concat(lines);
    this.#syntax = detectLayout(textOf(this.#sample), chunk === null, this.#options)?.syntax;
    return this.#syntax === undefined ? [] : this.#sample.splice(0);
  }

  #endsRecord(text: string): boolean {
    const inQuotes = this.#open.length > 1;
    const last = text.lastIndexOf('"');
    if (last === -1) return !inQuotes;
    // Most lines need no scan: a last quote that follows other text cannot leave a field open.
    const before = text[last - 1] ?? " ";
    const followsText = before !== " " && before !== '"' && before !== this.#syntax!.separator;
    if (!inQuotes && followsText) return true;
    const rest = `${inQuotes ? '"' : ""}${text}\n`;
    const scanned = new RecordScanner(rest, this.#syntax!, false).scan(0);
    if (scanned === undefined) return false;
    if (inQuotes && !Array.isArray(scanned)) throw this.#unpairedQuote();
    return true;
  }

  #close(): Element {
    const lines = this.#open;
    this.#open = [];
    this.#openLength = 0;
    this.#line += lines.length;
    return lines.length === 1 ? lines[0] : new JoinedLines(lines);
  }

  #unpairedQuote(): ShellError {
    const problem = "a quote in this record is not properly closed";
    const hint = "to take each line by itself, put `cast str` first";
    return malformed("CSV", problem, { line: this.#line, column: 1 }, this.#options.origin, hint);
  }
}
