/** SQLite compares a text column with a cast as numbers, but with any other number as text. */

import { isBeyond64Bits } from "./numbers.ts";
import {
  ARITHMETIC,
  COMPARISONS,
  edited,
  type NestedToken,
  type Piece,
  tokensOf,
} from "./tokens.ts";

const LITERAL = /^[+-]?\.?\d/;

/** An operand with one of these at its top may be text, or has no end that is easy to find. */
const UNSURE = new Set(
  "CASE NOT EXISTS OVER FILTER COLLATE SELECT WITH VALUES | -> ->>".split(" "),
);

/** Makes `month > 9`, `month > 4 + 5` and `month IN (1, 2)` compare numbers if `month` is text. */
export function comparingNumbers(sql: string): string {
  const tokens = withSigns(tokensOf(sql));
  const rightSides = startsOfRightSides(tokens);
  const edits: Piece[] = [];
  const insert = (at: number, text: string): number => edits.push({ start: at, end: at, text });
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const last = rightSides.has(token) ? lastOfArithmetic(tokens, at) : undefined;
    if (last !== undefined) {
      insert(token.start, " CAST(");
      insert(last.end, " AS NUMERIC)");
    } else if (token.word === "(" && tokens[at - 1]?.word === "IN") {
      const close = tokens.findIndex(({ word }, place) => place > at && word === ")");
      const items = tokens.slice(at + 1, close).flatMap(({ text }) => text === "," ? [] : text);
      if (close === -1 || items.length === 0 || !items.every((item) => LITERAL.test(item))) {
        continue;
      }
      at = close;
      edits.push({ ...token, end: tokens[close].end, text: list(items) });
    } else if (LITERAL.test(token.text)) {
      const isCompared = rightSides.has(token) || COMPARISONS.has(tokens[at + 1]?.word);
      if (isCompared) edits.push({ ...token, text: operand(token.text) });
    }
  }
  return edited(sql, edits);
}

/** Joins each plus or minus that can only be a sign to its number. */
function withSigns(tokens: readonly NestedToken[]): NestedToken[] {
  const joined: NestedToken[] = [];
  for (const token of tokens) {
    const [before, sign] = [joined.at(-2)?.word ?? "", joined.at(-1)?.text];
    const isSigned = (sign === "-" || sign === "+") && LITERAL.test(token.text) &&
      (COMPARISONS.has(before) || ["(", ",", "AND"].includes(before));
    joined.push(
      isSigned ? { ...token, start: joined.pop()!.start, text: sign + token.text } : token,
    );
  }
  return joined;
}

/** What follows a comparison or the `AND` of a `BETWEEN`, and the parentheses that open there. */
function startsOfRightSides(tokens: readonly NestedToken[]): Set<NestedToken> {
  const starts = new Set<NestedToken>();
  const depthsInBetween = new Set<number>();
  tokens.forEach((token, at) => {
    const { word, depth } = token;
    if (word === "BETWEEN") depthsInBetween.add(depth);
    const endsRange = word === "AND" && depthsInBetween.delete(depth);
    if (COMPARISONS.has(word) || endsRange || (word === "(" && starts.has(token))) {
      starts.add(tokens[at + 1]);
    }
  });
  return starts;
}

/** The last token of the operand that starts at `first`, if that is surely worked out as a number. */
function lastOfArithmetic(tokens: readonly NestedToken[], first: number): NestedToken | undefined {
  const top = tokens[first].depth;
  let [wantsTerm, isArithmetic] = [true, false];
  let at = first;
  for (; tokens[at]?.depth >= top; at++) {
    const { word, depth, end } = tokens[at];
    if (depth > top) continue;
    if (UNSURE.has(word) && (wantsTerm || word !== "NOT")) return undefined;
    const isOperator = ARITHMETIC.includes(word);
    if (!wantsTerm && !isOperator && !["(", ")", "."].includes(word)) break;
    // A plus that is a sign leaves text as it is.
    isArithmetic ||= isOperator && !(wantsTerm && word === "+");
    const opensBlob = word === "X" && tokens[at + 1]?.text[0] === "'" &&
      tokens[at + 1].start === end;
    wantsTerm = isOperator || word === "." || word === "~" || opensBlob;
  }
  return isArithmetic ? tokens[at - 1] : undefined;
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
