import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { discard, type Output } from "../../streams/io.ts";
import { copyTyped } from "../../streams/read.ts";

export const exitnum = builtin({
  name: "exitnum",
  aliases: ["proc.exitnum"],
  summary: "Print the status of the command before",
  usage: "exitnum",
  examples: [{ code: "false -s; exitnum", stdout: "1\n" }],
  output: "int",
  safe: true,
  run: (call) =>
    andThen(previousStatus(call, discard), (status) => call.print(`${status}\n`, "int")),
});

/** The status of the pipeline before or, for a method, of the stage before, whose data is sent on. */
export function previousStatus(call: Call, data: Output): Awaitable<number> {
  const { upstream } = call;
  if (upstream === undefined) return call.frame.status;
  return copyTyped(call.stdin, data).then(() => upstream.status());
}
