import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { isTruthy } from "../../data/coerce.ts";
import type { Datum } from "../../data/datum.ts";
import { parseNumber } from "../../data/number.ts";
import { ExactNumber, type Value } from "../../data/value.ts";
import type { Binary, Expression } from "../../syntax/ast.ts";
import type { Frame } from "../frame.ts";
import { operandOf } from "../variables/contents.ts";
import { datumOfCapture } from "../variables/piped.ts";
import { compileAssignment } from "./assignment.ts";
import { compileArray, compileObject, compileSplat } from "./collection.ts";
import { type Operation, operations } from "./operators.ts";
import { type Evaluate, placed, placing, type Site, withFrame } from "./site.ts";
import { compileCapture } from "./subshell.ts";
import { compileText } from "./text.ts";
import { compileOptionalVariable, compileVariable, isPlain } from "./variable.ts";

/** Compiles an expression to its value together with its data type. */
export function compileDatum(node: Expression, site: Site): Evaluate<Datum> {
  switch (node.kind) {
    case "constant":
      return constant(node.value);
    case "number":
      return constant(parseNumber(node.text) ?? Number(node.text));
    case "hole":
      return constant(holeValue(node.index, site));
    case "word":
    case "quote":
    case "tilde":
    case "block":
      return compileText(node, site);
    case "variable":
      return compileVariable(node, site);
    case "subshell":
    case "call": {
      const capture = compileCapture(node, site);
      return (frame) => withFrame(capture(frame), datumOfCapture, frame);
    }
    case "splat":
      return compileSplat(node, site);
    case "array":
      return compileArray(node, site);
    case "object":
      return compileObject(node, site);
    case "group":
      return compileDatum(node.expression, site);
    case "negation": {
      const operand = compileValue(node.operand, site);
      return placing((frame) => andThen(operand(frame), (n) => negate(n, frame)), site, node);
    }
    case "binary":
      return compileBinary(node, site);
    case "assignment": {
      const assign = compileAssignment(node, site);
      return (frame) => andThen(assign(frame), () => null);
    }
  }
}

/** Compiles an expression to the value that an operator sees. */
export function compileValue(node: Expression, site: Site): Evaluate<Value> {
  const evaluate = compileDatum(node, site);
  if (isNeverTyped(node)) return evaluate as Evaluate<Value>;
  const general: Evaluate<Value> = (frame) => withFrame(evaluate(frame), operandOf, frame);
  if (node.kind !== "variable" || !isPlain(node)) return general;
  const { name } = node;
  return (frame) => {
    const local = frame.scope.variables.get(name);
    if (typeof local === "number" || typeof local === "string") return local;
    return local === undefined ? general(frame) : operandOf(local, frame);
  };
}

function isNeverTyped(node: Expression): boolean {
  if (node.kind === "group") return isNeverTyped(node.expression);
  if (node.kind === "binary") return node.operator !== "??" && node.operator !== "?:";
  return node.kind === "number" || node.kind === "constant" || node.kind === "quote";
}

/** The library has already turned what was interpolated into values. */
export function holeValue(index: number, { source }: Site): Value {
  return source.holes![index] as Value;
}

function constant(value: Value): Evaluate<Value> {
  return () => value;
}

function negate(value: Value, frame: Frame): Awaitable<Value> {
  if (!(value instanceof ExactNumber)) return operations["-"](0, value, frame);
  return new ExactNumber(value.text.startsWith("-") ? value.text.slice(1) : `-${value.text}`);
}

function compileBinary(node: Binary, site: Site, isOptional: boolean = false): Evaluate<Datum> {
  const { operator } = node;
  if (operator === "??" || operator === "?:") {
    const left = compileOptional(node.left, site);
    const right = (isOptional ? compileOptional : compileDatum)(node.right, site);
    if (operator === "??") {
      return (frame) => andThen(left(frame), (datum) => datum === null ? right(frame) : datum);
    }
    return (frame) =>
      andThen(
        left(frame),
        (datum) =>
          andThen(operandOf(datum, frame), (value) => isTruthy(value) ? datum : right(frame)),
      );
  }
  const left = compileValue(node.left, site);
  const right = compileValue(node.right, site);
  if (operator !== "&&" && operator !== "||") {
    return applying(operations[operator], left, right, (error) => placed(error, site, node));
  }
  const decisive = operator === "||";
  return (frame) =>
    andThen(
      left(frame),
      (value) => isTruthy(value) === decisive ? decisive : andThen(right(frame), isTruthy),
    );
}

/** Written out without `andThen`, because this is the inner loop of most scripts. */
function applying(
  operation: Operation,
  left: Evaluate<Value>,
  right: Evaluate<Value>,
  place: (error: unknown) => unknown,
): Evaluate<Value> {
  const fail = (error: unknown): never => {
    throw place(error);
  };
  const later = async (a: Awaitable<Value>, frame: Frame, b?: Promise<Value>): Promise<Value> =>
    await operation(await a, await (b ?? right(frame)), frame);
  return (frame) => {
    try {
      const a = left(frame);
      if (typeof a === "object" && a instanceof Promise) return later(a, frame).catch(fail);
      const b = right(frame);
      if (typeof b === "object" && b instanceof Promise) return later(a, frame, b).catch(fail);
      return operation(a, b, frame);
    } catch (error) {
      return fail(error);
    }
  };
}

/** Compiles the left side of `??` or `?:`, where a missing variable is null. */
function compileOptional(node: Expression, site: Site): Evaluate<Datum> {
  if (node.kind === "variable") return compileOptionalVariable(node, site);
  if (node.kind === "group") return compileOptional(node.expression, site);
  return node.kind === "binary" ? compileBinary(node, site, true) : compileDatum(node, site);
}
