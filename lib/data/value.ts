/** A number that a double would change, such as a 64-bit id, kept as its JSON text. */
export class ExactNumber {
  /** Wraps a number written in JSON's syntax. */
  constructor(
    /** The number as it was written. */
    readonly text: string,
  ) {}

  /** The number as it was written. */
  toString(): string {
    return this.text;
  }
}

/** What every data type decodes to. Values are shared freely, so nothing may change one. */
export type Value = null | boolean | number | string | ExactNumber | readonly Value[] | ValueMap;

/** A map of values. Any key may occur, `__proto__` too, so use `getKey` and `setKey` on it. */
export interface ValueMap {
  /** The value under a key. */
  readonly [key: string]: Value;
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

export function isMap(value: Value | undefined): value is ValueMap {
  return typeof value === "object" && value !== null && !Array.isArray(value) &&
    !(value instanceof ExactNumber);
}

/** Reads a key that the map itself has, never one that JavaScript objects inherit. */
export function getKey(map: ValueMap, key: string): Value | undefined {
  return Object.hasOwn(map, key) ? map[key] : undefined;
}

/** Adds a key to a map that is still being built. */
export function setKey(map: Record<string, Value>, key: string, value: Value): void {
  if (key !== "__proto__") map[key] = value;
  else {
    Object.defineProperty(map, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  }
}

/** The data type that a value has when nothing says otherwise. */
export function typeOf(value: Value): string {
  if (typeof value === "string") return "str";
  if (typeof value === "number" || value instanceof ExactNumber) return "num";
  if (typeof value === "boolean") return "bool";
  return value === null ? "null" : "json";
}

/** Orders strings by their UTF-8 bytes, which `<` does not do past U+FFFF. */
export function compareText(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let at = 0; at < length; at++) {
    if (a.charCodeAt(at) !== b.charCodeAt(at)) return a.codePointAt(at)! - b.codePointAt(at)!;
  }
  return a.length - b.length;
}

/** A map's keys in the order that every writer and loop uses. */
export function sortedKeys(map: ValueMap): string[] {
  return Object.keys(map).sort(compareText);
}
