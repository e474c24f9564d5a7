import { builtin } from "../../runtime/builtin.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { CommandNotes } from "../prompt/definitions.ts";

export const alias = builtin({
  name: "alias",
  aliases: ["!alias"],
  summary: "Give a command and its first parameters another name",
  usage: ["alias [--copy] NAME=COMMAND PARAMETER...", "!alias NAME", "alias"],
  description: "An alias cannot hold a pipeline: use `function` for that. With no parameters " +
    "the aliases are listed.",
  flags: {
    "--copy": {
      aliases: ["-c"],
      help: "Take over the command's data types, summary and completions too",
    },
  },
  examples: [{ code: "alias note=out note:; note buy rice", stdout: "note: buy rice\n" }],
  run(call) {
    const { aliases } = call.shell.commands;
    if (call.negated) {
      const name = call.required(0, "a name");
      if (!aliases.delete(name)) throw call.error(`no alias named \`${name}\``, { param: 0 });
      return;
    }
    const flags = call.flags("first");
    if (flags.rest.length === 0) return writeValue(call.frame, Object.fromEntries(aliases));
    const [name, ...words] = splitAtEquals(flags.rest);
    if (!/^!?[\p{L}\p{N}_.-]+$/u.test(name) || words.length === 0) {
      throw call.usageError("an alias needs a name, `=` and a command", flags.positions[0]);
    }
    aliases.set(name, words);
    if (flags.has("--copy")) copyNotes(name, words, call.shell);
  },
});

function copyNotes(name: string, [command, ...params]: string[], shell: Interpreter): void {
  const copyIn = <T>(notes: Map<string, T>): void => {
    if (notes.has(command)) notes.set(name, notes.get(command)!);
  };
  const { summaries, completions } = shell.state(CommandNotes);
  copyIn(shell.commands.methods);
  copyIn(summaries);
  // Completions go by position, which parameters in the alias would shift.
  if (params.length === 0) copyIn(completions);
}

/** The name and then the command, however the `=` between them is spaced. */
function splitAtEquals([first, ...rest]: readonly string[]): string[] {
  const head = first.includes("=") ? first : rest[0]?.startsWith("=") ? first + rest.shift() : "";
  const equals = head.indexOf("=");
  const command = head.slice(equals + 1);
  return [head.slice(0, equals), ...command === "" ? [] : [command], ...rest];
}
