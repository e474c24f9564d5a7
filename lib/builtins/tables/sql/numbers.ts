/**
 * Cells that look like numbers are compared as numbers, but SQLite would store `007` as 7 and
 * round a 20-digit id. A column with such a cell is kept as text, and queries are adjusted to it.
 */
import { COMPARISONS, edited, type Token, tokensOf } from "./tokens.ts";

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

function isBeyond64Bits(text: string): boolean {
  if (text.length < 19 || !/^\s*-?\d+\s*$/.test(text)) return false;
  return text.length > 40 || BigInt.asIntN(64, BigInt(text)) !== BigInt(text);
}

/**
 * Makes `month > 9` and `month IN (1, 2)` compare numbers even if `month` is text: SQLite does so
 * when the other side is a cast, but not when it is a bare number.
 */
export function comparingNumbers(sql: string): string {
  const tokens = withSigns(tokensOf(sql));
  const edits: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const [before, next] = [tokens[at - 1]?.word, tokens[at + 1]?.word];
    if (token.word === "(" && before === "IN") {
      const close = tokens.findIndex(({ word }, place) => place > at && word === ")");
      const items = tokens.slice(at + 1, close).filter(({ word }) => word !== ",");
      if (close === -1 || items.length === 0 || !items.every(({ text }) => NUMBER.test(text))) {
        continue;
      }
      at = close;
      edits.push({ ...token, end: tokens[close].end, text: list(items.map(({ text }) => text)) });
    } else if (NUMBER.test(token.text)) {
      const endsRange = before === "AND" && tokens[at - 3]?.word === "BETWEEN";
      if (COMPARISONS.has(before) || COMPARISONS.has(next) || endsRange) {
        edits.push({ ...token, text: operand(token.text) });
      }
    }
  }
  return edited(sql, edits);
}

/** Joins each minus that can only be a sign to its number. */
function withSigns(tokens: Iterable<Token>): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    const before = joined.at(-2)?.word ?? "";
    const isSigned = joined.at(-1)?.text === "-" && NUMBER.test(token.text) &&
      (COMPARISONS.has(before) || ["(", ",", "AND"].includes(before));
    joined.push(
      isSigned ? { ...token, start: joined.pop()!.start, text: `-${token.text}` } : token,
    );
  }
  return joined;
}

function list(numbers: readonly string[]): string {
  if (numbers.some(isBeyond64Bits)) return `(${numbers.map((number) => `'${number}'`)})`;
  const rows = numbers.map((number) => `(${number})`);
  return `(SELECT CAST(column1 AS NUMERIC) FROM (VALUES ${rows}))`;
}

function operand(number: string): string {
  if (isBeyond64Bits(number)) return `'${number}'`;
  return `CAST(${number} AS NUMERIC)`;
}
