/** What has to be done to a document's text to turn one value into another. */
import { ExactNumber, getKey, isList, isMap, type Value, type ValueMap } from "../value.ts";

export interface Change {
  readonly keys: readonly string[];
  /** The new value at `keys`. */
  readonly value: Value;
  /** If that is the old list or map with more in it, just what is new. */
  readonly added?: readonly Value[] | ValueMap;
}

/** Replaces the text from `start` to `end`. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Works out the splices for the changes to a document, whose new value is `root`. */
export type Editor = (text: string, changes: readonly Change[], root: Value) => Splice[];

/** The smallest changes that need nothing removed. Those deeper inside come first. */
export function changesBetween(old: Value, value: Value, keys: readonly string[] = []): Change[] {
  if (Object.is(old, value)) return [];
  if (old instanceof ExactNumber && value instanceof ExactNumber && old.text === value.text) {
    return [];
  }
  if (isList(old) && isList(value) && old.length <= value.length) {
    const inner = old.flatMap((item, at) => changesBetween(item, value[at], [...keys, String(at)]));
    const added = value.slice(old.length);
    return added.length === 0 ? inner : [...inner, { keys, value, added }];
  }
  if (isMap(old) && isMap(value) && Object.keys(old).every((key) => Object.hasOwn(value, key))) {
    const inner = Object.keys(old).flatMap((key) =>
      changesBetween(old[key], value[key], [...keys, key])
    );
    const added = Object.entries(value).filter(([key]) => getKey(old, key) === undefined);
    return added.length === 0
      ? inner
      : [...inner, { keys, value, added: Object.fromEntries(added) }];
  }
  return [{ keys, value }];
}

export function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

/** The offset of the line break that ends the line of `at`, or of the end of the text. */
export function lineEnd(text: string, at: number): number {
  const lineBreak = /\r?\n|$/g;
  lineBreak.lastIndex = at;
  return lineBreak.exec(text)!.index;
}

export function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

/** The white space that the line of `at` starts with. */
export function indentAt(text: string, at: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, at), at))![0];
}

/**
 * Adds items to a bracketed list, after its last one: on lines of their own if the closing bracket
 * is on a later line. `write` is given the indentation of those lines.
 */
export function appendItems(
  text: string,
  last: { readonly start: number; readonly end: number },
  closer: number,
  write: (indent: string | undefined) => string[],
  gap = " ",
): Splice[] {
  const end = lineEnd(text, last.end);
  if (closer < end) {
    return [insertion(last.end, write(undefined).map((item) => `,${gap}${item}`).join(""))];
  }
  const indent = indentAt(text, last.start);
  const lines = write(indent).map((item) => `\n${indent}${item}`).join(",");
  const hasLastComma = /^[ \t]*,/.test(text.slice(last.end, end));
  return hasLastComma
    ? [insertion(end, `${lines},`)]
    : [insertion(last.end, ","), insertion(end, lines)];
}
