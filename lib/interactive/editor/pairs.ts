import type { EditBuffer } from "./buffer.ts";

const OPENERS = "([{'\"";
const CLOSERS = ")]}'\"";

/** Types a character, closing a bracket or quote that it opens and stepping over one that it closes. */
export function typeInPairs(buffer: EditBuffer, character: string): void {
  const { text, cursor } = buffer;
  const next = text[cursor] ?? " ";
  if (CLOSERS.includes(character) && next === character) return void buffer.cursor++;
  buffer.type(character);
  const closer = CLOSERS[OPENERS.indexOf(character)];
  const isApostrophe = closer === character && /[\p{L}\p{N}]$/u.test(text.slice(0, cursor));
  if (closer === undefined || isApostrophe || !/[\s)\]}]/.test(next)) return;
  buffer.insert(closer);
  buffer.cursor--;
}
