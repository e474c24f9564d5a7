/** Bash's keywords and tests, which are the names of commands here. */

import type { Command, Pipeline } from "../ast.ts";
import type { Document } from "../document.ts";
import type { Habit } from "./habit.ts";

const IF = "write `if { condition } then { .. } else { .. }`";

/** One word of each construct, so that it is named once. */
const KEYWORDS: ReadonlyMap<string, string> = new Map([
  ["then", IF],
  ["elif", "write `switch { case { condition } { .. } .. }`"],
  ["do", "write `list -> foreach name { .. }` or `while { condition } { .. }`"],
  ["esac", "write `switch $value { case pattern { .. } default { .. } }`"],
  ["local", "a variable is local already: write `name = value`"],
]);

/** The habit in the first command of a pipeline, if it has one. */
export function keywordHabit(document: Document, pipeline: Pipeline): Habit | undefined {
  const [command] = pipeline.stages;
  if (command.kind !== "command" || pipeline.fromStdin) return undefined;
  const name = document.textOf(command.name);
  const hint = KEYWORDS.get(name) ?? adviceFor(name, command);
  if (hint === undefined) return undefined;
  const message = name.startsWith("[")
    ? `\`${name}\` picks from piped data, and tests nothing`
    : `\`${name}\` is run as a command here`;
  return { span: command.name, message, hint };
}

function adviceFor(name: string, { parameters }: Command): string | undefined {
  if (name === "[" || name === "[[") return 'write `$a == "b"`, or `g FILE` to look for a file';
  if (parameters[0]?.parts[0]?.kind !== "block") return undefined;
  if (name === "else") return "put `else` on the line of the `}` before it";
  return name.endsWith("()") ? `write \`function ${name.slice(0, -2)} { .. }\`` : undefined;
}
