import type { Awaitable } from "../../data/awaitable.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { OpenAgents } from "./open_agents.ts";

export const openagent: Builtin = builtin({
  name: "openagent",
  aliases: ["!openagent"],
  summary: "Choose how `open` shows a data type at a terminal",
  usage: ["openagent set TYPE { CODE }", "openagent get TYPE", "!openagent TYPE"],
  description: "The code runs as a function, with the path of the file as `$1`.",
  output: "str",
  examples: [{ code: "openagent set md { less $1 }; openagent get md", stdout: " less $1 " }],
  run,
});

function run(call: Call): Awaitable<void> {
  const { byType } = call.shell.state(OpenAgents);
  const action = call.negated ? "unset" : call.required(0, "`get` or `set`");
  if (!call.negated && action !== "get" && action !== "set") {
    throw call.usageError(`\`openagent\` cannot \`${action}\``, 0);
  }
  const param = call.negated ? 0 : 1;
  const type = call.required(param, "a data type");
  if (action === "set") {
    const { module } = call.frame.scope;
    return void byType.set(type, { name: `openagent ${type}`, body: call.block(2), module });
  }
  const agent = byType.get(type);
  if (agent === undefined) throw call.error(`no agent is set for \`${type}\``, { param });
  return action === "get" ? call.print(agent.body.text.slice(1, -1)) : void byType.delete(type);
}
