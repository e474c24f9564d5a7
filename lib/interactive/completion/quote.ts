/** Anything else may mean something to the parser, or be taken for a glob. */
const SPECIAL = /[^\p{L}\p{M}\p{N}\p{So}_./,+:=@%^-]|^[=@%]|^[-+/:]=/gu;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/**
 * Writes text so that the parser reads it as one word with just that value. Backslashes are used,
 * not quotes, so that typing can go on after a folder's name.
 */
export function quote(text: string): string {
  return text.replace(SPECIAL, (special) => ESCAPES[special] ?? `\\${special}`);
}
