import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { builtinTarget, functionTarget, type Target } from "../../runtime/target.ts";

const USAGE = "fexec builtin|function|private NAME PARAMETER...";

export const fexec = builtin({
  name: "fexec",
  aliases: ["builtin", "exec.builtin", "exec.function", "exec.private"],
  summary: "Run a builtin or a function, whatever else has its name",
  usage: USAGE,
  description: "The other names choose the kind themselves. A private function of another " +
    "module is named as /package/module/name.",
  examples: [{ code: "alias out=null; builtin out still here", stdout: "still here\n" }],
  input: "any",
  async run(call) {
    const namePosition = call.name === "fexec" ? 1 : 0;
    const kind = call.name === "fexec"
      ? call.required(0, "a kind of command")
      : call.name.replace("exec.", "");
    if (kind === "help") return call.print(`${USAGE}\n`);
    const name = call.required(namePosition, "a command's name");
    const target = await find(kind, name, call);
    if (target !== undefined) return call.forward(target, namePosition + 1);
    throw call.error(`no ${kind} named \`${name}\``, { param: namePosition });
  },
});

async function find(kind: string, name: string, call: Call): Promise<Target | undefined> {
  const { commands } = call.shell;
  if (kind === "builtin") {
    const found = await commands.builtin(name);
    return found && builtinTarget(found, name);
  }
  if (kind !== "function" && kind !== "private") {
    throw call.usageError(`\`${kind}\` is not a kind of command`, 0);
  }
  const [, moduleName, own = name] = /^\/?(.+)\/([^/]+)$/.exec(name) ?? [];
  const module = moduleName ? commands.modules.get(moduleName) : call.frame.scope.module;
  const found = kind === "function" ? commands.functions.get(name) : module?.privates.get(own);
  return found && functionTarget(found);
}
