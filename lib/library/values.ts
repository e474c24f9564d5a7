/** Between a program's values and the shell's. */

import { MAX_DATA_DEPTH, TOO_DEEP } from "../data/limits.ts";
import { ExactNumber, isList, isMap, type Value } from "../data/value.ts";

/** Copies a value as JSON would, but throws a `TypeError` where JSON would lose something. */
export function toValue(value: unknown, depth: number = 0): Value {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (typeof value === "bigint") {
    return Number.isSafeInteger(Number(value)) ? Number(value) : new ExactNumber(String(value));
  }
  if (typeof value !== "object") {
    throw new TypeError(
      `${typeof value === "function" ? "a function" : String(value)} is not data`,
    );
  }
  if (depth > MAX_DATA_DEPTH) throw new TypeError(`${TOO_DEEP}, or a value holds itself`);
  if ("toJSON" in value && typeof value.toJSON === "function") {
    return toValue(value.toJSON(), depth + 1);
  }
  if (Array.isArray(value)) return Array.from(value, (element) => toValue(element, depth + 1));
  const kind = "then" in value && typeof value.then === "function"
    ? "Promise"
    : Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (kind !== "Object") throw new TypeError(`a value of type ${kind} is not data`);
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(entries.map(([key, member]) => [key, toValue(member, depth + 1)]));
}

/** Copies a value for a program to keep. An integer that a number would change is a bigint. */
export function fromValue(value: Value): unknown {
  if (value instanceof ExactNumber) {
    return /^-?\d+$/.test(value.text) ? BigInt(value.text) : Number(value.text);
  }
  if (isList(value)) return value.map(fromValue);
  if (!isMap(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, fromValue(member)]));
}
