import type { YamlEvent } from "../../deps.ts";
import { stringifyJson } from "../json/stringify.ts";
import { MAX_DATA_DEPTH, TOO_DEEP } from "../limits.ts";
import { parseNumber } from "../number.ts";
import { Spellings } from "../structure/spellings.ts";
import { isList, isMap, setKey, type Value, type ValueMap } from "../value.ts";
import {
  type CollectionEvent,
  EVENT_ID,
  getScalarValue,
  invalidYaml,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
} from "./events.ts";
import { looksNumeric, resolvePlain, writeScalar } from "./scalars.ts";

/** A collection's style is its tag, or {@link DOCUMENTS} for the list of a file's documents. */
export const yamlSpellings: Spellings = new Spellings("yaml");
export const DOCUMENTS = "---";

/** What aliases may add to a file in all, counting a value as ten characters. */
const MAX_ALIAS_EXPANSION = 50_000_000;
const VALUE_WEIGHT = 10;

/** Reads a YAML file: null if it has no document, and a list if it has several. */
export function parseYaml(text: string, origin?: string): Value {
  const documents = new YamlBuilder(text, origin).documents();
  if (documents.length <= 1) return documents[0] ?? null;
  yamlSpellings.setStyle(documents, DOCUMENTS);
  return documents;
}

/** A value with what is needed to place it and to bound its expansion. */
interface Built {
  readonly value: Value;
  readonly weight: number;
  readonly height: number;
  /** Its text, where writing the value would give one that means something else. */
  readonly spelling?: string;
}

/** Turns the parser's events into values. */
class YamlBuilder {
  readonly #events: YamlEvent[];
  readonly #anchors = new Map<string, Built | undefined>();
  #next = 0;
  #expansion = 0;
  /** A `%TAG` line has given `!!` a meaning of the document's own. */
  #ownsStandardHandle = false;

  constructor(private readonly text: string, private readonly origin?: string) {
    this.#events = parseEvents(text, origin);
  }

  documents(): Value[] {
    const documents: Value[] = [];
    for (; this.#next < this.#events.length; this.#next++) {
      const event = this.#events[this.#next++];
      this.#ownsStandardHandle = "directives" in event &&
        event.directives.some((directive) => directive.kind === "tag" && directive.handle === "!!");
      this.#anchors.clear();
      documents.push(this.#node().value);
    }
    return documents;
  }

  #node(): Built {
    const event = this.#events[this.#next++];
    if (event.type === EVENT_ID.DOCUMENT || event.type === EVENT_ID.POP) {
      throw new Error("the YAML parser left out a node");
    }
    const anchor = this.text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return this.#alias(anchor, event.anchorStart - 1);
    if (anchor !== "") this.#anchors.set(anchor, undefined);
    const built = event.type === EVENT_ID.SCALAR ? this.#scalar(event) : this.#collection(event);
    if (anchor !== "") this.#anchors.set(anchor, built);
    return built;
  }

  #alias(name: string, at: number): Built {
    const built = this.#anchors.get(name);
    if (built === undefined) {
      const problem = this.#anchors.has(name) ? "is inside its own anchor" : "has no anchor";
      this.#fail(at, `the alias \`*${name}\` ${problem}`);
    }
    this.#expansion += built.weight;
    if (this.#expansion > MAX_ALIAS_EXPANSION) this.#fail(at, "aliases expand to too much data");
    return built;
  }

