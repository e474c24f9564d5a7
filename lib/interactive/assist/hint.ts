/** The one most useful thing to say about the text at the cursor. */

import { CommandNotes } from "../../builtins/prompt/definitions.ts";
import { textOfDatum, typeOfDatum } from "../../data/datum.ts";
import type { Span } from "../../diagnostics/source.ts";
import { findVariable } from "../../runtime/variables/access.ts";
import type { Command } from "../../syntax/ast.ts";
import type { Finding } from "../../syntax/check.ts";
import { constantText } from "../../syntax/parts.ts";
import { commandAt } from "../../syntax/place.ts";
import { type Line, RED, YELLOW } from "../screen/styled.ts";
import type { Session } from "../session.ts";
import type { Analysis } from "./analyst.ts";
import type { Lookups } from "./lookups.ts";

/** No row is wider, so no more of a large value need be looked at. */
const MAX_VALUE_LENGTH = 500;
/** The hint line is on show to anyone near the screen. */
const SECRET = /token|secret|passw|key|credential/i;

export function hintAt(
  analysis: Analysis,
  cursor: number,
  lookups: Lookups,
  session: Session,
): Line | undefined {
  const { document, findings } = analysis;
  const isOpen = (finding: Finding): boolean => "unfinished" in finding && !!finding.unfinished;
  const problem = findings.find((finding) => !isOpen(finding));
  if (problem !== undefined) return describeFinding(problem);
  const command = commandAt(document, cursor);
  // Inside an open block, the command being typed says more than that the block is open.
  const open = findings.findLast(isOpen);
  const isInside = open === undefined || (command?.start ?? -1) >= open.location.span.start;
  const text = describeVariable(analysis, cursor, session) ??
    (command && isInside ? describeCommand(command, cursor, lookups, session) : undefined);
  if (text !== undefined) return [{ text }];
  return open && [{ text: open.message, style: YELLOW }];
}

function describeFinding({ severity, message, hint }: Finding): Line {
  return [{
    text: hint ? `${message}: ${hint}` : message,
    style: severity === "error" ? RED : YELLOW,
  }];
}

function describeVariable(
  { document }: Analysis,
  cursor: number,
  session: Session,
): string | undefined {
  const variable = document.visits.map(({ node }) => node)
    .filter((node) => node.kind === "variable").findLast((node) => touches(node, cursor));
  const datum = variable && findVariable(variable.name, session.frame);
  if (variable === undefined || datum === undefined) return undefined;
  const value = SECRET.test(variable.name)
    ? "(hidden)"
    : textOfDatum(datum).slice(0, MAX_VALUE_LENGTH);
  return `$${variable.name} (${typeOfDatum(datum)}): ${value.replaceAll(/\s*\n\s*/g, " ")}`;
}

function describeCommand(
  command: Command,
  cursor: number,
  lookups: Lookups,
  session: Session,
): string | undefined {
  const name = constantText(command.name);
  if (name === undefined) return undefined;
  const { commands, module } = session.shell;
  const word = command.parameters.find((word) => touches(word, cursor));
  const flag = /^--?[^=]+/.exec(word && constantText(word) || "")?.[0];
  const summary = session.shell.state(CommandNotes).summaries.get(name);
  const alias = commands.aliases.get(name);
  if (alias !== undefined) return `${name}: ${summary ?? `alias for ${alias.join(" ")}`}`;
  const definition = module.privates.get(name) ?? commands.functions.get(name);
  if (definition !== undefined) {
    const parameters = definition.parameters?.map(({ name, type }) => `${name}: ${type}`);
    return `${name}: ${summary ?? `function${parameters ? ` (${parameters.join(", ")})` : ""}`}`;
  }
  if (commands.hasBuiltin(name)) {
    const builtin = lookups.builtin(name);
    const help = Object.entries(builtin?.flags ?? {})
      .find(([long, { aliases }]) => flag && (long === flag || aliases?.includes(flag)))?.[1].help;
    return help ? `${flag}: ${help}` : builtin && `${name}: ${summary ?? builtin.summary}`;
  }
  const path = lookups.pathOf(name);
  const manual = path === undefined ? undefined : lookups.manual(name);
  const help = flag && manual?.flags.get(flag);
  const about = summary ?? manual?.summary ?? path;
  if (about !== undefined) return help ? `${flag}: ${help}` : `${name}: ${about}`;
  return cursor > command.name.end && !lookups.exists(name)
    ? `no command named \`${name}\``
    : undefined;
}

function touches({ start, end }: Span, cursor: number): boolean {
  return start <= cursor && cursor <= end;
}
