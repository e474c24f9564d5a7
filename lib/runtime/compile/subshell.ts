import { andThen } from "../../data/awaitable.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { Capture } from "../../streams/capture.ts";
import type { InlineCall, Subshell } from "../../syntax/ast.ts";
import { isStrict } from "../schedule/mode.ts";
import { compileScript } from "../schedule/sequence.ts";
import { CompiledCommand } from "./command.ts";
import { type Evaluate, INLINE, type Site } from "./site.ts";

/**
 * Compiles `${ code }` or `name(parameters)` to what it writes. A call that fails is an error, and
 * so is a sub-shell under a strict scheduler; but "false" is an answer, not a failure.
 */
export function compileCapture(node: Subshell | InlineCall, site: Site): Evaluate<Capture> {
  const isCall = node.kind === "call";
  const run = isCall ? compileCall(node, site) : compileScript(node.script, site);
  const finish = (status: number, output: Capture, mustSucceed: boolean): Capture => {
    if (status === 0 || !mustSucceed || output.type === "bool") return output;
    throw new ShellError(`${isCall ? "the call" : "the sub-shell"} failed with status ${status}`, {
      location: { source: site.source, span: node },
    });
  };
  const finishLater = async (
    status: Promise<number>,
    output: Capture,
    mustSucceed: boolean,
  ): Promise<Capture> => finish(await status, output, mustSucceed);
  return (frame) => {
    const inner = frame.fork();
    const output = inner.stdout = new Capture();
    const mustSucceed = isCall || isStrict(frame.mode);
    const status = run(inner);
    if (typeof status === "number") return finish(status, output, mustSucceed);
    return finishLater(status, output, mustSucceed);
  };
}

function compileCall(node: InlineCall, site: Site): Evaluate<number> {
  const command = new CompiledCommand(node.command, site, INLINE);
  return (frame) => andThen(command.invoke(frame, false), (status) => status ?? 0);
}
