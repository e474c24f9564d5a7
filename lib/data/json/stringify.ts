import { ShellError } from "../../diagnostics/error.ts";
import { MAX_VALUE_SIZE, tooLargeToWrite } from "../growth.ts";
import { checkDepth } from "../limits.ts";
import { formatNumber } from "../number.ts";
import { compareText, ExactNumber, isList, type Value, type ValueMap } from "../value.ts";

export const JSON_INDENT = "    ";

/** Until they are joined, the items of a list take several times the memory of their text. */
const ITEMS_PER_JOIN = 4096;

/** Writes JSON with its keys sorted: on one line, or `pretty`, indented by four. */
export function stringifyJson(value: Value, pretty = false): string {
  if (typeof value !== "object" || value === null) return writeScalar(value);
  return new JsonWriter(pretty).write(value, 0);
}

/** The keys of a map as it holds them, and then as they are written. */
interface Shape {
  readonly keys: readonly string[];
  readonly sorted: readonly string[];
  readonly labels: readonly string[];
}

/** Writes many values, and sorts and quotes the keys only once for a run of similar maps. */
export class JsonWriter {
  readonly #shapes: Shape[] = [];

  constructor(private readonly pretty: boolean) {}

  /** Writes a value that stands inside `depth` containers. */
  write(value: Value, depth: number): string {
    if (typeof value !== "object" || value === null) return writeScalar(value);
    if (value instanceof ExactNumber) return value.text;
    checkDepth(depth + 1);
    return isList(value) ? this.#writeList(value, depth) : this.#writeMap(value, depth);
  }

  #writeList(list: readonly Value[], depth: number): string {
    if (list.length === 0) return "[]";
    const inside = this.#lineBreak(depth + 1);
    const comma = "," + inside;
    let text = "[";
    for (let from = 0, length = 0; from < list.length; from += ITEMS_PER_JOIN) {
      const items = new Array<string>(Math.min(ITEMS_PER_JOIN, list.length - from));
      for (let at = 0; at < items.length; at++) {
        length += (items[at] = this.write(list[from + at], depth + 1)).length;
        if (length > MAX_VALUE_SIZE) throw tooLargeToWrite();
      }
      text += (from === 0 ? inside : comma) + items.join(comma);
    }
    return `${text}${this.#lineBreak(depth)}]`;
  }

  #writeMap(map: ValueMap, depth: number): string {
    const { sorted, labels } = this.#shapeOf(map, depth);
    if (sorted.length === 0) return "{}";
    // Joined rather than added up: a rope of pieces takes several times the memory of its text.
    const pieces = new Array<string>(sorted.length * 2 + 1);
    for (let at = 0; at < sorted.length; at++) {
      pieces[at * 2] = labels[at];
      pieces[at * 2 + 1] = this.write(map[sorted[at]], depth + 1);
    }
    pieces[sorted.length * 2] = this.#lineBreak(depth) + "}";
    return pieces.join("");
  }

  #shapeOf(map: ValueMap, depth: number): Shape {
    const keys = Object.keys(map);
    const last = this.#shapes[depth];
    if (last?.keys.length === keys.length && keys.every((key, at) => key === last.keys[at])) {
      return last;
    }
    const sorted = keys.toSorted(compareText);
    const [inside, colon] = [this.#lineBreak(depth + 1), this.pretty ? ": " : ":"];
    const labels = sorted.map((key, at) => (at === 0 ? "{" : ",") + inside + quote(key) + colon);
    return this.#shapes[depth] = { keys, sorted, labels };
  }

  #lineBreak(depth: number): string {
    return this.pretty ? "\n" + JSON_INDENT.repeat(depth) : "";
  }
}

function writeScalar(value: null | boolean | number | string): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "number") return String(value);
  if (!Number.isFinite(value)) throw new ShellError(`JSON cannot hold ${formatNumber(value)}`);
  return Object.is(value, -0) ? "-0" : String(value);
}

function quote(text: string): string {
  if (text.length > 32) return JSON.stringify(text);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x20 || code === 0x22 || code === 0x5c || code >= 0xd800) {
      return JSON.stringify(text);
    }
  }
  return `"${text}"`;
}
