import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { type Datum, datumAs, indented, Typed } from "../../data/datum.ts";
import type { Value } from "../../data/value.ts";
import type { Assignment, Variable } from "../../syntax/ast.ts";
import type { Frame } from "../frame.ts";
import { type EagerOperator, mergeAlike, operations } from "../operators.ts";
import { isOrdinaryName, writeVariable } from "../variables/access.ts";
import { inTypeOf, operandOf, retainingType } from "../variables/data.ts";
import { compileDatum, compileValue } from "./expression.ts";
import { type Evaluate, placing, type Site } from "./site.ts";
import { compileOptionalVariable, compileReference } from "./variable.ts";

/** Compiles an assignment, whose own value is null. */
export function compileAssignment(node: Assignment, site: Site): Evaluate<null> {
  const evaluate = node.operator === "="
    ? compileDatum(node.value, site)
    : compileUpdate(node, site);
  const store = compileStore(node.target, site);
  // As in Murex, JSON that is computed at the top of a script is kept indented; a literal is not.
  const isLiteral = node.operator === "=" && ["array", "object", "splat"].includes(node.value.kind);
  const finish = (datum: Datum, frame: Frame): Awaitable<null> => {
    const value = datum instanceof Typed && datum.type === "json" ? operandOf(datum, frame) : datum;
    return andThen(
      value,
      (value) => store(!isLiteral && frame.stdout.pretty ? indented(value) : value, frame),
    );
  };
  return (frame) => {
    const datum = evaluate(frame);
    if (typeof datum !== "object") return store(datum, frame);
    return andThen(datum, (datum) => finish(datum, frame));
  };
}

function compileStore(
  target: Variable,
  site: Site,
): (datum: Datum, frame: Frame) => Awaitable<null> {
  const { name } = target;
  if (target.path.length === 0 && isOrdinaryName(name)) {
    return (datum, frame) => (frame.scope.variables.set(name, datum), null);
  }
  const reference = compileReference(target, site);
  return (datum, frame) => {
    const write: Evaluate<void> = (frame) =>
      andThen(reference(frame), (reference) => writeVariable(reference, datum, frame));
    return andThen(placing(write, site, target)(frame), () => null);
  };
}

/** The new value for an operator that looks at the old one, which is null if it is not set. */
function compileUpdate(node: Assignment, site: Site): Evaluate<Datum> {
  const read = compileOptionalVariable(node.target, site);
  const evaluate = compileValue(node.value, site);
  const combine = combiner(node);
  const update: Evaluate<Datum> = (frame) =>
    andThen(evaluate(frame), (value) => andThen(read(frame), (old) => combine(old, value, frame)));
  return placing(update, site, node);
}

function combiner(
  { operator }: Assignment,
): (old: Datum, value: Value, frame: Frame) => Awaitable<Datum> {
  if (operator === ":=") return retainingType;
  if (operator === "<~") {
    return (old, value, frame) =>
      andThen(operandOf(old, frame), (base) => inTypeOf(old, mergeAlike(base, value), frame));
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
