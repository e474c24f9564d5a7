/** Runs the pipelines of a block one after another, under `;`, `&&` and `||`. */

import { andThen, type Awaitable } from "../../data/awaitable.ts";
import type { Location } from "../../diagnostics/source.ts";
import { Verdict } from "../../streams/capture.ts";
import type { Pipeline, Script } from "../../syntax/ast.ts";
import { constantText } from "../../syntax/parts.ts";
import type { Evaluate, Site } from "../compile/site.ts";
import type { Frame } from "../frame.ts";
import { writeValue } from "../typed_io.ts";
import { isStrict } from "./mode.ts";
import { compilePipeline } from "./pipeline.ts";

interface Step {
  readonly after: Pipeline["after"];
  readonly location: Location;
  readonly run: Evaluate<number>;
  /** What is left to do when `&&` or `||` passes it over. */
  readonly skip?: Evaluate<void>;
}

export function compileScript({ pipelines }: Script, site: Site): Evaluate<number> {
  const steps = new Array<Step>(pipelines.length);
  let isRescued = false;
  for (let index = pipelines.length - 1; index >= 0; index--) {
    const next: Pipeline | undefined = pipelines[index + 1];
    isRescued = next?.after === "||" || (next?.after === "&&" && isRescued);
    steps[index] = compileStep(pipelines[index], next, site, isRescued);
  }
  if (steps.length !== 1) return (frame) => runSteps(steps, 0, frame);
  // Most blocks in loops are one pipeline that succeeds at once.
  const [{ run }] = steps;
  return (frame) => {
    const status = run(frame);
    return status === 0 ? frame.status = 0 : resume(status, steps, 0, frame);
  };
}

function compileStep(
  node: Pipeline,
  next: Pipeline | undefined,
  site: Site,
  isRescued: boolean,
): Step {
  const isTested = next !== undefined && next.after !== ";";
  const run = compilePipeline(node, site, isRescued, isTested);
  return {
    after: node.after,
    location: { source: site.source, span: node },
    run: isTested || isCatch(next) ? forgiving(run) : run,
    skip: isTested ? undefined : speakLastBoolean(node),
  };
}

function isCatch(pipeline: Pipeline | undefined): boolean {
  const first = pipeline?.stages[0];
  return first?.kind === "command" && /^!?catch$/.test(constantText(first.name) ?? "");
}

/** A failure that the script deals with is no reason to refuse a write further down the pipe. */
function forgiving(run: Evaluate<number>): Evaluate<number> {
  return (frame) => run(frame.trace ? frame.with({ trace: frame.trace.forgiving }) : frame);
}

/**
 * A boolean before `&&` or `||` is not printed. But where it settles the whole chain, and that
 * chain was meant to give an answer, as `$n == 2 || $n == 4` is, the boolean is that answer.
 */
function speakLastBoolean({ stages }: Pipeline): Evaluate<void> {
  const [first] = stages;
  const isValue = stages.length === 1 && first.kind === "expression-stage" &&
    first.expression.kind !== "assignment";
  return (frame) => {
    const isWanted = frame.stdout instanceof Verdict || (isValue && !frame.stdout.pretty);
    if (isWanted && frame.scope.unspoken !== undefined) {
      return writeValue(frame, frame.scope.unspoken);
    }
  };
}

function runSteps(steps: readonly Step[], from: number, frame: Frame): Awaitable<number> {
  let status = from === 0 ? 0 : frame.status;
  for (let index = from; index < steps.length; index++) {
    const step = steps[index];
    if (step.after === ";") {
      if (status !== 0 && isStrict(frame.mode)) break;
    } else if ((status === 0) !== (step.after === "&&")) {
      const skipping = step.skip?.(frame);
      if (skipping instanceof Promise) {
        return resume(skipping.then(() => status), steps, index, frame);
      }
      continue;
    }
    frame.scope.unspoken = undefined;
    const result = step.run(frame);
    if (typeof result !== "number") return resume(result, steps, index, frame);
    frame.status = status = result;
    if (status !== 0) frame.job.lastFailure = step.location;
  }
  return status;
}

function resume(
  result: Awaitable<number>,
  steps: readonly Step[],
  index: number,
  frame: Frame,
): Awaitable<number> {
  return andThen(result, (status) => {
    const pause = frame.job.proceed();
    if (pause instanceof Promise) return resume(pause.then(() => status), steps, index, frame);
    frame.status = status;
    if (status !== 0) frame.job.lastFailure = steps[index].location;
    return runSteps(steps, index + 1, frame);
  });
}
