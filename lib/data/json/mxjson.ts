import { positionAt } from "../../diagnostics/source.ts";
import { malformed } from "../malformed.ts";
import type { Value } from "../value.ts";
import { parseJson } from "./parse.ts";

/**
 * Reads the JSON that builtins take as a parameter. It may have `#` comments, and strings in
 * parentheses or single quotes, which need no escapes: `{ "Read": ({ out hi }) }`.
 */
export function parseMxJson(text: string): Value {
  const special = /"[^"\\]*(?:\\.[^"\\]*)*"?|#.*|'[^']*'|\(/g;
  let json = "";
  let done = 0;
  for (let match; (match = special.exec(text)) !== null; done = special.lastIndex) {
    if (match[0] === "(") special.lastIndex = parenthesesEnd(text, match.index);
    const written = text.slice(match.index, special.lastIndex);
    json += text.slice(done, match.index);
    if (written[0] === '"') json += written;
    // The line breaks are put back after the string, so that errors name the right line.
    else if (written[0] !== "#") {
      json += JSON.stringify(written.slice(1, -1)) + written.replace(/[^\n]/g, "");
    }
  }
  return parseJson(json + text.slice(done));
}

function parenthesesEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at + 1;
  }
  throw malformed("JSON", "this `(` is never closed", positionAt(text, start));
}