  #scalar(event: ScalarEvent): Built {
    const text = getScalarValue(this.text, event);
    const tag = this.#tagOf(event);
    const isPlain = event.style === SCALAR_STYLE.PLAIN;
    let value: Value = text;
    let spelling: string | undefined;
    if (/^(?:int|float|bool|null)$/.test(tag)) {
      value = parseNumber(text) ?? resolvePlain(text);
      if (typeof value === "string") this.#fail(event.tagStart, `\`${text}\` is no \`!!${tag}\``);
    } else if (tag === "" && isPlain) {
      value = resolvePlain(text);
      if (value === text && looksNumeric(text)) spelling = text;
    } else if (tag.startsWith("!") && tag !== "!") {
      spelling = `${tag} ${isPlain && !text.includes("\n") ? text : writeScalar(text)}`.trimEnd();
    }
    return { value, weight: VALUE_WEIGHT + text.length, height: 0, spelling };
  }

  /** A standard tag gives its bare name, and any other is as it was written. */
  #tagOf(event: ScalarEvent | CollectionEvent): string {
    if (event.tagStart < 0) return "";
    const tag = this.text.slice(event.tagStart, event.tagEnd);
    if (this.#ownsStandardHandle && tag.startsWith("!!")) return "!";
    const standard = /^!(?:!|<tag:yaml\.org,2002:)(str|int|float|bool|null|seq|map)>?$/.exec(tag);
    // A named handle such as `!e!` would mean nothing once its `%TAG` line is gone.
    return standard?.[1] ?? (/^![\w-]+!/.test(tag) ? "!" : tag);
  }

  #collection(event: CollectionEvent): Built {
    const isSequence = event.type === EVENT_ID.SEQUENCE;
    const [list, map]: [Value[], Record<string, Value>] = [[], {}];
    const container = isSequence ? list : map;
    const merged: ValueMap[] = [];
    let [weight, height] = [VALUE_WEIGHT, 1];
    while (this.#events[this.#next].type !== EVENT_ID.POP) {
      const keyEvent = this.#events[this.#next];
      const key = isSequence ? list.length : this.#key();
      const item = this.#node();
      weight += item.weight + String(key).length;
      height = Math.max(height, item.height + 1);
      const at = "valueStart" in keyEvent ? Math.max(keyEvent.valueStart, 0) : event.start;
      if (typeof key === "number") list.push(item.value);
      else if (key === "<<" && this.#isPlain(keyEvent)) merged.push(...this.#maps(item.value, at));
      else if (Object.hasOwn(map, key)) this.#fail(at, `the key \`${key}\` is repeated`);
      else setKey(map, key, item.value);
      if (item.spelling !== undefined) {
        yamlSpellings.remember(container, key, item.value, item.spelling);
      }
    }
    this.#next++;
    for (const source of merged) mergeInto(map, source);
    if (height > MAX_DATA_DEPTH) this.#fail(event.start, TOO_DEEP);
    if (/^!./.test(this.#tagOf(event))) yamlSpellings.setStyle(container, this.#tagOf(event));
    return { value: container, weight, height };
  }

  /** A key is its text, so that `1.10` and `007` stay as they are. */
  #key(): string {
    const event = this.#events[this.#next];
    const { value } = this.#node();
    if (typeof value === "string") return value;
    if (event.type === EVENT_ID.SCALAR) return getScalarValue(this.text, event);
    const text = isList(value) || isMap(value) ? stringifyJson(value) : String(value);
    this.#expansion += text.length;
    if (this.#expansion > MAX_ALIAS_EXPANSION) this.#fail(0, "keys expand to too much data");
    return text;
  }

  #isPlain(event: YamlEvent): boolean {
    return event.type === EVENT_ID.SCALAR && event.style === SCALAR_STYLE.PLAIN;
  }

  #maps(value: Value, at: number): readonly ValueMap[] {
    const maps = isList(value) ? value : [value];
    if (!maps.every(isMap)) this.#fail(at, "`<<` takes a map or a list of maps");
    return maps;
  }

  #fail(at: number, problem: string): never {
    throw invalidYaml(this.text, at, problem, this.origin);
  }
}

/** The map's own keys win, and then those of the first source. */
function mergeInto(map: Record<string, Value>, source: ValueMap): void {
  for (const [key, value] of Object.entries(source)) {
    if (Object.hasOwn(map, key)) continue;
    setKey(map, key, value);
    const text = yamlSpellings.textOf(source, key, value);
    if (text !== undefined) yamlSpellings.remember(map, key, value, text);
  }
}
