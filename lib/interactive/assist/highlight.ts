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
  const unknown = document.visits.flatMap(({ node, parent }) => {
    // A name that is still being typed is not wrong yet, and `switch` has words of its own.
    if (node.kind !== "command" || node.name.end === cursor) return [];
    const name = constantText(node.name);
    const isKeyword = parent?.parent?.parent !== undefined && /^(case|default)$/.test(name ?? "");
    return name === undefined || isKeyword || lookups.exists(name) ? [] : node.name;
  });
  const errors = document.diagnostics.filter(({ unfinished }) => !unfinished);
  return [
    ...tokens.map(({ start, end, class: kind }) => ({ start, end, style: STYLES[kind] })),
    ...unknown.map(({ start, end }) => ({ start, end, style: RED })),
    ...errors.map(({ location }) => ({ ...location.span, style: `${RED};${UNDERLINE}` })),
  ];
}
