/** Streams of JSON documents: one on each line, or simply one after another. */
import type { Position } from "../../diagnostics/source.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Reader } from "../codec.ts";
import { LineReader } from "../streaming/line_reader.ts";
import { isList, isMap, type Value } from "../value.ts";
import { parseJson } from "./parse.ts";
import { JsonScanner, type JsonVisitor } from "./scanner.ts";
import { stringifyJson } from "./stringify.ts";

/** RFC 7464 starts each document with this. */
const RECORD_SEPARATOR = "\x1e";

/** Gives the text of each document, wherever its line breaks are. */
export class DocumentSplitter implements Reader<string>, JsonVisitor {
  readonly #scanner: JsonScanner;
  #texts: string[] = [];

  constructor(origin?: string, start?: Position) {
    this.#scanner = new JsonScanner({ origin, start, visitor: this, concatenated: true });
  }

  push(text: string): string[] {
    this.#scanner.push(text.replaceAll(RECORD_SEPARATOR, " "));
    return this.#texts.splice(0);
  }

  end(): string[] {
    this.#scanner.end();
    return this.#texts;
  }

  visit(): "capture" {
    return "capture";
  }

  leave(text: string | undefined): void {
    this.#texts.push(text!);
  }
}

/** A line that starts like this is meant to be JSON, and is an error if it is not. */
const SURELY_JSON = /^\s*(?:\{\s*(?:"|$)|\[\s*(?:["{]|$))/;
const MAYBE_JSON = /^\s*(?:[[{"]|(?:-?\d[\d.eE+-]*|true|false|null)\s*$)/;

/**
 * Reads JSON lines. `foreach` gives this type to whatever its block prints, so a line of other text
 * is a string, unless it comes from a file: there it is an error.
 */
export class JsonLinesReader<T> implements Reader<T> {
  readonly #lines = new LineReader(true);
  #line = 0;

  /** `wrap` makes an item of each value and its text. */
  constructor(
    private readonly wrap: (value: Value, text: string) => T,
    private readonly origin?: string,
  ) {}

  push(text: string): T[] {
    return this.#read(this.#lines.push(text));
  }

  end(): T[] {
    return this.#read(this.#lines.end());
  }

  #read(lines: readonly string[]): T[] {
    const values: T[] = [];
    for (const line of lines) {
      this.#line++;
      if (!line.startsWith("{") && line.trim() === "") continue;
      if (this.origin === undefined && !MAYBE_JSON.test(line)) values.push(this.wrap(line, line));
      else this.#parse(line, values);
    }
    return values;
  }

  #parse(line: string, values: T[]): void {
    const start = { line: this.#line, column: 1 };
    try {
      values.push(this.wrap(parseJson(line, this.origin, start), line));
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      if (this.origin === undefined && !SURELY_JSON.test(line)) {
        return void values.push(this.wrap(line, line));
      }
      // A loop that prints no line breaks leaves several documents on one line.
      const splitter = new DocumentSplitter(this.origin, start);
      for (const text of [...splitter.push(line), ...splitter.end()]) {
        values.push(this.wrap(parseJson(text), text));
      }
    }
  }
}

/** Makes text of the cells of a table: a stream of lists whose first is a row of headings. */
export function withTextCells(reader: Reader<Value>): Reader<Value> {
  let isTable: boolean | undefined;
  const convert = (values: Value[]): Value[] => {
    if (values.length > 0) isTable ??= isHeadings(values[0]);
    return isTable ? values.map((row) => isList(row) ? row.map(textCell) : row) : values;
  };
  return { push: (text) => convert(reader.push(text)), end: () => convert(reader.end()) };
}

function isHeadings(value: Value): boolean {
  return isList(value) && value.length > 0 && value.every((cell) => typeof cell === "string");
}

function textCell(cell: Value): Value {
  const isKept = typeof cell === "string" || cell === null || isList(cell) || isMap(cell);
  return isKept ? cell : stringifyJson(cell);
}
