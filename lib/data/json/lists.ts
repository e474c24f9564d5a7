/** JSON lists as streams of their elements. */
import type { Reader, Writer } from "../codec.ts";
import { elementsOf } from "../streaming/elements.ts";
import type { Value } from "../value.ts";
import { parseJson } from "./parse.ts";
import { JsonScanner, type JsonVisitor } from "./scanner.ts";
import { JSON_INDENT, JsonWriter } from "./stringify.ts";

/** A list up to this long is checked whole, so that if it is malformed nothing is done with it. */
const CHECKED_FIRST = 1_000_000;

/** Gives each element of a top-level list as it completes. Any other document is held whole. */
export class JsonListReader implements Reader<Value>, JsonVisitor {
  readonly #origin?: string;
  readonly #scanner: JsonScanner;
  #isList: boolean | undefined;
  #isBlank = true;
  #length = 0;
  #texts: string[] = [];

  constructor(origin?: string) {
    this.#origin = origin;
    this.#scanner = new JsonScanner({ origin, visitor: this });
  }

  push(text: string): Value[] {
    this.#isBlank &&= !/\S/.test(text);
    this.#scanner.push(text);
    this.#length += text.length;
    return this.#isList && this.#length > CHECKED_FIRST ? this.#take() : [];
  }

  end(): Value[] {
    if (this.#isBlank) return [];
    this.#scanner.end();
    return this.#isList ? this.#take() : [...elementsOf(parseJson(this.#texts[0], this.#origin))];
  }

  visit(_key: unknown, first: string): "enter" | "capture" {
    if (this.#isList !== undefined) return "capture";
    this.#isList = first === "[";
    return this.#isList ? "enter" : "capture";
  }

  leave(text: string | undefined): void {
    if (text !== undefined) this.#texts.push(text);
  }

  #take(): Value[] {
    const texts = this.#texts;
    this.#texts = [];
    return parseJson(`[${texts.join(",")}]`, this.#origin) as Value[];
  }
}

/** Writes a list in batches, to the same text as `stringifyJson` gives for all of it. */
export function jsonListWriter(pretty: boolean): Writer<Value> {
  const writer = new JsonWriter(pretty);
  const lineBreak = pretty ? "\n" + JSON_INDENT : "";
  let isEmpty = true;
  return {
    push(items: readonly Value[]): string {
      if (items.length === 0) return "";
      const before = (isEmpty ? "[" : ",") + lineBreak;
      isEmpty = false;
      return before + items.map((item) => writer.write(item, 1)).join("," + lineBreak);
    },
    end: () => isEmpty ? "[]" : pretty ? "\n]" : "]",
  };
}
