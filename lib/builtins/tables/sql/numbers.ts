/**
 * Cells that look like numbers are compared as numbers, but SQLite would store `007` as 7 and
 * round a 20-digit id. A column with such a cell is kept as text.
 */

const NINE = "9".charCodeAt(0);
const NUMBER = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;

/** A leading zero or plus, or a code such as `12E4`. */
const CODE = /^\s*(?:\+|-?0\d|\d+e\d)/i;

/** A number that is written as a result would write it. */
const PLAIN = /^(?:0|-?[1-9]\d{0,17}|-?(?=.{3,15}$)(?:0|[1-9]\d*)\.\d*[1-9])$/;

/** What storing a cell as a number could lose: its spelling, as for `1.50`, or what it means. */
export function lossAsNumber(cell: string): "spelling" | "meaning" | undefined {
  // Most cells are ruled out by their first character.
  if (!(cell.charCodeAt(0) <= NINE) || PLAIN.test(cell) || !NUMBER.test(cell)) return undefined;
  const isCode = CODE.test(cell) || isBeyond64Bits(cell) || !Number.isFinite(Number(cell));
  return isCode ? "meaning" : "spelling";
}

export function isBeyond64Bits(text: string): boolean {
  if (text.length < 19 || !/^\s*-?\d+\s*$/.test(text)) return false;
  return text.length > 40 || BigInt.asIntN(64, BigInt(text)) !== BigInt(text);
}
