import type { AssignmentOperator, BinaryOperator } from "./ast.ts";

const LOOSEST_FIRST: readonly (readonly BinaryOperator[])[] = [
  ["?:", "??"],
  ["||"],
  ["&&"],
  ["==", "!=", "~~", "!!", "=~", "!~"],
  ["<", "<=", ">", ">="],
  ["~>"],
  ["+", "-"],
  ["*", "/", "%"],
];

/** How tightly an operator binds: from 0, and higher is tighter. */
export function precedenceOf(operator: BinaryOperator): number {
  return LOOSEST_FIRST.findIndex((level) => level.includes(operator));
}

/** Matches a {@link BinaryOperator}, but not the start of a pipe or an assignment. */
export const BINARY_OPERATOR =
  /\?[:?]|\|\||&&|[=!<>]=|[~!=]~|!!|~>|<(?!~)|>(?!>)|-(?![>=])|[+*/%](?!=)/y;

/** Matches an {@link AssignmentOperator}. */
export const ASSIGNMENT_OPERATOR = /[-+*/:]=|<~|=(?![=~>])/y;

/** The assignments that `$x++` and `$x--` stand for. */
export const STEPS: Readonly<Record<string, AssignmentOperator>> = { "++": "+=", "--": "-=" };
