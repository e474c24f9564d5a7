/** What the operators of an expression do with two values. */

import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { asNumber, describe, toNumber, toText } from "../../data/coerce.ts";
import { merge } from "../../data/structure/merge.ts";
import { compareText, ExactNumber, isList, isMap, typeOf, type Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { BinaryOperator } from "../../syntax/ast.ts";
import type { Frame } from "../frame.ts";
import { proc } from "../settings/proc.ts";

export type Operation = (left: Value, right: Value, frame: Frame) => Awaitable<Value>;

/** The operators that always evaluate both sides. */
export type EagerOperator = Exclude<BinaryOperator, "&&" | "||" | "??" | "?:">;

export const operations: Readonly<Record<EagerOperator, Operation>> = {
  "+": (a, b, frame) => operand(a, frame) + operand(b, frame),
  "-": (a, b, frame) => operand(a, frame) - operand(b, frame),
  "*": (a, b, frame) => operand(a, frame) * operand(b, frame),
  "/": (a, b, frame) => operand(a, frame) / operand(b, frame),
  "%": (a, b, frame) => operand(a, frame) % operand(b, frame),
  "==": (a, b, frame) => order(a, b, frame) === 0,
  "!=": (a, b, frame) => order(a, b, frame) !== 0,
  "<": (a, b, frame) => order(a, b, frame) < 0,
  "<=": (a, b, frame) => order(a, b, frame) <= 0,
  ">": (a, b, frame) => order(a, b, frame) > 0,
  ">=": (a, b, frame) => order(a, b, frame) >= 0,
  "~~": (a, b) => looseText(a) === looseText(b),
  "!!": (a, b) => looseText(a) !== looseText(b),
  "=~": (a, b) => matches(a, b),
  "!~": (a, b) => andThen(matches(a, b), (found) => !found),
  "~>": mergeAlike,
};

function hasStrictTypes(frame: Frame): boolean {
  return frame.shell.config.value(proc["strict-types"], frame.scope) === true;
}

const STRICT_HINT = "`config set proc strict-types false` lets values convert";

function operand(value: Value, frame: Frame): number {
  if (typeof value === "number") return value;
  if (hasStrictTypes(frame) && !isNumeric(value)) {
    throw new ShellError(`cannot calculate with the ${typeOf(value)} ${describe(value)}`, {
      hint: STRICT_HINT,
    });
  }
  const number = toNumber(value);
  return typeof number === "number" ? number : Number(number.text);
}

function isNumeric(value: Value): boolean {
  return typeof value === "number" || value instanceof ExactNumber;
}

/** Compares as numbers if one side is a number and the other can be; else as text. */
function order(a: Value, b: Value, frame: Frame): number {
  if (typeof a === "number" && typeof b === "number") return a === b ? 0 : a - b;
  if (hasStrictTypes(frame) && typeOf(a) !== typeOf(b) && a !== null && b !== null) {
    throw new ShellError(`cannot compare ${typeOf(a)} with ${typeOf(b)}`, { hint: STRICT_HINT });
  }
  if (isNumeric(a) || isNumeric(b)) {
    const x = asNumber(a);
    const y = asNumber(b);
    if (typeof x === "number" && typeof y === "number") return x === y ? 0 : x - y;
    if (x !== undefined && y !== undefined) return orderExactly(toText(x), toText(y));
  }
  return a === b ? 0 : compareText(toText(a), toText(b));
}

function orderExactly(a: string, b: string): number {
  const isWhole = /^-?\d+$/;
  if (isWhole.test(a) && isWhole.test(b)) return Number(BigInt(a) - BigInt(b));
  return Number(a) - Number(b) || (a[0] === "-" ? compareText(b, a) : compareText(a, b));
}

function looseText(value: Value): string {
  return toText(value).trim().toLowerCase();
}

let patterns: typeof import("../../data/regex/pattern.ts") | undefined;

function matches(value: Value, source: Value): Awaitable<boolean> {
  if (patterns === undefined) {
    return import("../../data/regex/pattern.ts").then((loaded) => {
      patterns = loaded;
      return matches(value, source);
    });
  }
  return andThen(patterns.compilePattern(toText(source)), (pattern) => pattern.test(toText(value)));
}

/** Merges two lists or two maps, or replaces a scalar. A list takes anything else as an element. */
export function mergeAlike(base: Value, addition: Value): Value {
  if (isList(base) && !isList(addition)) return [...base, addition];
  const isAlike = isList(base) === isList(addition) && isMap(base) === isMap(addition);
  if (base === null || isAlike) return merge(base, addition);
  throw new ShellError(`cannot merge ${describe(addition)} into ${describe(base)}`);
}
