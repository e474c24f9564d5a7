import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { ShellFunction } from "../../runtime/function.ts";
import { parseSignature } from "./signature.ts";

const SIGNATURE = '[(NAME: TYPE [DEFAULT] "QUESTION", !OPTIONAL: TYPE)]';

export const functionBuiltin = builtin({
  name: "function",
  aliases: ["!function"],
  summary: "Define a function",
  usage: [`function NAME ${SIGNATURE} { CODE }`, "!function NAME"],
  description: "Its parameters are also `$1`, `$2` and `$PARAMS`. At a terminal, a missing " +
    "parameter that is required is asked for.",
  examples: [{
    code: `function greet (who: str, !end: str [!]) { out "Hello, $who$end" }; greet Ann`,
    stdout: "Hello, Ann!\n",
  }],
  opensNoFiles: true,
  run(call) {
    const { functions } = call.shell.commands;
    const name = call.required(0, "a name");
    if (!call.negated) functions.set(name, definitionOf(call));
    else if (!functions.delete(name)) {
      throw call.error(`no function named \`${name}\``, { param: 0 });
    }
  },
});

export const privateBuiltin = builtin({
  name: "private",
  aliases: ["!private"],
  summary: "Define a function that only its own script or module can call",
  usage: [`private NAME ${SIGNATURE} { CODE }`, "!private NAME"],
  examples: [{ code: "private helper { out inside }; helper", stdout: "inside\n" }],
  opensNoFiles: true,
  run(call) {
    const { module } = call.frame.scope;
    const name = call.required(0, "a name");
    if (call.negated && !module.privates.has(name)) {
      throw call.error(`no private function named \`${name}\``, { param: 0 });
    }
    call.shell.commands.setPrivate(module, name, call.negated ? undefined : definitionOf(call));
  },
});

function definitionOf(call: Call): ShellFunction {
  const [name, signature] = call.params;
  if (name === "" || name.includes("$")) {
    throw call.error("a function's name cannot be empty or hold a `$`", { param: 0 });
  }
  call.atMost(3);
  const hasSignature = call.params.length === 3;
  return {
    name,
    body: call.block(hasSignature ? 2 : 1),
    module: call.frame.scope.module,
    parameters: hasSignature ? parseSignature(signature) : undefined,
  };
}
