/** Stands in for the parts of @std/assert that the tests call. */

import { inspect, isDeepStrictEqual } from "node:util";

// The real signatures take any constructor, which `never[]` says without `any`.
type Class<T> = new (...args: never[]) => T;

export class AssertionError extends Error {
  override name = "AssertionError";
}

function show(value: unknown): string {
  return inspect(value, { depth: 8, maxStringLength: 4000 });
}

function check(passed: boolean, problem: () => string, message?: string): void {
  if (!passed) throw new AssertionError(message ? `${message}: ${problem()}` : problem());
}

function contrast(actual: unknown, expected: unknown): string {
  return `values differ\n  actual:   ${show(actual)}\n  expected: ${show(expected)}`;
}

/**
 * Unlike Node, @std takes -0 for 0 and an object without a prototype for a plain one, and it
 * compares what an instance's getters give.
 */
export function equal(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b) || prototypeOf(a) !== prototypeOf(b)) return false;
  if (a instanceof Map && b instanceof Map) {
    return a.size === b.size &&
      [...a].every(([key, value]) => b.has(key) && equal(value, b.get(key)));
  }
  if (ArrayBuffer.isView(a) || [Date, RegExp, Set, URL].some((type) => a instanceof type)) {
    return isDeepStrictEqual(a, b);
  }
  return [...new Set([...keysOf(a), ...keysOf(b)])].every((key) =>
    key in a && key in b && equal(Reflect.get(a, key), Reflect.get(b, key))
  );
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function prototypeOf(value: object): object {
  return Object.getPrototypeOf(value) ?? Object.prototype;
}

function keysOf(value: object): PropertyKey[] {
  const prototype = prototypeOf(value);
  const isInstance = prototype !== Object.prototype && prototype !== Array.prototype;
  return [...Reflect.ownKeys(value), ...isInstance ? keysOf(prototype) : []];
}

export function fail(message?: string): never {
  throw new AssertionError(`Failed assertion${message ? `: ${message}` : "."}`);
}

export function assert(value: unknown, message = ""): asserts value {
  if (!value) throw new AssertionError(message);
}

export function assertFalse(
  value: unknown,
  message = "",
): asserts value is false | 0 | 0n | "" | null | undefined {
  if (value) throw new AssertionError(message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  check(equal(actual, expected), () => contrast(actual, expected), message);
}

export function assertNotEquals<T>(actual: T, expected: T, message?: string): void {
  check(!equal(actual, expected), () => `both values are ${show(actual)}`, message);
}

export function assertStrictEquals<T>(
  actual: unknown,
  expected: T,
  message?: string,
): asserts actual is T {
  check(Object.is(actual, expected), () => contrast(actual, expected), message);
}

export function assertExists<T>(actual: T, message?: string): asserts actual is NonNullable<T> {
  check(actual !== undefined && actual !== null, () => `the value is ${actual}`, message);
}

export function assertInstanceOf<T>(
  actual: unknown,
  type: abstract new (...args: never[]) => T,
  message?: string,
): asserts actual is T {
  check(actual instanceof type, () => `${show(actual)} is no ${type.name}`, message);
}

export function assertMatch(actual: string, pattern: RegExp, message?: string): void {
  check(pattern.test(actual), () => `${show(actual)} does not match ${pattern}`, message);
}

export function assertStringIncludes(actual: string, part: string, message?: string): void {
  check(actual.includes(part), () => `${show(actual)} does not hold ${show(part)}`, message);
}

export function assertLessOrEqual<T>(actual: T, limit: T, message?: string): void {
  check(actual <= limit, () => `${show(actual)} is over ${show(limit)}`, message);
}

function checkThrown(thrown: unknown, type?: Class<Error> | string, part?: string): unknown {
  if (typeof type !== "function") return thrown;
  assertInstanceOf(thrown, type);
  if (part !== undefined) assertStringIncludes(thrown.message, part);
  return thrown;
}

export function assertThrows(work: () => unknown, message?: string): unknown;
export function assertThrows<E extends Error>(
  work: () => unknown,
  type: Class<E>,
  part?: string,
  message?: string,
): E;
export function assertThrows(
  work: () => unknown,
  type?: Class<Error> | string,
  part?: string,
): unknown {
  try {
    work();
  } catch (thrown) {
    return checkThrown(thrown, type, part);
  }
  throw new AssertionError("Expected function to throw");
}

export function assertRejects(work: () => PromiseLike<unknown>, message?: string): Promise<unknown>;
export function assertRejects<E extends Error>(
  work: () => PromiseLike<unknown>,
  type: Class<E>,
  part?: string,
  message?: string,
): Promise<E>;
export async function assertRejects(
  work: () => PromiseLike<unknown>,
  type?: Class<Error> | string,
  part?: string,
): Promise<unknown> {
  let pending: PromiseLike<unknown>;
  try {
    pending = work();
  } catch {
    throw new AssertionError("Function throws when expected to reject");
  }
  try {
    await pending;
  } catch (thrown) {
    return checkThrown(thrown, type, part);
  }
  throw new AssertionError("Expected function to reject");
}
