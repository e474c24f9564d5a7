import { ShellError } from "../../diagnostics/error.ts";
import type { CodecContext } from "../codec.ts";

/** What is known of a delimited file before it is read. What is undefined is detected. */
export interface CsvOptions {
  readonly type: "csv" | "tsv";
  readonly origin?: string;
  readonly separator?: string;
  /** The number of lines above the header. */
  readonly skipLines?: number;
  /** What starts a comment; empty if nothing does. */
  readonly comment: string;
  /** The user named the comment mark, so every line that starts with it is a comment. */
  readonly alwaysComment: boolean;
  readonly trim: boolean;
}

/** Reads the `csv` settings. */
export function csvOptions(type: "csv" | "tsv", context: CodecContext): CsvOptions {
  const skipLines = Number(context.setting("csv", "skip-lines"));
  return {
    type,
    origin: context.origin,
    separator: type === "tsv" ? "\t" : chosenSeparator(context),
    skipLines: skipLines >= 0 ? skipLines : undefined,
    comment: String(context.setting("csv", "comment")),
    alwaysComment: context.isSet("csv", "comment"),
    trim: type === "csv" && context.setting("csv", "left-trim") === true,
  };
}

function chosenSeparator(context: CodecContext): string | undefined {
  if (!context.isSet("csv", "separator")) return undefined;
  const separator = String(context.setting("csv", "separator"));
  if (separator.length === 1 && !'"\r\n'.includes(separator)) return separator;
  throw new ShellError(`${JSON.stringify(separator)} cannot separate the fields of a CSV file`, {
    hint: "`config set csv separator` takes one character, other than a quote or a line break",
  });
}
