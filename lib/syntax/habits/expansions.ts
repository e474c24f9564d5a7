/** What `$` and backticks do in bash. */

import type { Node, Subshell, Text, Variable } from "../ast.ts";
import type { Document } from "../document.ts";
import type { Visit } from "../walk.ts";
import type { Habit } from "./habit.ts";

/** `$(name)` is a variable, so one word alone is suspect only if it is a well-known program. */
const PROGRAM =
  /^(?:pwd|whoami|hostname|uname|mktemp|nproc|ls|date|cat|which|basename|dirname|git|grep|find|seq)(?:\s|$)/;

const SPECIAL_VARIABLES: Readonly<Record<string, string>> = {
  "$?": "write `${exitnum}` for the last status",
  "$@": "write `@PARAMS` for all the parameters",
  "$*": "write `@PARAMS` for all the parameters",
};

/** The habit in a node, if it has one. */
export function expansionHabit(
  document: Document,
  { node, parent }: Visit,
  isVariable: (name: string) => boolean,
): Habit | undefined {
  if (node.kind === "variable") return commandSubstitution(document, node, isVariable);
  if (node.kind === "subshell") return bracedVariable(document, node, isVariable);
  if (node.kind === "quote" && node.delimiter === "`") return backticks(document, node);
  const isLiteral = parent?.node.kind === "quote" && parent.node.delimiter !== '"';
  return node.kind === "text" && !isLiteral ? specialVariable(document, node) : undefined;
}

function commandSubstitution(
  document: Document,
  variable: Variable,
  isVariable: (name: string) => boolean,
): Habit | undefined {
  if (!document.source.text.startsWith("$(", variable.start)) return undefined;
  const { name } = variable;
  if (isVariable(name) || !(/\s/.test(name) || PROGRAM.test(name))) return undefined;
  const hint = `to run it, write \`\${${document.textOf(variable).slice(2).replace(/\)$/, "")}}\``;
  return { span: variable, message: "`$(..)` is a variable, not a command", hint };
}

function bracedVariable(
  document: Document,
  subshell: Subshell,
  isVariable: (name: string) => boolean,
): Habit | undefined {
  const [, name, fallback] = /^\$\{(\w+)(?::-([^{}]*))?\}$/.exec(document.textOf(subshell)) ?? [];
  if (name === undefined || (fallback === undefined && !isVariable(name))) return undefined;
  const written = fallback === undefined ? `$(${name})` : `($${name} ?: "${fallback}")`;
  const hint = `for the variable, write \`${written}\``;
  return { span: subshell, message: `\`\${..}\` runs \`${name}\` as a command`, hint };
}

function backticks(document: Document, quote: Node): Habit | undefined {
  const code = document.textOf(quote).slice(1).replace(/`$/, "");
  if (!PROGRAM.test(code)) return undefined;
  return { span: quote, message: "backticks only quote", hint: `to run it, write \`\${${code}}\`` };
}

function specialVariable(document: Document, text: Text): Habit | undefined {
  const match = /(?<!\\)\$[?@*]/.exec(document.textOf(text));
  if (match === null) return undefined;
  const start = text.start + match.index;
  const [written] = match;
  const span = { start, end: start + written.length };
  return { span, message: `\`${written}\` is plain text`, hint: SPECIAL_VARIABLES[written] };
}
