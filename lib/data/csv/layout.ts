import type { Row } from "../codec.ts";
import { MAX_ROW_CELLS, MAX_ROW_LENGTH } from "../tables/rows.ts";
import type { CsvOptions } from "./options.ts";
import { isBlank, RecordScanner, type Syntax } from "./record.ts";

/** The separators that are detected, the likeliest first. */
export const SEPARATORS: readonly string[] = [",", ";", "\t", "|"];

const SAMPLE_LINES = 32;
/** A quarter of the longest row, so that the layout is known before any row can be too long. */
const SAMPLE_LENGTH = MAX_ROW_LENGTH / 4;
const MAX_TITLE_ROWS = 5;

/** How a file is laid out. */
export interface Layout {
  readonly syntax: Syntax;
  /** The offset of the header, or of the comments and blank rows just above it. */
  readonly start: number;
}

interface SampleRow {
  readonly cells: Row;
  readonly start: number;
  readonly text: string;
  readonly afterBlank: boolean;
}

/** Finds the separator and the header, or gives undefined if it must see more of the text. */
export function detectLayout(
  text: string,
  final: boolean,
  options: CsvOptions,
): Layout | undefined {
  const skipped = afterLines(text, 0, options.skipLines ?? 0, final);
  if (skipped === undefined) return undefined;
  const limit = skipped + SAMPLE_LENGTH;
  return layoutFrom(skipped, text.slice(0, limit), final || text.length >= limit, options);
}

function layoutFrom(
  skipped: number,
  text: string,
  final: boolean,
  options: CsvOptions,
): Layout | undefined {
  const opening = afterLines(text, skipped, 2, final);
  if (opening === undefined) return undefined;
  const declared = /^sep=([^"\r\n])[,;\t]*(?:\r\n?|\n|$)/i.exec(text.slice(skipped, opening));
  const start = skipped + (declared?.[0].length ?? 0);
  const known = options.separator ?? declared?.[1];
  const syntaxes = (known === undefined ? SEPARATORS : [known]).map((separator) => ({
    separator,
    trim: options.trim,
    lenient: options.type === "tsv",
  }));
  // A plain file is known by two lines, so that rows which trickle in are not held back.
  const plain = isPlain(text.slice(0, opening), start, syntaxes, options);
  const end = plain ? opening : afterLines(text, start, SAMPLE_LINES, final);
  if (end === undefined) return undefined;
  const readings = syntaxes.map((syntax) => {
    const rows = sampleRows(text.slice(0, end), start, syntax, options);
    const table = rows.slice(options.skipLines === undefined ? countTitles(rows) : 0);
    const hasTitle = table.length < rows.length;
    return { syntax, start: hasTitle ? table[0].start : start, fit: fitOf(table, rows.length) };
  });
  return readings.reduce((best, reading) => reading.fit > best.fit ? reading : best);
}

function afterLines(text: string, at: number, count: number, final: boolean): number | undefined {
  const scanner = new RecordScanner(text, { separator: ",", trim: false, lenient: false }, final);
  for (; count > 0; count--, at = scanner.next) {
    if (!scanner.endLine(at)) return undefined;
    if (scanner.next === at) break;
  }
  return at;
}

function isPlain(text: string, start: number, syntaxes: Syntax[], options: CsvOptions): boolean {
  const [rows, ...others] = syntaxes.map((syntax) => sampleRows(text, start, syntax, options));
  return rows.length === 2 && rows.every(({ cells }) => filled(cells) > 1) &&
    rows[0].cells.length === rows[1].cells.length &&
    others.every((other) => other.every(({ cells }) => cells.length === 1));
}

/** The rows of a sample up to its first fault, without comments and blank rows. */
function sampleRows(text: string, start: number, syntax: Syntax, options: CsvOptions): SampleRow[] {
  const scanner = new RecordScanner(text, syntax, true);
  const rows: SampleRow[] = [];
  let afterBlank = false;
  for (let at = start; at < text.length; at = scanner.next) {
    const cells = scanner.scan(at);
    const fits = Array.isArray(cells) && cells.length === rows.at(-1)?.cells.length;
    if (!fits && isCommentAbove(text, at, syntax, options)) {
      scanner.endLine(at);
      continue;
    }
    if (!Array.isArray(cells)) break;
    const blank = filled(cells) === 0 && !scanner.quoted;
    if (!blank) rows.push({ cells, start: at, text: text.slice(at, scanner.stop), afterBlank });
    afterBlank = blank;
  }
  return rows;
}

/** Whether the line at `at`, above the header, is a comment. A first column may be named `#`. */
export function isCommentAbove(
  text: string,
  at: number,
  { separator }: Syntax,
  { comment, alwaysComment }: CsvOptions,
): boolean {
  if (comment === "" || !text.startsWith(comment, at)) return false;
  return alwaysComment || text[at + comment.length] !== separator;
}

function filled(cells: Row): number {
  return cells.filter((cell) => !isBlank(cell)).length;
}

/** The number of rows above the header. */
function countTitles(rows: readonly SampleRow[]): number {
  for (let count = 1; count <= MAX_TITLE_ROWS && count < rows.length; count++) {
    const [header, ...body] = rows.slice(count);
    const width = header.cells.length;
    const isHeader = filled(header.cells) > 1 &&
      !header.cells.every((cell) => /^[\d\s.,+-]*$/.test(cell)) &&
      body.every(({ cells }) => cells.length >= width);
    if (isHeader && rows.slice(0, count).every((row) => isTitle(row, header, body))) return count;
  }
  return 0;
}

function isTitle(
  { cells, text }: SampleRow,
  header: SampleRow,
  body: readonly SampleRow[],
): boolean {
  const width = header.cells.length;
  if (cells.length < width && header.afterBlank) return true;
  if (isBlank(cells[0]) || filled(cells) > 1 || cells.length > width) return false;
  if (header.afterBlank) return true;
  if (hasNumber(header)) return false;
  // A spreadsheet pads a title to the table's width, which makes it look like empty headings.
  const isPadded = cells.slice(1).every((cell) => cell === "") && !text.endsWith('""');
  return cells.length === 1 || (isPadded && (cells[0].includes(" ") || body.some(hasNumber)));
}

function hasNumber({ cells }: SampleRow): boolean {
  return cells.some((cell) => /^[+-]?\d[\d.,]*$/.test(cell));
}

/**
 * Ranks a reading: by the share of rows as wide as the header, then by whether the header's quotes
 * all make sense, and then by its width.
 */
function fitOf(table: readonly SampleRow[], rowCount: number): number {
  const header = table[0]?.cells ?? [];
  if (header.length < 2) return 0;
  const regular = table.filter(({ cells }) => cells.length === header.length).length;
  const width = header.some((cell) => cell.includes('"')) ? 0 : header.length;
  // The width only breaks ties: no two shares of a sample are as close as this.
  return regular / rowCount + width / MAX_ROW_CELLS / SAMPLE_LINES ** 2;
}
