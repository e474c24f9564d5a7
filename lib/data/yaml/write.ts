import { checkDepth } from "../limits.ts";
import { type Spelling, textIfStill } from "../structure/spellings.ts";
import { compareText, isList, isMap, type Value, type ValueMap } from "../value.ts";
import { DOCUMENTS, yamlSpellings } from "./read.ts";
import { doubleQuote, fitsBlock, looksTypedAlike, writeScalar } from "./scalars.ts";

type Collection = readonly Value[] | ValueMap;

export interface YamlStyle {
  /** The indentation of each level, which a list under a key may go without. */
  readonly step: number;
  readonly indentsLists: boolean;
  /** Text of several lines is written under a `|`, and not in quotes. */
  readonly usesBlocks: boolean;
}

const AFRESH: YamlStyle = { step: 4, indentsLists: true, usesBlocks: true };

/** A key may be this long before it needs the `? key` form. */
const LONGEST_SIMPLE_KEY = 1000;

/** Writes block YAML with sorted keys. A list that was read from several documents goes back so. */
export function stringifyYaml(value: Value): string {
  return new YamlWriter().document(value) + "\n";
}

export function isDocuments(value: Value): value is readonly Value[] {
  return isList(value) && yamlSpellings.styleOf(value) === DOCUMENTS;
}

/**
 * Lays values out. Each method's text starts where the caller stands, and ends no line. `old` is
 * how the value in that place was spelt.
 */
export class YamlWriter {
  constructor(private readonly style: YamlStyle = AFRESH) {}

  document(value: Value, old?: Spelling): string {
    if (!hasEntries(value)) return this.#inline(value, this.style.step, old);
    if (isDocuments(value) && value.length > 1) {
      return value.map((item, at) => this.document(item, spelt(value, at))).join("\n---\n");
    }
    return tagOf(value, "\n") + this.entries(value, 0);
  }

  /** The entries of a collection, whose dashes or keys stand at `column`. */
  entries(value: Collection, column: number, depth = 1): string {
    checkDepth(depth);
    const lines = isList(value)
      ? value.map((item, at) => "-" + this.afterDash(item, column, spelt(value, at), depth))
      : Object.keys(value).sort(compareKeys).map((key) =>
        writeKey(value, key, column) + this.afterColon(value[key], column, spelt(value, key), depth)
      );
    return lines.join("\n" + " ".repeat(column));
  }

  /** What follows the `-` at `column`. */
  afterDash(value: Value, column: number, old?: Spelling, depth = 1): string {
    if (!hasEntries(value)) return " " + this.#inline(value, column + 2, old);
    if (tagOf(value, " ") !== "") return this.#below(value, column + 2, depth);
    return " " + this.entries(value, column + 2, depth + 1);
  }

  /** What follows the `:` of a key that starts at `column`. */
  afterColon(value: Value, column: number, old?: Spelling, depth = 1): string {
    const { step, indentsLists } = this.style;
    const inner = (Math.floor(column / step) + 1) * step;
    if (!hasEntries(value)) return " " + this.#inline(value, inner, old);
    return this.#below(value, isList(value) && !indentsLists ? column : inner, depth);
  }

  #below(value: Collection, column: number, depth: number): string {
    return ` ${tagOf(value, "")}`.trimEnd() + "\n" + " ".repeat(column) +
      this.entries(value, column, depth + 1);
  }

  #inline(value: Value, column: number, old?: Spelling): string {
    if (isList(value) || isMap(value)) return writeFlow(value);
    const isBlock = this.style.usesBlocks && typeof value === "string" && fitsBlock(value);
    return spellingFor(value, old) ?? (isBlock ? writeBlock(value, column) : writeScalar(value));
  }
}

/** Writes a value on one line, as it may stand inside `[ ]` or `{ }`. */
export function writeFlow(value: Value, old?: Spelling): string {
  if (isList(value)) return `${tagOf(value, " ")}[${writeFlowEntries(value).join(", ")}]`;
  if (isMap(value)) return `${tagOf(value, " ")}{${writeFlowEntries(value).join(", ")}}`;
  const spelling = spellingFor(value, old);
  if (typeof value !== "string" || !/^$|[,[\]{}:?]/.test(value)) {
    return spelling ?? writeScalar(value);
  }
  const tag = spelling?.startsWith("!") ? `${spelling.split(" ", 1)[0]} ` : "";
  return tag + doubleQuote(value);
}

export function writeFlowEntries(value: Collection): string[] {
  if (isList(value)) return value.map((item, at) => writeFlow(item, spelt(value, at)));
  return Object.keys(value).sort(compareKeys).map((key) =>
    `${writeFlow(key)}: ${writeFlow(value[key], spelt(value, key))}`
  );
}

export function hasEntries(value: Value): value is Collection {
  return isList(value) ? value.length > 0 : isMap(value) && Object.keys(value).length > 0;
}

function spelt(container: Collection, key: string | number): Spelling | undefined {
  return yamlSpellings.recall(container, key);
}

/** A value keeps its own spelling. And `0600` in the place of a bare `0644` is bare too. */
function spellingFor(value: Value, old?: Spelling): string | undefined {
  const wasBare = old !== undefined && old.text === old.value;
  if (wasBare && typeof value === "string" && looksTypedAlike(old.text, value)) return value;
  return textIfStill(old, value);
}

/** A collection's tag with `after` it, or nothing. */
function tagOf(value: Collection, after: string): string {
  const style = yamlSpellings.styleOf(value);
  return style === undefined || style === DOCUMENTS ? "" : style + after;
}

function writeKey(map: ValueMap, key: string, column: number): string {
  const text = yamlSpellings.textOfKey(map, key) ?? writeScalar(key);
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
