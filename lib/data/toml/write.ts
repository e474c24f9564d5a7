import { ShellError } from "../../diagnostics/error.ts";
import { checkDepth } from "../limits.ts";
import { ExactNumber, isList, isMap, sortedKeys, type Value, type ValueMap } from "../value.ts";
import { type Spelling, textIfStill } from "../structure/spellings.ts";
import { isValid, TABLES, tomlSpellings } from "./read.ts";

const DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[-+]\d\d:\d\d)?)?$/;
const TIME = /^\d\d:\d\d:\d\d(?:\.\d+)?$/;

/** Writes a map as a document. TOML has no null, so a key that holds one is left out. */
export function stringifyToml(value: Value): string {
  if (!isMap(value)) {
    throw new ShellError(
      `a TOML document is a map, not ${isList(value) ? "a list" : "one value"}`,
      {
        hint: "put it under a key first, as in `%{items: $list}`",
      },
    );
  }
  return writeTables(value, []);
}

/** The pairs of the table at `path`, and then the sections of the tables in it. */
export function writeTables(table: ValueMap, path: readonly string[]): string {
  const lines: string[] = [];
  writeTable(table, path, lines);
  return lines.map((line) => line + "\n").join("");
}

function writeTable(table: ValueMap, path: readonly string[], lines: string[]): void {
  checkDepth(path.length + 1);
  const indent = "  ".repeat(path.length);
  const keys = sortedKeys(table).filter((key) => table[key] !== null);
  const sectionsOf = (key: string): readonly ValueMap[] | undefined => {
    const value = table[key];
    if (isMap(value)) return [value];
    const isTables = isList(value) && value.length > 0 && tomlSpellings.styleOf(value) === TABLES;
    return isTables && value.every(isMap) ? value : undefined;
  };
  for (const key of keys) if (!sectionsOf(key)) lines.push(indent + writePair(table, key));
  for (const key of keys) {
    for (const section of sectionsOf(key) ?? []) {
      const name = `[${writeKeys([...path, key])}]`;
      lines.push("", indent + (isList(table[key]) ? `[${name}]` : name));
      writeTable(section, [...path, key], lines);
    }
  }
}

export function writeKeys(keys: readonly string[]): string {
  return keys.map((key) => /^[\w-]+$/.test(key) ? key : writeString(key)).join(".");
}

export function writePair(table: ValueMap, key: string, depth = 1): string {
  return `${writeKeys([key])} = ${writeValue(table[key], tomlSpellings.recall(table, key), depth)}`;
}

/** Writes a value on one line. One that replaces a date or a float is written as such if it can be. */
export function writeValue(value: Value, old?: Spelling, depth = 1): string {
  checkDepth(depth);
  const spelling = textIfStill(old, value);
  if (spelling !== undefined) return spelling;
  if (value === null) throw new ShellError("TOML has no way to write null");
  if (typeof value === "string") {
    return typeof old?.value === "string" && isDateOrTime(value) ? value : writeString(value);
  }
  if (typeof value === "number") return writeNumber(value, isFloat(old));
  if (typeof value === "boolean" || value instanceof ExactNumber) return String(value);
  if (isList(value)) {
    const items = value.map((item, at) =>
      writeValue(item, tomlSpellings.recall(value, at), depth + 1)
    );
    return `[${items.join(", ")}]`;
  }
  const pairs = sortedKeys(value).filter((key) => value[key] !== null)
    .map((key) => writePair(value, key, depth + 1));
  return pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`;
}

function isDateOrTime(text: string): boolean {
  return (DATE.test(text) || TIME.test(text)) && isValid(`v = ${text}`);
}

function isFloat(old?: Spelling): boolean {
  return old !== undefined && typeof old.value !== "string" && /^(?!0x).*[.eEn]/.test(old.text);
}

function writeNumber(number: number, isFloat: boolean): string {
  if (!Number.isFinite(number)) return Number.isNaN(number) ? "nan" : number > 0 ? "inf" : "-inf";
  if (Object.is(number, -0)) return "-0.0";
  const text = String(number);
  return /^-?\d+$/.test(text) && (isFloat || !Number.isSafeInteger(number)) ? `${text}.0` : text;
}

function writeString(text: string): string {
  if (!text.isWellFormed()) throw new ShellError("TOML cannot hold text that is not valid Unicode");
  return JSON.stringify(text).replaceAll("\x7f", "\\u007F");
}
