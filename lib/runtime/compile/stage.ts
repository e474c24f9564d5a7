import { andThen, type Awaitable } from "../../data/awaitable.ts";
import type { Datum } from "../../data/datum.ts";
import type { Location } from "../../diagnostics/source.ts";
import { retyped } from "../../streams/views.ts";
import type { ExpressionStage, Stage } from "../../syntax/ast.ts";
import { asShellError } from "../failure.ts";
import type { Frame } from "../frame.ts";
import { Fatal, Jump } from "../unwind.ts";
import { writeDatum } from "../variables/piped.ts";
import { compileAssignment } from "./assignment.ts";
import { CompiledCommand } from "./command.ts";
import { compileDatum } from "./expression.ts";
import { compileRedirects } from "./redirect.ts";
import { type Role, type Site, withFrame } from "./site.ts";

/** Runs a stage. `isMethod` says that `frame.stdin` is piped into it. */
export type RunStage = (frame: Frame, isMethod: boolean) => Awaitable<number>;
type Start = (frame: Frame, isMethod: boolean) => Awaitable<number | void>;

/** A stage of a pipeline, ready to run. */
export interface CompiledStage {
  readonly node: Stage;
  readonly site: Site;
  /** What to call it in a message. */
  readonly name: string;
  readonly location: Location;
  readonly command?: CompiledCommand;
  /** An error is shown and becomes the status; only an `Unwind` is thrown. */
  readonly run: RunStage;
}

export function compileStage(node: Stage, site: Site, role: Role): CompiledStage {
  const location = { source: site.source, span: node };
  const command = node.kind === "command" ? new CompiledCommand(node, site, role) : undefined;
  const name = command?.name ?? site.source.text.slice(node.start, node.end).split("\n")[0];
  const start: Start = node.kind === "command"
    ? (frame, isMethod) => command!.run(frame, isMethod)
    : compileExpressionStage(node, site, role);
  let run = guarded(start, name, location);
  if (node.kind === "command" && node.redirects.length > 0) {
    const [redirect, inner] = [compileRedirects(node, site), run];
    run = guarded(
      (frame, isMethod) => redirect(frame, (to) => inner(to, isMethod)),
      name,
      location,
    );
  }
  return { node, site, name, location, command, run: rewired(node, run) };
}

function guarded(start: Start, name: string, location: Location): RunStage {
  const recover = (thrown: unknown, frame: Frame): Awaitable<number> => {
    if (thrown instanceof Jump && (thrown.target === name || `!${thrown.target}` === name)) {
      return 0;
    }
    const error = asShellError(thrown, location);
    frame.job.check();
    if (error.isFatal) throw new Fatal(error);
    frame.trace?.fail({ name, status: error.status, location });
    return andThen(frame.report(error), () => error.status);
  };
  const settle = (status: Promise<number | void>, frame: Frame): Promise<number> =>
    status.then((status) => status ?? 0, (thrown) => recover(thrown, frame));
  return (frame, isMethod) => {
    try {
      const status = start(frame, isMethod);
      return typeof status === "object" ? settle(status, frame) : status ?? 0;
    } catch (thrown) {
      return recover(thrown, frame);
    }
  };
}

/** Applies `:type:` and `?`. */
function rewired({ cast, swapsOutputs }: Stage, run: RunStage): RunStage {
  if (cast === undefined && !swapsOutputs) return run;
  return (frame, isMethod) => {
    const inner = frame.fork();
    if (cast !== undefined) inner.stdin = retyped(frame.stdin, cast);
    if (swapsOutputs) [inner.stdout, inner.stderr] = [frame.stderr, frame.stdout];
    return run(inner, isMethod);
  };
}

function compileExpressionStage({ expression }: ExpressionStage, site: Site, role: Role): Start {
  if (expression.kind === "assignment") return compileAssignment(expression, site);
  const evaluate = compileDatum(expression, site);
  const isAsked = role.isLast && role.isTested;
  const finish = (datum: Datum, frame: Frame): Awaitable<number> => {
    const status = datum === false ? 1 : 0;
    if (isAsked && typeof datum === "boolean") {
      frame.scope.unspoken = datum;
      return status;
    }
    return andThen(writeDatum(datum, frame), () => status);
  };
  return (frame) => withFrame(evaluate(frame), finish, frame);
}
