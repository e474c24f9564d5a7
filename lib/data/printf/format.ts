/** The formats of the `printf` program. */

import { ShellError } from "../../diagnostics/error.ts";
import { resolveEscape } from "../encoding/escapes.ts";
import { type Complain, convert, type Directive, readInteger } from "./conversions.ts";

/** The largest width or precision. */
const MAX_FIELD_WIDTH = 10_000_000;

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
  const nextSize = (): number => Number(readInteger(next(), complain));
  do {
    for (const match of format.matchAll(FORMAT_TOKEN)) {
      const [token] = match;
      if (token === "%%") yield "%";
      else if (token === "%q") yield quoteForSh(next());
      else if (token[0] === "%" && token !== "%b") {
        const directive = directiveOf(match, nextSize);
        yield convert(next(), directive, complain);
      } else {
        for (const [text, escape] of token === "%b" ? next().matchAll(ARGUMENT_TOKEN) : [match]) {
          if (escape === "c") return;
          yield escape === "e" ? "\x1b" : (escape && resolveEscape(escape)) || text;
        }
      }
    }
  } while (used > 0 && used < args.length);
}

/** `nextSize` gives the argument that a `*` stands for. */
function directiveOf(match: RegExpExecArray, nextSize: () => number): Directive {
  const [token, , flags, widthText, precisionText, letter] = match;
  if (!/[csdiouxXfFeEgG]/.test(letter)) {
    throw new ShellError(`\`${token}\` is not a directive`, { hint: "write %% for a %" });
  }
  const size = (text: string): number => {
    const value = text === "*" ? nextSize() : Number(text);
    if (Math.abs(value) <= MAX_FIELD_WIDTH) return value;
    throw new ShellError(`a width or precision may be at most ${MAX_FIELD_WIDTH}`);
  };
  const width = size(widthText);
  const precision = precisionText === undefined ? -1 : size(precisionText);
  return {
    flags: width < 0 ? `${flags}-` : flags,
    width: Math.abs(width),
    precision: precision < 0 ? undefined : precision,
    letter,
  };
}

function quoteForSh(text: string): string {
  return /^[\w%+,./:@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
