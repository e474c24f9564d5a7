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
import { looksTyped, resolvePlain, writeScalar } from "./scalars.ts";

/** A collection's style is its tag, or {@link DOCUMENTS} for the list of a file's documents. */
export const yamlSpellings: Spellings = new Spellings("yaml");
export const DOCUMENTS = "---";

/** What aliases may add to a file in all, counting a value as ten characters. */
const MAX_ALIAS_EXPANSION = 50_000_000;
const VALUE_WEIGHT = 10;

const STANDARD_TAG = /^!(?:!|<tag:yaml\.org,2002:)(str|int|float|bool|null|seq|map)>?$/;

/** Reads a YAML file: null if it has no document, and a list if it has several. */
export function parseYaml(text: string, origin?: string): Value {
  const built = new YamlBuilder(text, origin).documents();
  if (built.length <= 1) return built[0]?.value ?? null;
  const documents = built.map(({ value }) => value);
  yamlSpellings.setStyle(documents, DOCUMENTS);
  built.forEach((document, at) => rememberSpelling(documents, at, document));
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
  /** What this document's `%TAG` lines make of handles such as `!u!`. */
  #prefixes = new Map<string, string>();

  constructor(private readonly text: string, private readonly origin?: string) {
    this.#events = parseEvents(text, origin);
  }

  documents(): Built[] {
    const documents: Built[] = [];
    for (; this.#next < this.#events.length; this.#next++) {
      const event = this.#events[this.#next++];
      const directives = "directives" in event ? event.directives : [];
      this.#prefixes = new Map(
        directives.flatMap((line) => line.kind === "tag" ? [[line.handle, line.prefix]] : []),
      );
      this.#anchors.clear();
      documents.push(this.#node());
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
    this.#expand(built.weight, at);
    return built;
  }

  #scalar(event: ScalarEvent): Built {
    const text = getScalarValue(this.text, event);
    const tag = this.#tagOf(event);
    const isPlain = event.style === SCALAR_STYLE.PLAIN;
    const built = (value: Value, spelling?: string): Built => (
      { value, weight: VALUE_WEIGHT + text.length, height: 0, spelling }
    );
    if (tag === "" && isPlain) {
      const value = resolvePlain(text);
      const isOwn = typeof value === "string" ? looksTyped(text) : isSpeltOtherwise(value, text);
      return built(value, isOwn ? text : undefined);
    }
    if (/^(?:int|float|bool|null)$/.test(tag)) {
      const value = parseNumber(text) ?? resolvePlain(text);
      if (typeof value === "string") this.#fail(event.tagStart, `\`${text}\` is no \`!!${tag}\``);
      return built(value, tag === "float" ? `!!float ${text}` : undefined);
    }
    if (!/^!./.test(tag)) return built(text);
    const written = isPlain && !text.includes("\n") ? text : writeScalar(text);
    return built(text, `${tag} ${written}`.trimEnd());
  }

  /** A standard tag gives its bare name. Any other is made to stand without its `%TAG` line. */
  #tagOf(event: ScalarEvent | CollectionEvent): string {
    if (event.tagStart < 0) return "";
    const written = this.text.slice(event.tagStart, event.tagEnd);
    const [, handle, suffix] = /^(![\w-]*!|!)([^<].*)/.exec(written) ?? [];
    const prefix = this.#prefixes.get(handle);
    const tag = prefix === undefined ? written : `!<${prefix}${suffix}>`;
    return STANDARD_TAG.exec(tag)?.[1] ?? tag;
  }

  #collection(event: CollectionEvent): Built {
    const built = event.type === EVENT_ID.SEQUENCE ? this.#sequence() : this.#mapping(event);
    this.#next++;
    if (built.height > MAX_DATA_DEPTH) this.#fail(event.start, TOO_DEEP);
    const tag = this.#tagOf(event);
    if (/^!./.test(tag)) yamlSpellings.setStyle(built.value as object, tag);
    return built;
  }

  #sequence(): Built {
    const list: Value[] = [];
    let [weight, height] = [VALUE_WEIGHT, 1];
    while (this.#events[this.#next].type !== EVENT_ID.POP) {
      const item = this.#node();
      weight += item.weight;
      height = Math.max(height, item.height + 1);
      rememberSpelling(list, list.length, item);
      list.push(item.value);
    }
    return { value: list, weight, height };
  }

  #mapping({ start }: CollectionEvent): Built {
    const map: Record<string, Value> = {};
    const merged: ValueMap[] = [];
    let [weight, height] = [VALUE_WEIGHT, 1];
    while (this.#events[this.#next].type !== EVENT_ID.POP) {
      const keyEvent = this.#events[this.#next];
      const at = "valueStart" in keyEvent && keyEvent.valueStart >= 0 ? keyEvent.valueStart : start;
      const key = this.#key(map, at);
      const item = this.#node();
      weight += item.weight + key.length;
      height = Math.max(height, item.height + 1);
      if (key === "<<" && this.#isPlain(keyEvent)) merged.push(...this.#maps(item.value, at));
      else if (Object.hasOwn(map, key)) this.#fail(at, `the key \`${key}\` is repeated`);
      else setKey(map, key, item.value);
      rememberSpelling(map, key, item);
    }
    for (const source of merged) mergeInto(map, source);
    return { value: map, weight, height };
  }

  /** A key is its text, so that `1.10` and `007` stay as they are. */
  #key(map: ValueMap, at: number): string {
    const event = this.#events[this.#next];
    const { value, spelling } = this.#node();
    if (typeof value === "string") {
      if (spelling && value !== "") yamlSpellings.rememberKey(map, value, spelling);
      return value;
    }
    const key = event.type === EVENT_ID.SCALAR
      ? getScalarValue(this.text, event)
      : isList(value) || isMap(value)
      ? stringifyJson(value)
      : String(value);
    this.#expand(key.length, at);
    yamlSpellings.rememberKey(map, key, key || '""');
    return key;
  }

  #expand(weight: number, at: number): void {
    this.#expansion += weight;
    if (this.#expansion > MAX_ALIAS_EXPANSION) this.#fail(at, "aliases expand to too much data");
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

/** `3.10` may be a version and `0x1F` an address, to a program that takes them as text. */
function isSpeltOtherwise(value: Value, text: string): boolean {
  return value !== null && typeof value !== "boolean" && writeScalar(value as number) !== text;
}

function rememberSpelling(container: object, key: string | number, item: Built): void {
  if (item.spelling === undefined) return;
  yamlSpellings.remember(container, key, item.value, item.spelling);
}

/** The map's own keys win, and then those of the first source. */
function mergeInto(map: Record<string, Value>, source: ValueMap): void {
  for (const [key, value] of Object.entries(source)) {
    if (Object.hasOwn(map, key)) continue;
    setKey(map, key, value);
    yamlSpellings.copy(source, key, map);
    const keyText = yamlSpellings.textOfKey(source, key);
    if (keyText !== undefined) yamlSpellings.rememberKey(map, key, keyText);
  }
}
