/**
 * A value has no dates, tags or octal numbers, and cannot tell `1.0` from `1`. So that a document
 * which is read and written again in its own format keeps them, its reader leaves notes on the
 * lists and maps that it builds. Only writers see the notes, and they go when the value does.
 */
import { getKey, isList, isMap, type Value } from "../value.ts";

/** How a value was written in the document that it came from. */
export interface Spelling {
  readonly value: Value;
  readonly text: string;
}

interface Notes {
  readonly format: string;
  /** By a map's key or a list's index. */
  values?: Map<string | number, Spelling>;
  keys?: Map<string, string>;
  /** What is to be said of the container itself, in the format's own terms. */
  style?: unknown;
}

const notes = new WeakMap<object, Notes>();

/** The notes of one format, which is named as its codec is. */
export class Spellings<Style = string> {
  constructor(private readonly format: string) {}

  remember(container: object, key: string | number, value: Value, text: string): void {
    (this.#open(container).values ??= new Map()).set(slotOf(container, key), { value, text });
  }

  /** As {@link remember}, for a changed copy, which shares its notes with the original. */
  respell(copy: object, key: string | number, value: Value, text: string): void {
    const shared = this.#find(copy);
    notes.set(copy, { ...shared, format: this.format, values: new Map(shared?.values) });
    this.remember(copy, key, value, text);
  }

  /** How the value under a key was written. It may have been replaced since. */
  recall(container: object, key: string | number): Spelling | undefined {
    return this.#find(container)?.values?.get(slotOf(container, key));
  }

  /** The text of the value under a key, if it is still `value`. */
  textOf(container: object, key: string | number, value: Value): string | undefined {
    return textIfStill(this.recall(container, key), value);
  }

  /** Passes on the spelling of a value that moves to another container. */
  copy(from: object, key: string | number, to: object, newKey = key): void {
    const spelling = this.recall(from, key);
    if (spelling !== undefined) this.remember(to, newKey, spelling.value, spelling.text);
  }

  rememberKey(map: object, key: string, text: string): void {
    (this.#open(map).keys ??= new Map()).set(key, text);
  }

  textOfKey(map: object, key: string): string | undefined {
    return this.#find(map)?.keys?.get(key);
  }

  setStyle(container: object, style: Style): void {
    this.#open(container).style = style;
  }

  styleOf(container: object): Style | undefined {
    return this.#find(container)?.style as Style | undefined;
  }

  #find(container: object): Notes | undefined {
    const found = notes.get(container);
    return found?.format === this.format ? found : undefined;
  }

  #open(container: object): Notes {
    if (!notes.has(container)) notes.set(container, { format: this.format });
    return notes.get(container)!;
  }
}

function slotOf(container: object, key: string | number): string | number {
  return Array.isArray(container) ? Number(key) : key;
}

/** The text of a spelling, unless `value` has since taken the place of what it spelt. */
export function textIfStill(spelling: Spelling | undefined, value: Value): string | undefined {
  return spelling !== undefined && Object.is(spelling.value, value) ? spelling.text : undefined;
}

/** Hands the notes of a value on to the changed copy that was made of it. */
export function inheritSpellings(original: Value | undefined, copy: Value): void {
  if (original === copy) return;
  if (isList(original) && isList(copy)) {
    copy.forEach((item, at) => inheritSpellings(original[at], item));
  } else if (isMap(original) && isMap(copy)) {
    for (const key of Object.keys(copy)) inheritSpellings(getKey(original, key), copy[key]);
  } else return;
  const found = notes.get(original);
  if (found !== undefined && !notes.has(copy)) notes.set(copy, found);
}

/** The elements of a list that are at some indexes, each with its spelling. */
export function pickElements(list: readonly Value[], indexes: readonly number[]): Value[] {
  const picked = indexes.map((at) => list[at]);
  const found = notes.get(list);
  if (found === undefined) return picked;
  const spellings = new Spellings<unknown>(found.format);
  spellings.setStyle(picked, found.style);
  indexes.forEach((from, to) => spellings.copy(list, from, picked, to));
  return picked;
}
