/** How numbers and constants are written, in expressions and in collections alike. */

import type { Constant } from "./ast.ts";

/** The words that are not strings. */
export const CONSTANTS: ReadonlyMap<string, Constant["value"]> = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** The source of a pattern. */
export const UNSIGNED_NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
