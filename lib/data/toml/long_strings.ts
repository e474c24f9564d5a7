/**
 * The parser passes the characters of a string as arguments, and the stack holds only about
 * 100,000. So a longer string is hidden from it, and then read a piece at a time.
 */

const LONG = 50_000;
const PIECE = /(?:\\\s+|\\u.{4}|\\U.{8}|\\x..|\\.|\r\n|[^]){1,2000}/gu;

export interface Hidden {
  /** The text, with an empty string and blanks for each long one. */
  readonly text: string;
  /** Each long string as it was written, by its offset. */
  readonly strings: ReadonlyMap<number, string>;
}

export function hideLongStrings(text: string): Hidden {
  const strings = new Map<number, string>();
  const opening = /#[^\n]*|"""|'''|["']/g;
  let [shown, from] = ["", 0];
  for (let match = opening.exec(text); match !== null; match = opening.exec(text)) {
    if (match[0][0] === "#") continue;
    const end = stringEnd(text, opening.lastIndex, match[0]);
    if (end === undefined) break;
    opening.lastIndex = end;
    const isKey = /^[ \t]*[=.]/.test(text.slice(end, end + 80));
    if (end - match.index < LONG || isKey) continue;
    strings.set(match.index, text.slice(match.index, end));
    shown += text.slice(from, match.index) + '""'.padEnd(end - match.index);
    from = end;
  }
  return { text: shown + text.slice(from), strings };
}

function stringEnd(text: string, from: number, quote: string): number | undefined {
  for (let at = from; at < text.length; at++) {
    if (text[at] === "\\" && quote[0] === '"') at++;
    else if (text[at] === "\n" && quote.length === 1) return undefined;
    else if (text.startsWith(quote, at)) {
      // A string of several lines may end in one or two quotes of its own.
      for (let own = 0; own < quote.length - 1 && text[at + quote.length] === quote[0]; own++) at++;
      return at + quote.length;
    }
  }
}

/** Cuts a long string into short ones, whose values add up to its own. */
export function shortStrings(written: string): string[] {
  const quote = written[0].repeat(3);
  const body = written.startsWith(quote)
    ? written.slice(3, -3).replace(/^\r?\n/, "")
    : written.slice(1, -1);
  return body.match(PIECE)!.map((piece) => `${quote}\n${piece}${quote}`);
}
