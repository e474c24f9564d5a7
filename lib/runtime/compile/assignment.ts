import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { type Datum, datumAs, indented, Typed } from "../../data/datum.ts";
import type { Value } from "../../data/value.ts";
import type { Assignment, AssignmentOperator, Expression, Variable } from "../../syntax/ast.ts";
import type { Frame } from "../frame.ts";
import { findVariable, orNull, readVariable } from "../variables/access.ts";
import {
  inTypeOf,
  mergeBaseOf,
  operandOf,
  retainingType,
  structureOf,
} from "../variables/contents.ts";
import { mergeIntoVariable, writeVariable } from "../variables/write.ts";
import { compileDatum, compileValue } from "./expression.ts";
import { type EagerOperator, mergeAlike, operations } from "./operators.ts";
import { type Evaluate, placing, type Site, withFrame } from "./site.ts";
import { compileReference, isPlain } from "./variable.ts";

type Save = (datum: Datum, frame: Frame) => Awaitable<void>;
type Update = (value: Value, frame: Frame) => Awaitable<void>;
/** Gives the new value for an operator that looks at the old one, which is null if it is not set. */
type Combine = (old: Datum, value: Value, frame: Frame) => Awaitable<Datum>;

/** Compiles an assignment, which has no value of its own. */
export function compileAssignment(node: Assignment, site: Site): Evaluate<void> {
  return node.operator === "=" ? compileSetting(node, site) : compileUpdate(node, site);
}

function compileSetting({ target, value }: Assignment, site: Site): Evaluate<void> {
  const evaluate = compileDatum(value, site);
  const save = settling(compileSave(target, site), isWrittenOut(value));
  return (frame) => withFrame(evaluate(frame), save, frame);
}

function isWrittenOut(node: Expression): boolean {
  if (node.kind === "splat") return node.of.kind === "variable";
  return node.kind === "array" || node.kind === "object";
}

function compileSave(target: Variable, site: Site): Save {
  const { name } = target;
  if (isPlain(target)) return (datum, frame) => void frame.scope.variables.set(name, datum);
  const reference = compileReference(target, site);
  return (datum, frame) => {
    const write: Evaluate<void> = (frame) =>
      andThen(reference(frame), (reference) => writeVariable(reference, datum, frame));
    return placing(write, site, target)(frame);
  };
}

/** Decodes JSON before it is saved, so that a broken document fails the assignment. */
function settling(save: Save, isLiteral: boolean): Save {
  // As in Murex, JSON that is computed at the top of a script is kept indented; a literal is not.
  const saveShown: Save = (datum, frame) =>
    save(!isLiteral && frame.stdout.pretty ? indented(datum, true) : datum, frame);
  return (datum, frame) => {
    if (typeof datum !== "object") return save(datum, frame);
    const isJson = datum instanceof Typed && datum.type === "json";
    return withFrame(isJson ? structureOf(datum, frame) : datum, saveShown, frame);
  };
}

function compileUpdate(node: Assignment, site: Site): Evaluate<void> {
  const evaluate = compileValue(node.value, site);
  const isOnLocal = isPlain(node.target) && node.operator !== "<~";
  const update = (isOnLocal ? compileLocalUpdate : compileAnyUpdate)(node, site);
  return placing((frame) => withFrame(evaluate(frame), update, frame), site, node);
}

/** For `n += 1` and the like, which are in the inner loop of most scripts. */
function compileLocalUpdate({ target, operator }: Assignment, site: Site): Update {
  const combine = combiner(operator);
  const save = settling(compileSave(target, site), false);
  return (value, frame) =>
    withFrame(combine(findVariable(target.name, frame) ?? null, value, frame), save, frame);
}

/** The keys of the path are worked out once, as they may run code or be random. */
function compileAnyUpdate({ target, operator }: Assignment, site: Site): Update {
  const combine = combiner(operator);
  const locate = compileReference(target, site);
  return (value, frame) =>
    andThen(locate(frame), (reference) => {
      if (operator === "<~" && mergeIntoVariable(reference, value, frame)) return;
      const save = settling((datum) => writeVariable(reference, datum, frame), false);
      return andThen(
        orNull(() => readVariable(reference, frame)),
        (old) => withFrame(combine(old, value, frame), save, frame),
      );
    });
}

function combiner(operator: AssignmentOperator): Combine {
  if (operator === ":=") return retainingType;
  if (operator === "<~") {
    return (old, value, frame) =>
      andThen(mergeBaseOf(old, frame), (base) => inTypeOf(old, mergeAlike(base, value), frame));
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
