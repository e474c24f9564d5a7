import { type Capacity, checkCapacity } from "../limits.ts";
import { parseNumber } from "../number.ts";
import { getKey, isMap, setKey, type Value, type ValueMap } from "../value.ts";
import { Cursor } from "./cursor.ts";

const HCL_CAPACITY: Capacity = { characters: 5_000_000, values: 1_000_000, marks: /[=,{[]/ };

/** The first version also lets a name hold dots, and start with a digit. */
const NAME = /\p{ID_Continue}[\p{ID_Continue}.-]*/uy;
const WORD = /(?:true|false|null|0x[\da-fA-F]{1,16}|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)\b/y;
const FOR = /for\s+[\p{ID_Continue}-]+\s*(?:,|\sin\b)/uy;
/** The first version lets attributes share a line. */
const NEXT_ATTRIBUTE = /[ \t]+[a-z_][\w-]*[ \t]*=(?!=)/iy;

/**
 * Reads HCL in the shape that its first version decodes to: each block, label and object is a list
 * of maps. An expression that is not a literal becomes the string `${expression}`.
 */
export function parseHcl(text: string, origin?: string): ValueMap {
  checkCapacity(text, HCL_CAPACITY, origin);
  const cursor = new Cursor(text, origin);
  const body = readBody(cursor, false);
  if (cursor.next !== undefined) cursor.expected("a name");
  return body;
}

/** Reads attributes and blocks up to a `}` or the end. Only an object may repeat a key. */
function readBody(cursor: Cursor, isObject: boolean): ValueMap {
  const body: Record<string, Value> = {};
  for (cursor.skipSpace(true); (cursor.next ?? "}") !== "}"; cursor.skipSpace(true)) {
    const start = cursor.at;
    const name = isObject ? readKey(cursor) : readName(cursor, "a name");
    const value = cursor.take(/[=:]/y) === null ? readBlock(cursor) : readValue(cursor, false);
    const earlier = getKey(body, name);
    if (Array.isArray(earlier) && isMap(value)) earlier.push(value);
    else if (earlier === undefined || isObject) setKey(body, name, isMap(value) ? [value] : value);
    else cursor.fail(`\`${name}\` is set twice`, start);
    cursor.skipSpace(false);
    cursor.take(/,/y);
  }
  return body;
}

function readName(cursor: Cursor, expected: string): string {
  const name = cursor.next === '"' ? cursor.quoted() : cursor.take(NAME)?.[0];
  if (name === undefined) cursor.expected(expected);
  cursor.skipSpace(false);
  return name;
}

/** The key of an object may be an expression, such as `(var.name)` or `lower(name)`. */
function readKey(cursor: Cursor): string {
  const isExpression = cursor.peek(() => {
    cursor.take(NAME);
    return cursor.take(/[-([]/y) !== null;
  });
  if (!isExpression) return readName(cursor, "a name");
  return `\${${cursor.keyExpression().replace(/^\(([^()]*)\)$/, "$1")}}`;
}

/** Reads what follows a block's name: any labels, and then its body. */
function readBlock(cursor: Cursor): ValueMap {
  const { at } = cursor;
  cursor.skipSpace(true);
  if (cursor.next === "{") return readBraces(cursor, false);
  // Labels stay on the name's line, or any stray words would be read as a block.
  cursor.at = at;
  const label = readName(cursor, "`=`, a label or `{`");
  return { [label]: [cursor.nested(2, () => readBlock(cursor))] };
}

function readBraces(cursor: Cursor, isObject: boolean): ValueMap {
  cursor.at++;
  const body = cursor.nested(2, () => readBody(cursor, isObject));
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
  const isWhole = !inList && cursor.peek(() => cursor.take(NEXT_ATTRIBUTE)) !== null;
  if (literal !== undefined && isWhole) return literal;
  const end = cursor.skipExpression(inList);
  if (literal !== undefined && end === literalEnd) return literal;
  return `\${${cursor.text.slice(start, end)}}`;
}

function startsFor(cursor: Cursor): boolean {
  return cursor.peek(() => {
    if (cursor.take(/[[{]/y) === null) return false;
    cursor.skipSpace(true);
    return cursor.take(FOR) !== null;
  });
}

function readLiteral(cursor: Cursor): Value | undefined {
  if (startsFor(cursor)) return undefined;
  if (cursor.next === '"') return cursor.quoted();
  if (cursor.next === "{") return readBraces(cursor, true);
  if (cursor.next === "[") return cursor.nested(1, () => readList(cursor));
  const word = cursor.take(WORD)?.[0];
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
