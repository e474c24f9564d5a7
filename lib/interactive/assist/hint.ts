/** The one most useful thing to say about the text at the cursor. */

import { CommandNotes } from "../../builtins/prompt/definitions.ts";
import { type Datum, Typed, typeOfDatum } from "../../data/datum.ts";
import type { Span } from "../../diagnostics/source.ts";
import { orNull, readVariable } from "../../runtime/variables/access.ts";
import type { Command, Variable } from "../../syntax/ast.ts";
import type { Finding } from "../../syntax/check.ts";
import { constantText } from "../../syntax/parts.ts";
import { commandAt } from "../../syntax/place.ts";
import { type Line, RED, YELLOW } from "../screen/styled.ts";
import type { Session } from "../session.ts";
import type { Analysis } from "./analyst.ts";
import { innermost, pagesOf, type Words } from "./conventions.ts";
import { unknownCommands } from "./highlight.ts";
import type { Lookups } from "./lookups.ts";
import { sampleOf } from "./sample.ts";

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
  const open = findings.findLast(isOpen);
  const variable = document.visits.map(({ node }) => node)
    .filter((node) => node.kind === "variable").findLast((node) => touches(node, cursor));
  const command = commandAt(document, cursor);
  let text = variable && describeVariable(variable, session);
  // Inside an open block, the command being typed says more than that the block is open.
  if (command !== undefined && command.start >= (open?.location.span.start ?? 0)) {
    text ??= unknownCommands(document, lookups, cursor).includes(command)
      ? `no command named \`${constantText(command.name)}\``
      : describeCommand(command, cursor, lookups, session);
  }
  if (text !== undefined) return [{ text }];
  return open && [{ text: open.message, style: YELLOW }];
}

function describeFinding({ severity, message, hint }: Finding): Line {
  return [{
    text: hint ? `${message}: ${hint}` : message,
    style: severity === "error" ? RED : YELLOW,
  }];
}

/** A path that is worked out by code, or that needs a codec to be loaded, is not followed. */
function describeVariable({ name, path }: Variable, { frame }: Session): string | undefined {
  if (!path.every((key) => typeof key === "string")) return undefined;
  const datum = orNull(() => readVariable({ name, path }, frame));
  if (datum instanceof Promise || datum === null) return undefined;
  const written = [name, ...path].join(".");
  return `$${written} (${typeOfDatum(datum)}): ${sampleOfDatum(written, datum)}`;
}

function sampleOfDatum(name: string, datum: Datum): string {
  return sampleOf(name, datum instanceof Typed ? datum.peek() ?? datum.text : datum);
}

function describeCommand(
  { name: written, parameters }: Command,
  cursor: number,
  lookups: Lookups,
  session: Session,
): string | undefined {
  const before = parameters.filter(({ end }) => end < cursor);
  const params = before.map((word) => constantText(word) ?? "");
  const words = innermost({ name: constantText(written) ?? "", params });
  const word = parameters.find((word) => touches(word, cursor));
  const flag = /^--?[^=]+/.exec(word && constantText(word) || "")?.[0];
  const { name } = words;
  const alias = session.shell.commands.aliases.get(name);
  const [meant, ...prefix] = alias ?? [name];
  const facts = factsAbout(
    { name: meant, params: [...prefix, ...words.params] },
    flag,
    lookups,
    session,
  );
  if (facts.help) return `${flag}: ${facts.help}`;
  const own = session.shell.state(CommandNotes).summaries.get(name) ??
    (alias && `alias for ${alias.join(" ")}`);
  if (own !== undefined) return `${name}: ${own}`;
  return facts.summary && `${facts.title ?? name}: ${facts.summary}`;
}

/** What is known of a command, and of one of its flags. */
interface Facts {
  readonly title?: string;
  readonly summary?: string;
  readonly help?: string;
}

function factsAbout(
  words: Words,
  flag: string = "",
  lookups: Lookups,
  { shell: { commands, module } }: Session,
): Facts {
  const { name } = words;
  const definition = module.privates.get(name) ?? commands.functions.get(name);
  if (definition !== undefined) {
    const parameters = definition.parameters?.map(({ name, type }) => `${name}: ${type}`);
    return { summary: parameters ? `function (${parameters.join(", ")})` : "function" };
  }
  if (commands.hasBuiltin(name)) {
    const { flags = {}, summary } = lookups.builtin(name) ?? {};
    const found = Object.entries(flags)
      .find(([long, { aliases }]) => long === flag || aliases?.includes(flag));
    return { summary, help: found?.[1].help };
  }
  const path = name === "" ? undefined : lookups.pathOf(name);
  const found = path === undefined ? undefined : lookups.manual(pagesOf(words));
  return {
    title: found?.page,
    summary: found?.manual.summary ?? path,
    help: found?.manual.flags.get(flag),
  };
}

function touches({ start, end }: Span, cursor: number): boolean {
  return start <= cursor && cursor <= end;
}
