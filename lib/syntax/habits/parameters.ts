/** Redirections, `&`, globs and job numbers, which are all plain parameters here. */

import type { Command, Word } from "../ast.ts";
import type { Document } from "../document.ts";
import { constantText } from "../parts.ts";
import type { Habit } from "./habit.ts";

/** The commands to whose own language `>` and `*` belong. */
const HAVE_OPERATORS: ReadonlySet<string> = new Set(["select", "table.select", "expr", "test"]);

/** The commands that take a pattern, or `*` as a data type. */
const TAKE_PATTERNS: ReadonlySet<string> = new Set([
  ...["g", "!g", "rx", "!rx", "regexp", "!regexp", "match", "!match", "jsplit", "alias", "case"],
  ...["cast", "format", "tout", "ta", "set", "global", "index", "config", "find"],
]);

/** The redirections and the `&` at the end of a command. */
export function redirectHabits(document: Document, command: Command): Habit[] {
  const name = constantText(command.name) ?? "";
  if (HAVE_OPERATORS.has(name)) return [];
  const habits: Habit[] = [];
  const words = [...command.parameters];
  // Only those at the end count, so that prose such as `out a > b is true` is left alone.
  for (let last = words.pop(); last !== undefined; last = words.pop()) {
    const before = words.at(-1);
    const isApart = before !== undefined && /^(?:[12&]?>|<)$/.test(document.textOf(before));
    const span = { start: isApart ? before.start : last.start, end: last.end };
    const written = (isApart ? document.textOf(words.pop()!) : "") + document.textOf(last);
    const advice = redirectAdvice(name, written);
    if (advice === undefined) break;
    const shown = document.source.text.slice(span.start, span.end);
    habits.push({ span, message: `\`${shown}\` is passed to \`${name}\` as text`, hint: advice });
  }
  return habits;
}

function redirectAdvice(name: string, written: string): string | undefined {
  if (written === "&") return `to run it in the background, write \`bg { ${name} .. }\``;
  if (written === "2>&1") return `write \`${name} <!out> ..\` to send stderr to stdout`;
  if (/^1?>&2$/.test(written)) return `write \`${name} <err> ..\` to send stdout to stderr`;
  if (/^<<-?['"]?\w+['"]?$/.test(written)) return `pipe the text in: \`%( .. ) | ${name}\``;
  const [, operator, file] = /^([12&]?>|<)(?![\d.]+$|=)([^<>]+)$/.exec(written) ?? [];
  if (operator === undefined) return undefined;
  if (operator === "<") return `to read the file, write \`open ${file} | ${name}\``;
  const target = file === "/dev/null" ? "null" : `file:${file}`;
  if (operator === "2>") return `write \`${name} <!${target}> ..\``;
  if (operator === "&>") return `write \`${name} <!out> .. |> ${file}\``;
  return target === "null"
    ? `write \`${name} <null> ..\``
    : `to write the file, use \`|> ${file}\``;
}

/** The parameters that bash would have expanded to file names. */
export function globHabits(document: Document, command: Command): Habit[] {
  const name = constantText(command.name) ?? "";
  if (HAVE_OPERATORS.has(name) || TAKE_PATTERNS.has(name)) return [];
  return command.parameters.filter(isGlob).map((word) => ({
    span: word,
    message: "`*` is not expanded in a script",
    hint: `write \`@{g ${document.textOf(word)}}\` for the files, or quote it`,
  }));
}

function isGlob({ parts }: Word): boolean {
  const [first] = parts;
  // In `--include=*.ts`, the pattern is meant for the program.
  if (first?.kind === "text" && first.value.startsWith("-")) return false;
  return parts.some((part) => part.kind === "text" && part.bare && part.value.includes("*"));
}

/** `kill %1`, which only bash's own `kill` understands. */
export function jobHabits(document: Document, command: Command): Habit[] {
  if (constantText(command.name) !== "kill") return [];
  return command.parameters.filter((word) => /^%\d+$/.test(document.textOf(word))).map((word) => ({
    span: word,
    message: "the `kill` program knows no jobs",
    hint: `write \`fid-kill ${document.textOf(word)}\``,
  }));
}
