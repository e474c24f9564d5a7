import { ShellError } from "../../diagnostics/error.ts";
import { positionAt } from "../../diagnostics/source.ts";
import type { Codec, CodecContext, Reader, Row } from "../codec.ts";
import { lineWriter } from "../streaming/elements.ts";
import { LineReader } from "../streaming/line_reader.ts";
import { malformed } from "../malformed.ts";
import { toText } from "../coerce.ts";
import { readWhole, RowPerLine } from "../tables/rows.ts";

const HEADINGS: Row = [
  ...["host", "ident", "user", "time", "method", "path", "protocol"],
  ...["status", "bytes", "referer", "agent"],
];

const WORD = /(\S+) */y;
const QUOTED = /"([^"\\]*(?:\\.[^"\\]*)*)" */y;

/** The fields of the common format, and then the two that the combined format adds. */
const FIELDS: readonly (readonly [what: string, pattern: RegExp])[] = [
  ["a host", WORD],
  ["an identity", WORD],
  ["a user", /([^[]*[^[ ]) (?=\[)/y],
  ["a time in brackets", /\[([^\]]*)\] */y],
  ["a request in quotes", QUOTED],
  ["a status", /(\d{3}|-) +/y],
  ["a size", /(\d+|-)(?: +|$)/y],
  ["a referer in quotes", QUOTED],
  ["a user agent in quotes", QUOTED],
];
const COMMON_FIELDS = 7;

function parseEntry(text: string, line: number, origin?: string): Row {
  let at = 0;
  const fields = FIELDS.map(([what, pattern], index) => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match === null && index < COMMON_FIELDS) {
      throw malformed("log entry", `expected ${what}`, { ...positionAt(text, at), line }, origin);
    }
    at += match?.[0].length ?? 0;
    return match?.[1] ?? "";
  });
  const request = /^(\S+) (.*?)(?: (HTTP\/\S+))?$/.exec(fields[4]) ?? ["", "", fields[4]];
  return fields.toSpliced(4, 1, request[1], request[2], request[3] ?? "");
}

function readRows({ origin }: CodecContext): Reader<Row> {
  const entries = new RowPerLine((text, line) => parseEntry(text, line, origin));
  const headings = [HEADINGS];
  return {
    push: (text) => headings.splice(0).concat(entries.push(text)),
    end: () => headings.splice(0).concat(entries.end()),
  };
}

/** A web server's access log, in the common or the combined format. It can only be read. */
export const commonlog: Codec = {
  name: "commonlog",
  lineBased: true,
  decode: (text, context) => readWhole(readRows(context), text),
  encode(): never {
    throw new ShellError("a table cannot be written as `commonlog`", {
      hint: "use `format csv` or `format json`",
    });
  },
  readElements: () => new LineReader(),
  writeElements: () => lineWriter(toText),
  readRows,
};
