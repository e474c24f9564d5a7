import type { Command } from "../../syntax/ast.ts";
import type { Document } from "../../syntax/document.ts";
import { constantText } from "../../syntax/parts.ts";
import type { TokenClass } from "../../syntax/tokens.ts";
import {
  BOLD,
  CYAN,
  GREEN,
  GREY,
  MAGENTA,
  RED,
  type Style,
  type StyledSpan,
  UNDERLINE,
  YELLOW,
} from "../screen/styled.ts";
import type { Analysis } from "./analyst.ts";
import type { Lookups } from "./lookups.ts";

const STYLES: Readonly<Record<TokenClass, Style>> = {
  command: BOLD,
  flag: CYAN,
  redirect: MAGENTA,
  pipe: MAGENTA,
  operator: MAGENTA,
  bracket: MAGENTA,
  string: YELLOW,
  escape: CYAN,
  number: CYAN,
  constant: CYAN,
  variable: GREEN,
  comment: GREY,
};

/** Colours tokens by class, and marks errors and the names of commands that do not exist. */
export function highlight(analysis: Analysis, lookups: Lookups, cursor: number): StyledSpan[] {
  const { document, tokens } = analysis;
  const unknown = unknownCommands(document, lookups, cursor).map(({ name }) => name);
  const errors = document.diagnostics.filter(({ unfinished }) => !unfinished);
  return [
    ...tokens.map(({ start, end, class: kind }) => ({ start, end, style: STYLES[kind] })),
    ...unknown.map(({ start, end }) => ({ start, end, style: RED })),
    ...errors.map(({ location }) => ({ ...location.span, style: `${RED};${UNDERLINE}` })),
  ];
}

/** The commands that name nothing. A name that is still being typed is not wrong yet. */
export function unknownCommands({ visits }: Document, lookups: Lookups, cursor: number): Command[] {
  const commands = visits.map(({ node }) => node).filter((node) => node.kind === "command");
  const defined = new Set(commands.flatMap(namesMadeBy));
  return commands.filter((command) => {
    const name = constantText(command.name);
    if (name === undefined || command.name.end === cursor) return false;
    return !defined.has(name) && !lookups.exists(name);
  });
}

/** The names that a command gives a meaning to, for the rest of the text. */
function namesMadeBy({ name, parameters: [first] }: Command): string[] {
  const command = constantText(name) ?? "";
  if (command === "switch") return ["case", "default"];
  const isDefinition = first !== undefined && /^(function|private|alias)$/.test(command);
  return isDefinition ? (constantText(first) ?? "").split(/[=:]/, 1) : [];
}
