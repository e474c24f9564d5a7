import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { type Datum, datumAs, indented, Typed } from "../../data/datum.ts";
import type { Value } from "../../data/value.ts";
import type { Assignment, Expression, Variable } from "../../syntax/ast.ts";
import type { Frame } from "../frame.ts";
import { storeNamed, writeVariable } from "../variables/access.ts";
import { inTypeOf, mergeBaseOf, operandOf, retainingType, structureOf } from "../variables/data.ts";
import { mergedInPlace } from "../variables/in_place.ts";
import { compileDatum, compileValue } from "./expression.ts";
import { type EagerOperator, mergeAlike, operations } from "./operators.ts";
import { type Evaluate, placing, type Site, withFrame } from "./site.ts";
import { compileOptionalVariable, compileReference, isPlain } from "./variable.ts";

/** Compiles an assignment, which has no value of its own. */
export function compileAssignment(node: Assignment, site: Site): Evaluate<void> {
  const evaluate = node.operator === "="
    ? compileDatum(node.value, site)
    : compileUpdate(node, site);
  const store = compileStore(node.target, site);
  // As in Murex, JSON that is computed at the top of a script is kept indented; a literal is not.
  const isLiteral = node.operator === "=" && isWrittenOut(node.value);
  const storeShown = (datum: Datum, frame: Frame): Awaitable<void> =>
    store(!isLiteral && frame.stdout.pretty ? indented(datum, true) : datum, frame);
  const storeDecoded = (datum: Datum, frame: Frame): Awaitable<void> => {
    const isJson = datum instanceof Typed && datum.type === "json";
    if (isJson && node.operator === "<~" && datum.owner !== undefined) return store(datum, frame);
    return withFrame(isJson ? structureOf(datum, frame) : datum, storeShown, frame);
  };
  return (frame) => {
    const datum = evaluate(frame);
    return typeof datum === "object" ? withFrame(datum, storeDecoded, frame) : store(datum, frame);
  };
}

function isWrittenOut(node: Expression): boolean {
  if (node.kind === "splat") return node.of.kind === "variable";
  return node.kind === "array" || node.kind === "object";
}

function compileStore(
  target: Variable,
  site: Site,
): (datum: Datum, frame: Frame) => Awaitable<void> {
  const { name } = target;
  if (isPlain(target)) return (datum, frame) => void frame.scope.variables.set(name, datum);
  const reference = compileReference(target, site);
  return (datum, frame) => {
    const write: Evaluate<void> = (frame) =>
      andThen(reference(frame), (reference) => writeVariable(reference, datum, frame));
    return placing(write, site, target)(frame);
  };
}

/** The new value for an operator that looks at the old one, which is null if it is not set. */
function compileUpdate(node: Assignment, site: Site): Evaluate<Datum> {
  const read = compileOptionalVariable(node.target, site);
  const evaluate = compileValue(node.value, site);
  const combine = combiner(node);
  const update = (value: Value, frame: Frame): Awaitable<Datum> =>
    andThen(read(frame), (old) => combine(old, value, frame));
  return placing((frame) => withFrame(evaluate(frame), update, frame), site, node);
}

function combiner(
  { operator, target }: Assignment,
): (old: Datum, value: Value, frame: Frame) => Awaitable<Datum> {
  if (operator === ":=") return retainingType;
  if (operator === "<~") {
    const isLocal = isPlain(target);
    return (old, value, frame) => {
      const owner = isLocal
        ? frame.scope.variables
        : target.path.length === 1
        ? storeNamed(target.name, frame)
        : undefined;
      return (owner && mergedInPlace(old, value, owner, frame)) ??
        andThen(mergeBaseOf(old, frame), (base) => inTypeOf(old, mergeAlike(base, value), frame));
    };
  }
  const operation = operations[operator[0] as EagerOperator];
  return (old, value, frame) => {
    if (!(old instanceof Typed)) return operation(old ?? 0, value, frame);
    return andThen(
      andThen(operandOf(old, frame), (base) => operation(base, value, frame)),
      (result) => old.type === "int" && Number.isInteger(result) ? datumAs("int", result) : result,
    );
  };
}
