import { JsonScanner } from "./scanner.ts";
import { JSON_INDENT } from "./stringify.ts";
import { scalarEnd } from "./tokens.ts";

/** Indents a JSON document and changes nothing else: keys keep their order, numbers their spelling. */
export function indentJson(text: string, origin?: string): Iterable<string> {
  new JsonScanner({ origin }).end(text);
  return indentValid(text);
}

/** The output is handed on in pieces of about this many characters. */
const PIECE_LENGTH = 65_536;

function* indentValid(text: string): Generator<string> {
  let piece = "";
  let lineBreak = "\n";
  let hasJustOpened = false;
  const length = text.trimEnd().length;
  for (let at = 0, end = 1; at < length; at = end++) {
    const character = text[at];
    if (character <= " ") continue;
    const closes = character === "]" || character === "}";
    if (closes) lineBreak = lineBreak.slice(0, -JSON_INDENT.length);
    if (closes !== hasJustOpened) piece += lineBreak;
    hasJustOpened = character === "[" || character === "{";
    if (hasJustOpened) lineBreak += JSON_INDENT;
    if (character === ",") piece += "," + lineBreak;
    else if (character === ":") piece += ": ";
    else if (closes || hasJustOpened) piece += character;
    else piece += text.slice(at, end = scalarEnd(text, at, text.charCodeAt(at)));
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield piece + text.slice(length);
}
