import { loadToml, type Toml } from "../../deps.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { positionAt } from "../../diagnostics/source.ts";
import {
  type Capacity,
  checkCapacity,
  isStackOverflow,
  MAX_DATA_DEPTH,
  TOO_DEEP,
} from "../limits.ts";
import { malformed } from "../malformed.ts";
import { parseNumber } from "../number.ts";
import { Spellings } from "../structure/spellings.ts";
import { getKey, isList, setKey, type Value, type ValueMap } from "../value.ts";
import { hideLongStrings, shortStrings } from "./long_strings.ts";

const { ParseError, parseTOML } = await loadToml();

/** Dates and numbers have spellings, and a list that was written as `[[tables]]` has a style. */
export const tomlSpellings: Spellings = new Spellings("toml");
export const TABLES = "[[]]";

/** The parser keeps every token with its place, which is about 3 kB for each value. */
const TOML_CAPACITY: Capacity = {
  characters: 10_000_000,
  values: 200_000,
  valuesInSmallMemory: 140_000,
  marks: /(?:[=,] *)?"[^"\n]*"|#.*|[=,[.]/,
};

/** The limits for a document that can be read in parts of about this length. */
const PART_LENGTH = 50_000;
const IN_PARTS_CAPACITY: Capacity = {
  characters: 50_000_000,
  values: 2_000_000,
  marks: TOML_CAPACITY.marks,
};

/** The parser passes the characters of a token as arguments, and the stack holds about this many. */
const LONGEST_TOKEN = "100,000";

type Container = Record<string, Value>;

/** Checks a text, and gives its top-level pairs and tables. Errors point into `written`. */
export function parseStatements(
  text: string,
  origin?: string,
  written: string = text,
): Toml.TOMLTopLevelTable["body"] {
  checkCapacity(text, TOML_CAPACITY, origin);
  try {
    // TOML has no lone CR, but a file with no LF at all plainly ends its lines so.
    return parseTOML(text.includes("\n") ? text : text.replaceAll("\r", "\n"), {
      tomlVersion: "1.1",
    }).body[0].body;
  } catch (error) {
    if (isStackOverflow(error)) {
      throw new ShellError(
        `${TOO_DEEP}, or a TOML value is longer than ${LONGEST_TOKEN} characters`,
      );
    }
    if (!(error instanceof ParseError)) throw error;
    const problem = error.message[0].toLowerCase() + error.message.slice(1);
    throw malformed("TOML", problem, positionAt(written, error.index), origin);
  }
}

/** Reads a TOML document. A date or a time becomes its text. */
export function parseToml(text: string, origin?: string): ValueMap {
  checkCapacity(text, IN_PARTS_CAPACITY, origin);
  return parseInParts(text) ?? parseWhole(text, origin);
}

/**
 * Reads a long run of `[[tables]]`, such as a lock file, a part at a time. Undefined if the parts
 * do not stand alone, or one has a fault: reading it whole then finds the truth.
 */
function parseInParts(text: string): ValueMap | undefined {
  const heading = /^\[\[[\w-]+\]\]\r?$/gm;
  const root: Container = {};
  for (let start = 0; start < text.length;) {
    heading.lastIndex = start + PART_LENGTH;
    const next = heading.exec(text);
    if (next === null && start === 0) return undefined;
    const end = next?.index ?? text.length;
    const part = parsedOrNot(text.slice(start, end));
    if (part === undefined) return undefined;
    for (const [key, value] of Object.entries(part)) {
      const old = getKey(root, key);
      if (old === undefined) {
        setKey(root, key, value);
        tomlSpellings.copy(part, key, root);
      } else if (!isTables(old) || !isTables(value)) return undefined;
      else for (const table of value) old.push(table);
    }
    start = end;
  }
  return root;
}

function isTables(value: Value): value is Value[] {
  return isList(value) && tomlSpellings.styleOf(value) === TABLES;
}

function parsedOrNot(text: string): ValueMap | undefined {
  try {
    return parseWhole(text);
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
  }
}

export function isValid(text: string): boolean {
  return parsedOrNot(text) !== undefined;
}

function parseWhole(text: string, origin?: string): ValueMap {
  const root: Container = {};
  const hidden = hideLongStrings(text);
  const checkDepth = (depth: number, node: Toml.TOMLNode): void => {
    if (depth <= MAX_DATA_DEPTH) return;
    throw malformed("TOML", TOO_DEEP, positionAt(text, node.range[0]), origin);
  };

  function addPair(table: Container, pair: Toml.TOMLKeyValue, depth: number): void {
    const keys = keysOf(pair.key);
    checkDepth(depth + keys.length - 1, pair);
    add(tableAt(table, keys.slice(0, -1)), keys.at(-1)!, pair.value, depth + keys.length);
  }

  function add(
    parent: object,
    key: string | number,
    node: Toml.TOMLContentNode,
    depth: number,
  ): void {
    const written = node.type === "TOMLValue" ? text.slice(...node.range) : "";
    const value = node.type === "TOMLValue"
      ? longString(node.range[0]) ?? scalarOf(node, written)
      : containerOf(node, depth);
    setKey(parent as Container, String(key), value);
    if (node.type !== "TOMLValue" || node.kind === "string" || node.kind === "boolean") return;
    if (node.kind === "integer" && written === String(value)) return;
    tomlSpellings.remember(parent, key, value, written);
  }

  function longString(at: number): string | undefined {
    const written = hidden.strings.get(at);
    return written && shortStrings(written).map((short) => {
      const value = parsedOrNot(`v = ${short}`)?.v;
      if (value !== undefined) return value;
      const problem = "this string holds a bad escape or a control character";
      throw malformed("TOML", problem, positionAt(text, at), origin);
    }).join("");
  }

  function containerOf(node: Toml.TOMLArray | Toml.TOMLInlineTable, depth: number): Value {
    checkDepth(depth, node);
    if (node.type === "TOMLArray") {
      const list: Value[] = [];
      node.elements.forEach((element, at) => add(list, at, element, depth + 1));
      return list;
    }
    const table: Container = {};
    for (const pair of node.body) addPair(table, pair, depth);
    return table;
  }

  for (const statement of parseStatements(hidden.text, origin, text)) {
    if (statement.type === "TOMLKeyValue") addPair(root, statement, 1);
    else {
      const depth = statement.resolvedKey.length + 1;
      checkDepth(depth, statement);
      const table = tableAt(root, statement.resolvedKey);
      for (const pair of statement.body) addPair(table, pair, depth);
    }
  }
  return root;
}

export function keysOf(key: Toml.TOMLKey): string[] {
  return key.keys.map((part) => part.type === "TOMLBare" ? part.name : part.value);
}

/** Finds or makes a table. A number in the path is an index into an array of tables. */
function tableAt(root: Container, path: readonly (string | number)[]): Container {
  let table = root;
  path.forEach((key, at) => {
    if (!Object.hasOwn(table, key)) {
      const child = typeof path[at + 1] === "number" ? [] : {};
      if (Array.isArray(child)) tomlSpellings.setStyle(child, TABLES);
      setKey(table, String(key), child);
    }
    table = table[key] as Container;
  });
  return table;
}

function scalarOf(node: Toml.TOMLValue, written: string): Value {
  if (node.kind === "string" || node.kind === "boolean") return node.value;
  if (node.kind === "integer") return parseNumber(String(node.bigint))!;
  if (node.kind === "float") return parseNumber(written.replaceAll("_", "")) ?? node.value;
  return written.toUpperCase().replace(" ", "T");
}
