<<<<<<< Updated upstream
import { positionAt } from "../../diagnostics/source.ts";
import { malformed } from "../malformed.ts";
=======
>>>>>>> Stashed changes
import type { Value } from "../value.ts";
import { parseJson } from "./parse.ts";

/**
<<<<<<< Updated upstream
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
=======
 * Reads the JSON that describes a test, a setting or a completion. It may also have `#` comments,
 * and strings written in parentheses, which suit code and patterns: `{ "Block": ({ out hi }) }`.
 */
export function parseMxJson(text: string): Value {
  const special = /"(?:[^"\\]|\\.)*"|#.*|\(/g;
  let json = "";
  let at = 0;
  for (let match = special.exec(text); match !== null; match = special.exec(text)) {
    if (match[0][0] === '"') continue;
    json += text.slice(at, match.index);
    at = special.lastIndex;
    if (match[0] !== "(") continue;
    const close = closingParenthesis(text, at);
    // Left in place, the parenthesis becomes the JSON parser's error.
    if (close === -1) return parseJson(`${json}(`);
    json += JSON.stringify(text.slice(at, close));
    at = special.lastIndex = close + 1;
  }
  return parseJson(json + text.slice(at));
}

function closingParenthesis(text: string, from: number): number {
  for (let at = from, depth = 1; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at;
  }
  return -1;
>>>>>>> Stashed changes
}
