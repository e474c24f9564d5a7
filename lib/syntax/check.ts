/** Finds what is wrong with a script without running it. */

import type { Diagnostic } from "../diagnostics/error.ts";
import type { Location } from "../diagnostics/source.ts";
import type { Command, Node } from "./ast.ts";
import type { Document } from "./document.ts";
import { expansionHabit } from "./habits/expansions.ts";
import type { Habit } from "./habits/habit.ts";
import { keywordHabit } from "./habits/keywords.ts";
import { globHabits, jobHabits, redirectHabits } from "./habits/parameters.ts";
import { constantText } from "./parts.ts";

/** An error or a warning about a place in a script. */
export interface Finding extends Diagnostic {
  /** Where it is. */
  readonly location: Location;
}

const ASSIGNMENT = /^(?!(?:out|echo|err|printf|tr)\s)[A-Za-z_][\w.]*\s*(?:[-+*/:]?=|<~)/;
const DECLARES: ReadonlySet<string | undefined> = new Set(
  ["set", "global", "export", "read", "foreach", "formap", "function", "private"],
);

/** Every syntax error and every habit from bash, in order. Globs are right at the prompt. */
export function check(document: Document, place: "script" | "prompt" = "script"): Finding[] {
  const { source, diagnostics, visits } = document;
  const commands = visits.map(({ node }) => node).filter((node) => node.kind === "command");
  const errors = commands.flatMap((command) => brokenAssignment(document, command) ?? []);
  const warnings = habitsIn(document, commands, place).map(({ span, message, hint }): Finding => {
    const location = { source, span: { start: span.start, end: span.end } };
    return { severity: "warning", message, location, hint };
  });
  return [...diagnostics, ...errors, ...warnings]
    .sort((a, b) => a.location.span.start - b.location.span.start);
}

/** `name = word` parses as a command, but hardly ever means one. */
function brokenAssignment(document: Document, command: Command): Finding | undefined {
  const reason = command.notExpression;
  if (reason?.location === undefined || !ASSIGNMENT.test(document.textOf(command))) {
    return undefined;
  }
  return { ...reason, location: reason.location };
}

function habitsIn(document: Document, commands: Command[], place: "script" | "prompt"): Habit[] {
  const isVariable = variableTest(document);
  const inNodes = document.visits.flatMap((visit) =>
    (visit.node.kind === "pipeline"
      ? keywordHabit(document, visit.node)
      : expansionHabit(document, visit, isVariable)) ?? []
  );
  const finders = [redirectHabits, jobHabits, ...place === "script" ? [globHabits] : []];
  const inCommands = finders.flatMap((find) =>
    commands.flatMap((command) => find(document, command))
  );
  return [...inNodes, ...inCommands];
}

/** Guesses which names are variables: those that the script assigns, and those in capitals. */
function variableTest(document: Document): (name: string) => boolean {
  const nodes = document.visits.map(({ node }) => node);
  const functions = new Set(nodes.map(functionNamedBy));
  const assigned = new Set(nodes.flatMap((node) => namesAssignedBy(document, node)));
  return (name) => !functions.has(name) && (assigned.has(name) || /^[A-Z][A-Z\d_]+$/.test(name));
}

function functionNamedBy(node: Node): string | undefined {
  if (node.kind !== "command" || node.parameters.length === 0) return undefined;
  const isDefinition = ["function", "private"].includes(constantText(node.name) ?? "");
  return isDefinition ? constantText(node.parameters[0]) : undefined;
}

function namesAssignedBy(document: Document, node: Node): string[] {
  if (node.kind === "assignment") return [node.target.name];
  if (node.kind !== "command" || !DECLARES.has(constantText(node.name))) return [];
  return node.parameters.flatMap((word) => {
    // A function's `(name: type, ..)`, or a word such as `name=value`.
    const names = word.parts[0]?.kind === "quote" ? /\b\w+(?=:)/g : /^\w+/g;
    return document.textOf(word).match(names) ?? [];
  });
}
