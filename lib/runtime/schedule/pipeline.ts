import { andThen } from "../../data/awaitable.ts";
import { Meter } from "../../streams/views.ts";
import type { Pipeline } from "../../syntax/ast.ts";
import { constantText } from "../../syntax/parts.ts";
import type { Evaluate, Site } from "../compile/site.ts";
import { type CompiledStage, compileStage } from "../compile/stage.ts";
import { runConcurrently } from "./concurrent.ts";
import { isSequential, weighsStderr } from "./mode.ts";
import { runSequentially } from "./sequential.ts";
import type { FirstLook } from "./upstream.ts";

/** A pipeline as the schedulers take it. */
export interface Stages {
  readonly stages: readonly CompiledStage[];
  /** The first stage is a method on the enclosing block's input. */
  readonly fromStdin: boolean;
  /** What feeds the enclosing block feeds this pipeline too. */
  readonly continuesInput: boolean;
  readonly firstLook?: FirstLook;
}

/** Compiles a pipeline to code that runs it under the scheduler of the moment. */
export function compilePipeline(
  node: Pipeline,
  site: Site,
  isRescued: boolean,
  isTested: boolean,
): Evaluate<number> {
  const last = node.stages.length - 1;
  const stages = node.stages.map((stage, index) =>
    compileStage(stage, site, { isLast: index === last, isRescued, isTested })
  );
  const { fromStdin } = node;
  if (last === 0) {
    const [{ run }, weighed] = [stages[0], weighingStderr(stages[0]).run];
    return (frame) =>
      frame.mode !== "normal" && weighsStderr(frame.mode)
        ? weighed(frame, fromStdin)
        : run(frame, fromStdin);
  }
  const plain: Stages = { stages, fromStdin, continuesInput: fromStdin || readsStdin(node) };
  const writers = stages.slice(1).filter(({ name }) => /^(\|?>|fwrite)$/.test(name));
  return (frame) => {
    const inTurn = isSequential(frame.mode);
    const pipeline = !weighsStderr(frame.mode) ? plain : {
      ...plain,
      stages: stages.map((stage, at) => inTurn || at === last ? weighingStderr(stage) : stage),
    };
    const run = inTurn ? runSequentially : runConcurrently;
    if (writers.length === 0) return run(pipeline, frame);
    return import("./first_look.ts").then(({ takeFirstLook }) =>
      run({ ...pipeline, firstLook: takeFirstLook(writers, frame) }, frame)
    );
  };
}

/** Whether it starts with `<stdin>`, or with anything else that might get to read it. */
function readsStdin({ stages: [first] }: Pipeline): boolean {
  if (first.kind !== "command") return false;
  return constantText(first.name) === "read-named-pipe" ||
    first.parameters.some(({ parts }) => parts.some(({ kind }) => kind === "block"));
}

function weighingStderr(stage: CompiledStage): CompiledStage {
  return {
    ...stage,
    run(frame, isMethod): number | Promise<number> {
      const [stdout, stderr] = [new Meter(frame.stdout), new Meter(frame.stderr)];
      const inner = frame.with({ stdout, stderr });
      return andThen(stage.run(inner, isMethod), (status) => {
        frame.mode = inner.mode;
        return status === 0 && stderr.count > stdout.count ? 1 : status;
      });
    },
  };
}
