import { checkDepth } from "../limits.ts";
import { compareText, isList, isMap, type Value, type ValueMap } from "../value.ts";
import { DOCUMENTS, yamlSpellings } from "./read.ts";
import { doubleQuote, fitsBlock, writeScalar } from "./scalars.ts";

/** A key may be this long before it needs the `? key` form. */
const LONGEST_SIMPLE_KEY = 1000;

/** Writes block YAML with sorted keys. A list that was read from several documents goes back so. */
export function stringifyYaml(value: Value): string {
  if (isList(value) && yamlSpellings.styleOf(value) === DOCUMENTS) {
    return value.map((document) => stringifyYaml(document)).join("---\n");
  }
  return new YamlWriter().document(value) + "\n";
}

/** Lays values out. Each method's text starts where the caller stands, and ends no line. */
export class YamlWriter {
  /** `step` is the indentation of each level. */
  constructor(private readonly step = 4) {}

  document(value: Value): string {
    if (!hasEntries(value)) return this.#inline(value, this.step);
    const tag = yamlSpellings.styleOf(value);
    return (tag === undefined ? "" : `${tag}\n`) + this.entries(value, 0);
  }

  /** The entries of a collection, whose dashes or keys stand at `column`. */
  entries(value: readonly Value[] | ValueMap, column: number, depth = 1): string {
    checkDepth(depth);
    const lines = isList(value)
      ? value.map((item, at) => "-" + this.afterDash(item, column, depth, spelt(value, at, item)))
      : Object.keys(value).sort(compareKeys).map((key) =>
        writeKey(key, column) +
        this.afterColon(value[key], column, depth, spelt(value, key, value[key]))
      );
    return lines.join("\n" + " ".repeat(column));
  }

  /** What follows the `-` at `column`. */
  afterDash(value: Value, column: number, depth = 1, spelling?: string): string {
    if (!hasEntries(value)) return " " + (spelling ?? this.#inline(value, column + 2));
    if (yamlSpellings.styleOf(value) !== undefined) return this.#below(value, column + 2, depth);
    return " " + this.entries(value, column + 2, depth + 1);
  }

  /** What follows the `:` of a key that starts at `column`. */
  afterColon(value: Value, column: number, depth = 1, spelling?: string): string {
    const inner = (Math.floor(column / this.step) + 1) * this.step;
    if (!hasEntries(value)) return " " + (spelling ?? this.#inline(value, inner));
    return this.#below(value, inner, depth);
  }

  #below(value: readonly Value[] | ValueMap, column: number, depth: number): string {
    const tag = yamlSpellings.styleOf(value);
    return (tag === undefined || tag === DOCUMENTS ? "" : ` ${tag}`) + "\n" + " ".repeat(column) +
      this.entries(value, column, depth + 1);
  }

  #inline(value: Value, column: number): string {
    if (isList(value)) return "[]";
    if (isMap(value)) return "{}";
    return typeof value === "string" && fitsBlock(value)
      ? writeBlock(value, column)
      : writeScalar(value);
  }
}

/** Writes a value on one line, as it may stand inside `[ ]` or `{ }`. */
export function writeFlow(value: Value): string {
  if (isList(value)) return `[${value.map(writeFlow).join(", ")}]`;
  if (isMap(value)) {
    const pairs = Object.keys(value).sort(compareKeys).map((key) => writeFlowPair(key, value[key]));
    return `{${pairs.join(", ")}}`;
  }
  const needsQuotes = typeof value === "string" && /[,[\]{}:?]/.test(value);
  return needsQuotes ? doubleQuote(value) : writeScalar(value);
}

export function writeFlowPair(key: string, value: Value): string {
  return `${writeFlow(key)}: ${writeFlow(value)}`;
}

export function hasEntries(value: Value): value is readonly Value[] | ValueMap {
  return isList(value) ? value.length > 0 : isMap(value) && Object.keys(value).length > 0;
}

function spelt(container: object, key: string | number, value: Value): string | undefined {
  return yamlSpellings.textOf(container, key, value);
}

function writeKey(key: string, column: number): string {
  const text = writeScalar(key);
  return text.length > LONGEST_SIMPLE_KEY ? `? ${text}\n${" ".repeat(column)}:` : `${text}:`;
}

function writeBlock(text: string, column: number): string {
  const chomping = text.endsWith("\n\n") ? "+" : text.endsWith("\n") ? "" : "-";
  const lines = (chomping === "-" ? text : text.slice(0, -1)).split("\n");
  const indent = " ".repeat(column);
  return `|${chomping}\n${lines.map((line) => line === "" ? "" : indent + line).join("\n")}`;
}

/** Byte order, except that letters come last and runs of digits are numbers: `a9` is before `a10`. */
function compareKeys(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [aIsLetter, bIsLetter] = [a, b].map((key) => /\p{L}/u.test(key[at] ?? ""));
  if (aIsLetter !== bIsLetter && at < Math.min(a.length, b.length) && !/\d/.test(a[at - 1] ?? "")) {
    return aIsLetter ? 1 : -1;
  }
  while (at > 0 && /\d/.test(a[at - 1])) at--;
  const [left, right] = [a, b].map((key) => /^\d*/.exec(key.slice(at))![0]);
  if (left === "" || right === "") return compareText(a, b);
  return Number(left) - Number(right) || compareText(a, b);
}
