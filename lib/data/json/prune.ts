import type { Reader } from "../codec.ts";
import { setKey, type Value } from "../value.ts";
import { parseJson } from "./parse.ts";
import { type JsonKey, JsonScanner, type JsonVisitor } from "./scanner.ts";

type Path = readonly string[];

/** How many other keys of a map are kept, as candidates for "did you mean". */
const MOST_OTHER_KEYS = 1000;

/** A container that is being read, and the rest of each path that goes through it. */
interface Level {
  readonly container: Record<string, Value> | Value[];
  readonly paths: readonly Path[];
  /** The indexes that `paths` start with, if it is a list. */
  readonly indexes: readonly number[];
  key: JsonKey;
  count: number;
}

/**
 * Checks a whole JSON document but builds only what lies on some paths, so that its size does not
 * matter. In the one value that it gives, lists have their lengths but are otherwise holes.
 */
export class JsonPruner implements Reader<Value>, JsonVisitor {
  readonly #scanner: JsonScanner;
  readonly #top: Value[] = [];
  readonly #levels: Level[] = [];
  #level: Level;
  #isInside = false;

  constructor(paths: readonly Path[], private readonly origin?: string) {
    this.#scanner = new JsonScanner({ origin, visitor: this });
    this.#level = levelOf(this.#top, paths.map((path) => ["0", ...path]));
  }

  push(text: string): Value[] {
    this.#scanner.push(text);
    return [];
  }

  end(): Value[] {
    this.#scanner.end();
    return this.#top;
  }

  visit(key: JsonKey, first: string): "skip" | "enter" | "capture" {
    const level = this.#level;
    level.count++;
    this.#isInside = true;
    if (typeof key === "number" && !level.indexes.includes(key)) return "skip";
    level.key = key;
    const rests = level.paths.filter(([wanted]) => matches(wanted, key)).map((path) =>
      path.slice(1)
    );
    if (rests.length === 0) {
      if (level.count <= MOST_OTHER_KEYS) this.#store(null);
      return "skip";
    }
    // Counting from the end of a list needs all of it.
    const needsAll = rests.some(([next]) =>
      next === undefined || (first === "[" && next[0] === "-")
    );
    if (needsAll || (first !== "[" && first !== "{")) return "capture";
    const container = first === "[" ? [] : {};
    this.#store(container);
    this.#levels.push(level);
    this.#level = levelOf(container, rests);
    this.#isInside = false;
    return "enter";
  }

  leave(text: string | undefined): void {
    if (text !== undefined) this.#store(parseJson(text, this.origin));
    if (!this.#isInside) {
      const { container, count } = this.#level;
      if (Array.isArray(container)) lengthen(container, count);
      this.#level = this.#levels.pop()!;
    }
    this.#isInside = false;
  }

  #store(value: Value): void {
    const { container, key } = this.#level;
    setKey(container as Record<string, Value>, String(key), value);
  }
}

/** Storing far past the end makes V8 keep only the elements that are there. */
function lengthen(list: Value[], length: number): void {
  if (list.length < length) list[length - 1] = null;
}

function levelOf(container: Level["container"], paths: readonly Path[]): Level {
  return { container, paths, indexes: paths.map(([key]) => Number(key)), key: 0, count: 0 };
}

function matches(wanted: string, key: JsonKey): boolean {
  return typeof key === "number"
    ? Number(wanted) === key
    : wanted.toLowerCase() === key.toLowerCase();
}
