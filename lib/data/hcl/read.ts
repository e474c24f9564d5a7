import { type Capacity, checkCapacity } from "../limits.ts";
import { parseNumber } from "../number.ts";
import { getKey, isMap, setKey, type Value, type ValueMap } from "../value.ts";
import { Cursor } from "./cursor.ts";

const HCL_CAPACITY: Capacity = { characters: 5_000_000, values: 1_000_000, marks: /[=,{[]/ };

const NAME = /[\p{L}\p{N}_][\p{L}\p{N}_.-]*/uy;

/**
 * Reads HCL in the shape that its first version decodes to: each block, label and object is a list
 * of maps. An expression that is not a literal becomes the string `${expression}`.
 */
export function parseHcl(text: string, origin?: string): ValueMap {
  checkCapacity(text, HCL_CAPACITY, origin);
  const cursor = new Cursor(text, origin);
  const body = readBody(cursor);
  if (cursor.next !== undefined) cursor.expected("a name");
  return body;
}

/** Reads attributes and blocks up to a `}` or the end. */
function readBody(cursor: Cursor): ValueMap {
  const body: Record<string, Value> = {};
  for (cursor.skipSpace(true); (cursor.next ?? "}") !== "}"; cursor.skipSpace(true)) {
    const start = cursor.at;
    const name = readName(cursor, "a name");
    const value = cursor.take(/[=:]/y) === null ? readBlock(cursor) : readValue(cursor, false);
    const earlier = getKey(body, name);
    if (earlier === undefined) setKey(body, name, isMap(value) ? [value] : value);
    else if (Array.isArray(earlier) && isMap(value)) earlier.push(value);
    else cursor.fail(`\`${name}\` is set twice`, start);
    cursor.skipSpace(false);
    cursor.take(/,/y);
  }
  return body;
}

function readName(cursor: Cursor, expected: string): string {
  const name = cursor.next === '"'
    ? cursor.quoted()
    : cursor.take(NAME)?.[0] ?? cursor.take(/\([^()\n]+\)/y)?.[0].replace(/^\((.*)\)$/, "${$1}");
  if (name === undefined) cursor.expected(expected);
  cursor.skipSpace(false);
  return name;
}

/** Reads what follows a block's name: any labels, and then its body. */
function readBlock(cursor: Cursor): ValueMap {
  cursor.skipSpace(true);
  if (cursor.next === "{") return readObject(cursor);
  const label = readName(cursor, "`=`, a label or `{`");
  return { [label]: [cursor.nested(2, () => readBlock(cursor))] };
}

function readObject(cursor: Cursor): ValueMap {
  cursor.at++;
  const body = cursor.nested(2, () => readBody(cursor));
  if (cursor.take(/\}/y) === null) cursor.expected("`}`");
  return body;
}

function readValue(cursor: Cursor, inList: boolean): Value {
  cursor.skipSpace(inList);
  const start = cursor.at;
  if (cursor.atExpressionEnd()) cursor.expected("a value");
  const heredoc = cursor.heredoc();
  if (heredoc !== undefined) return heredoc;
  const literal = readLiteral(cursor);
  const literalEnd = cursor.at;
  if (literal !== undefined && !inList && startsAttribute(cursor)) return literal;
  const end = cursor.skipExpression(inList);
  if (literal !== undefined && end === literalEnd) return literal;
  return `\${${cursor.text.slice(start, end)}}`;
}

/** The first version of HCL lets attributes share a line. */
function startsAttribute(cursor: Cursor): boolean {
  const start = cursor.at;
  const found = cursor.take(/[ \t]+[a-z_][\w-]*[ \t]*=(?!=)/iy) !== null;
  cursor.at = start;
  return found;
}

function readLiteral(cursor: Cursor): Value | undefined {
  const start = cursor.at;
  if (cursor.take(/[[{]\s*for\s+[\w-]+\s*(?:,|\sin\b)/y) !== null) {
    cursor.at = start;
    return undefined;
  }
  if (cursor.next === '"') return cursor.quoted();
  if (cursor.next === "{") return readObject(cursor);
  if (cursor.next === "[") return cursor.nested(1, () => readList(cursor));
  const word = cursor.take(
    /(?:true|false|null|0x[\da-fA-F]{1,16}|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)\b/y,
  )?.[0];
  if (word === undefined) return undefined;
  if (/^-?0\d/.test(word)) return word;
  return parseNumber(word.startsWith("0x") ? String(BigInt(word)) : word) ?? JSON.parse(word);
}

function readList(cursor: Cursor): Value[] {
  const list: Value[] = [];
  cursor.at++;
  for (cursor.skipSpace(true); cursor.take(/\]/y) === null; cursor.skipSpace(true)) {
    list.push(readValue(cursor, true));
    cursor.skipSpace(true);
    if (cursor.take(/,|(?=\])/y) === null) cursor.expected("`,` or `]`");
  }
  return list;
}
