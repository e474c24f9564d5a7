import { andThen } from "../../data/awaitable.ts";
import { isTruthy, toText } from "../../data/coerce.ts";
import type { Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { Verdict } from "../../streams/capture.ts";
import { discard } from "../../streams/io.ts";
import type { Expression, Script } from "../../syntax/ast.ts";
import { type Block, holds } from "../block.ts";
import type { Frame } from "../frame.ts";
import { compileValue } from "./expression.ts";
import type { Evaluate } from "./site.ts";

/** Compiles a block as the condition of `if`, `while` and the like. */
export function compileCondition(block: Block): Evaluate<boolean> {
  const expression = loneExpression(block.script);
  if (expression === undefined || !runsNoCode(expression)) {
    return (frame) => runAsTest(block, frame);
  }
  const evaluate = compileValue(expression, block.site);
  return (frame) => {
    try {
      const value = evaluate(frame);
      if (typeof value === "boolean") return value;
      return value instanceof Promise ? value.then(readsAsTrue, falseOnError) : readsAsTrue(value);
    } catch (error) {
      return falseOnError(error);
    }
  };
}

function runAsTest(block: Block, frame: Frame): boolean | Promise<boolean> {
  const inner = frame.fork();
  const verdict = inner.stdout = new Verdict();
  inner.stderr = discard;
  inner.trace = frame.trace?.forgiving;
  return andThen(block.run(inner), (status) => holds(status, verdict.text));
}

function readsAsTrue(value: Value): boolean {
  return isTruthy(toText(value));
}

function falseOnError(error: unknown): false {
  if (error instanceof ShellError) return false;
  throw error;
}

function loneExpression({ pipelines }: Script): Expression | undefined {
  if (pipelines.length !== 1 || pipelines[0].stages.length !== 1) return undefined;
  const [stage] = pipelines[0].stages;
  return stage.kind === "expression-stage" ? stage.expression : undefined;
}

/** Such an expression writes nothing but its value, so it needs no frame of its own. */
function runsNoCode(expression: Expression): boolean {
  switch (expression.kind) {
    case "constant":
    case "number":
      return true;
    case "variable":
      return expression.selector === undefined &&
        expression.path.every((key) => typeof key === "string");
    case "quote":
      return expression.parts.every((part) => part.kind === "text");
    case "group":
      return runsNoCode(expression.expression);
    case "binary":
      return runsNoCode(expression.left) && runsNoCode(expression.right);
    default:
      return false;
  }
}
