import { parseMxJson } from "../../data/json/mxjson.ts";
import type { Value } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { CommandNotes, readDirectives } from "./definitions.ts";

export const autocomplete = builtin({
  name: "autocomplete",
  summary: "Say what Tab offers for a command's parameters",
  usage: ["autocomplete set COMMAND DIRECTIVES", "autocomplete get [COMMAND]"],
  description:
    "DIRECTIVES is a list with one map for each parameter in turn. Its keys, such as Flags, " +
    "FlagValues, IncFiles and Dynamic, are listed on the manual's page about completion.",
  output: "json",
  opensNoFiles: true,
  examples: [{
    code: "autocomplete set deploy %[{ Flags: [staging live] }]\n" +
      "autocomplete get deploy -> [[/0/Flags/1]]",
    stdout: "live",
  }],
  run(call) {
    const mode = call.required(0, "`get` or `set`");
    if (mode === "get") return writeValue(call.frame, definitionsOf(call), "json");
    if (mode !== "set") throw call.usageError(`\`autocomplete\` has no mode \`${mode}\``, 0);
    const command = call.required(1, "a command's name");
    const text = call.code(2, "a list of directives").trim();
    call.atMost(3);
    // Older scripts wrap the list in the braces of a block.
    const directives = readDirectives(parseMxJson(text.replace(/^\{(.*)\}$/s, "$1")));
    const { module } = call.frame.scope;
    call.shell.state(CommandNotes).completions.set(command, { directives, module });
  },
});

function definitionsOf(call: Call): Value {
  const { completions } = call.shell.state(CommandNotes);
  call.atMost(2);
  if (call.params.length === 1) {
    return Object.fromEntries([...completions].map(([name, { directives }]) => [name, directives]));
  }
  const definition = completions.get(call.params[1]);
  if (definition !== undefined) return definition.directives;
  throw call.error(`\`${call.params[1]}\` has no autocomplete definition`, { param: 1 });
}
