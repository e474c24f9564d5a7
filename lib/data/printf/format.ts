/** The formats of the `printf` program. */

import { ShellError } from "../../diagnostics/error.ts";
import { resolveEscape } from "../encoding/escapes.ts";
import { type Complain, convert, readInteger } from "./conversions.ts";

/** The largest width or precision. */
export const MAX_FIELD_WIDTH = 10_000_000;

const NAMED_ESCAPE = String.raw`x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.?`;
const DIRECTIVE = String.raw`%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?[hlLjtz]*(.?)`;
const FORMAT_TOKEN = new RegExp(
  String.raw`\\([0-7]{1,3}|${NAMED_ESCAPE})|${DIRECTIVE}|[^\\%]+`,
  "gs",
);
/** In an argument of `%b`, a leading zero is not one of the three octal digits. */
const ARGUMENT_TOKEN = new RegExp(String.raw`\\(0?[0-7]{1,3}|${NAMED_ESCAPE})|[^\\]+`, "gs");

/** The pieces of the output. The format is used again until the arguments run out. */
export function* formatPieces(
  format: string,
  args: readonly string[],
  complain: Complain,
): Generator<string> {
  let used = 0;
  const next = (): string => args[used++] ?? "";
  const size = (text: string): number => {
    const value = Number(text === "*" ? readInteger(next(), complain) : text);
    if (Math.abs(value) <= MAX_FIELD_WIDTH) return value;
    throw new ShellError(`a width or precision may be at most ${MAX_FIELD_WIDTH}`);
  };
  do {
    for (
      const [token, escape, flags, widthText, precisionText, letter] of format.matchAll(
        FORMAT_TOKEN,
      )
    ) {
      if (escape === "c") return;
      if (letter === undefined) yield unescape(token, escape);
      else if (token === "%%") yield "%";
      else if (token === "%q") yield quoteForSh(next());
      else if (token === "%b") {
        for (const [text, escape] of next().matchAll(ARGUMENT_TOKEN)) {
          if (escape === "c") return;
          yield unescape(text, escape);
        }
      } else if (/[csdiouxXfFeEgG]/.test(letter)) {
        const width = size(widthText);
        const precision = precisionText === undefined ? -1 : size(precisionText);
        yield convert(next(), {
          flags: width < 0 ? `${flags}-` : flags,
          width: Math.abs(width),
          precision: precision < 0 ? undefined : precision,
          letter,
        }, complain);
      } else throw new ShellError(`\`${token}\` is not a directive`, { hint: "write %% for a %" });
    }
  } while (used > 0 && used < args.length);
}

function unescape(token: string, escape: string | undefined): string {
  if (escape === undefined) return token;
  return escape === "e" ? "\x1b" : resolveEscape(escape) ?? token;
}

function quoteForSh(text: string): string {
  return /^[\w%+,./:@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
