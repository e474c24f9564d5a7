/**
 * A value has no dates, tags or octal numbers, and cannot tell `1.0` from `1`. So that a document
 * which is read and written again in its own format keeps them, its reader leaves notes on the
 * lists and maps that it builds. Nothing else sees the notes, and they go when the value does.
 */
import { getKey, isList, isMap, type Value } from "../value.ts";

/** How a value was written in the document that it came from. */
export interface Spelling {
  readonly value: Value;
  readonly text: string;
}

interface Notes {
  readonly format: string;
  readonly spellings: Map<string | number, Spelling>;
  /** What is to be said of the container itself, in the format's own terms. */
  style?: string;
}

const notes = new WeakMap<object, Notes>();

/** The notes of one format. */
export class Spellings {
  constructor(private readonly format: string) {}

  remember(container: object, key: string | number, value: Value, text: string): void {
    this.#open(container).spellings.set(key, { value, text });
  }

  /** How the value under a key was written. It may have been replaced since. */
  recall(container: object, key: string | number): Spelling | undefined {
    return this.#find(container)?.spellings.get(key);
  }

  /** The text of the value under a key, if it is still `value`. */
  textOf(container: object, key: string | number, value: Value): string | undefined {
    const spelling = this.recall(container, key);
    return spelling !== undefined && Object.is(spelling.value, value) ? spelling.text : undefined;
  }

  setStyle(container: object, style: string): void {
    this.#open(container).style = style;
  }

  styleOf(container: object): string | undefined {
    return this.#find(container)?.style;
  }

  #find(container: object): Notes | undefined {
    const found = notes.get(container);
    return found?.format === this.format ? found : undefined;
  }

  #open(container: object): Notes {
    if (!notes.has(container)) notes.set(container, { format: this.format, spellings: new Map() });
    return notes.get(container)!;
  }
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
