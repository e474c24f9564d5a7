/**
 * Finds where each JSON token ends. Every function takes the offset of a token's first character
 * and gives the offset past its last. For a bad token it gives `~offset` of the first character
 * that is wrong, which is the length of the text when the token is only cut short.
 */

export function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) return at + 1;
    if (code < 0x20) return ~at;
    if (code === 0x5c) {
      at = escapeLast(text, at + 1);
      if (at < 0) return at;
    }
  }
  return ~text.length;
}

/** The offset of an escape's last character, given that of the one after its backslash. */
function escapeLast(text: string, start: number): number {
  if (start === text.length) return ~start;
  if (text[start] !== "u") return '"\\/bfnrt'.includes(text[start]) ? start : ~start;
  for (let at = start + 1; at <= start + 4; at++) {
    if (at === text.length || !"0123456789abcdefABCDEF".includes(text[at])) return ~at;
  }
  return start + 4;
}

export function numberEnd(text: string, start: number): number {
  let at = text.charCodeAt(start) === 0x2d ? start + 1 : start;
  at = codeAt(text, at) === 0x30 ? at + 1 : digitsEnd(text, at);
  if (at > 0 && codeAt(text, at) === 0x2e) at = digitsEnd(text, at + 1);
  if (at < 0 || (codeAt(text, at) | 0x20) !== 0x65) return at;
  const sign = codeAt(text, at + 1);
  return digitsEnd(text, sign === 0x2b || sign === 0x2d ? at + 2 : at + 1);
}

function digitsEnd(text: string, start: number): number {
  let at = start;
  while (isDigit(codeAt(text, at))) at++;
  return at === start ? ~at : at;
}

function wordEnd(text: string, start: number, word: string): number {
  for (let at = 1; at < word.length; at++) {
    if (codeAt(text, start + at) !== word.charCodeAt(at)) return ~(start + at);
  }
  return start + word.length;
}

/** The end of the string, number, boolean or null whose first character is `code`. */
export function scalarEnd(text: string, start: number, code: number): number {
  if (code === 0x22) return stringEnd(text, start);
  if (isDigit(code) || code === 0x2d) return numberEnd(text, start);
  if (code === 0x74) return wordEnd(text, start, "true");
  if (code === 0x66) return wordEnd(text, start, "false");
  return code === 0x6e ? wordEnd(text, start, "null") : ~start;
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Reading past the end of a string would make V8 throw away its optimised code. */
function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

// Every repeat of a group is bounded, which bounds the work and the stack of a match that fails.
const SPACE = "[ \\n\\r\\t]*";
const PLAIN = '[^"\\\\\\0-\\x1f]*';
const STRING = `"${PLAIN}(?:\\\\(?:["\\\\/bfnrt]|u[\\da-fA-F]{4})${PLAIN}){0,20}"`;
const SCALAR = `${STRING}|-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:[eE][-+]?\\d+)?|true|false|null`;

function containerOf(value: string): string {
  const pair = `${STRING}${SPACE}:${SPACE}(?:${value})${SPACE}(?:,${SPACE}(?=")|(?=\\}))`;
  const item = `(?:${value})${SPACE}(?:,${SPACE}(?![\\]\\s])|(?=\\]))`;
  return `\\{${SPACE}(?:${pair}){0,100}\\}|\\[${SPACE}(?:${item}){0,100}\\]`;
}

/** How deep a container that {@link smallContainerEnd} takes may be. */
export const SMALL_DEPTH = 2;
const SMALL_CONTAINER = new RegExp(containerOf(`${SCALAR}|${containerOf(SCALAR)}`), "y");

/**
 * The end of a list or map that is valid, whole, small and shallow, as most records are; else -1.
 * V8 compiles the pattern to code that is several times faster than a loop over the tokens.
 */
export function smallContainerEnd(text: string, start: number): number {
  SMALL_CONTAINER.lastIndex = start;
  return SMALL_CONTAINER.test(text) ? SMALL_CONTAINER.lastIndex : -1;
}
