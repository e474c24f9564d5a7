/**
 * Expressions. Most commands are tried as one first, so text that is none is no error here: each
 * function returns the reason instead, and its caller decides.
 */

import type { AssignmentOperator, BinaryOperator, Expression, Group, Variable } from "./ast.ts";
import { skipBlanks } from "./blanks.ts";
import { readBlock } from "./blocks.ts";
import { readCollection } from "./collections.ts";
import type { Cursor, SyntaxDiagnostic } from "./cursor.ts";
import { ASSIGNMENT_OPERATOR, BINARY_OPERATOR, precedenceOf, STEPS } from "./operators.ts";
import { readQuote } from "./quotes.ts";
import { CONSTANTS, UNSIGNED_NUMBER } from "./scalars.ts";
import { readExpansion, readSplat } from "./sigils.ts";
import { readBareVariable } from "./variables.ts";
import { readCall } from "./words.ts";

/** A node, or why the text is not one. */
export type Attempt<Node> = Node | SyntaxDiagnostic;

/** In a `stage`, a line break, `&&` or `||` ends the expression; in a `group` they do not. */
export type ExpressionPlace = "stage" | "group";

const NUMBER = new RegExp(`-?${UNSIGNED_NUMBER}`, "y");
const NAME = /[A-Za-z_][\w.]*/y;
const CALL_NAME = /!?\d*[A-Za-z_][\w.-]*(?=\()/y;
const BARE_TARGET = /[A-Za-z_][\w.]*(?=[ \t]*(?:[-+*/:]=|<~|=(?![=~>]))|(?<=\.)\()/y;
const STEP = /(?:\+\+|--)(?=[ \t\r]*(?:[\n;)}|&#]|->|$))/y;
const GROUP_SPACE = /(?:\s|\\(?=\r?\n))*/y;

/** Reads as much as makes an expression. */
export function readExpression(cursor: Cursor, place: ExpressionPlace): Attempt<Expression> {
  skipSpace(cursor, place);
  const isBare = cursor.peek(BARE_TARGET) !== undefined && cursor.peek(CALL_NAME) === undefined;
  const left = isBare ? readBareVariable(cursor) : readOperand(cursor, place);
  if (!("kind" in left)) return left;
  skipSpace(cursor, place);
  const assignment = left.kind === "variable" ? readAssignment(cursor, left, place) : undefined;
  if (assignment !== undefined) return assignment;
  if (isBare) return cursor.error("expected `=` after the name", left);
  return readOperations(cursor, left, 0, place);
}

function readAssignment(
  cursor: Cursor,
  target: Variable,
  place: ExpressionPlace,
): Attempt<Expression> | undefined {
  const start = cursor.at;
  const step = cursor.take(STEP);
  const operator = step ? STEPS[step] : cursor.take(ASSIGNMENT_OPERATOR) as AssignmentOperator;
  if (operator === undefined) return undefined;
  cursor.countOperator();
  if (target.selector !== undefined) {
    return cursor.error("cannot assign through `[..]`", target.selector, "write `$name.key`");
  }
  const value: Attempt<Expression> = step
    ? { kind: "number", text: "1", ...cursor.from(start) }
    : cursor.nested(() => readExpression(cursor, place));
  if (!("kind" in value)) return value;
  return { kind: "assignment", operator, target, value, start: target.start, end: value.end };
}

/** Extends `left` with every operation that binds at least as tightly as `loosest`. */
function readOperations(
  cursor: Cursor,
  left: Expression,
  loosest: number,
  place: ExpressionPlace,
): Attempt<Expression> {
  while (true) {
    skipSpace(cursor, place);
    const operator = cursor.peek(BINARY_OPERATOR) as BinaryOperator | undefined;
    if (operator === undefined || precedenceOf(operator) < loosest) return left;
    if (place === "stage" && (operator === "&&" || operator === "||")) return left;
    cursor.at += operator.length;
    cursor.countOperator();
    const operand = readOperand(cursor, place);
    if (!("kind" in operand)) return operand;
    const right = readOperations(cursor, operand, precedenceOf(operator) + 1, place);
    if (!("kind" in right)) return right;
    left = { kind: "binary", operator, left, right, start: left.start, end: right.end };
  }
}

function readOperand(cursor: Cursor, place: ExpressionPlace): Attempt<Expression> {
  skipSpace(cursor, place);
  const start = cursor.at;
  if (cursor.char === "(") return readGroup(cursor);
  if (cursor.char === "{") return readBlock(cursor);
  const callName = cursor.peek(CALL_NAME);
  if (callName !== undefined) return readCall(cursor, callName);
  const text = cursor.take(NUMBER);
  if (text !== undefined) return { kind: "number", text, start, end: cursor.at };
  if (cursor.char === "-" && !cursor.sees("->")) return readNegation(cursor, place);
  return readExpansion(cursor) ?? readQuote(cursor) ?? readCollection(cursor) ??
    readSplat(cursor) ?? readConstant(cursor);
}

function readNegation(cursor: Cursor, place: ExpressionPlace): Attempt<Expression> {
  const start = cursor.at++;
  // A row of dashes, as in `(------)`, is text.
  if (cursor.sees("--")) return cursor.error("expected a value", cursor.here);
  const operand = cursor.nested(() => readOperand(cursor, place));
  return "kind" in operand ? { kind: "negation", operand, start, end: operand.end } : operand;
}

function readConstant(cursor: Cursor): Attempt<Expression> {
  const start = cursor.at;
  const name = cursor.take(NAME);
  if (name === undefined) return cursor.error("expected a value", cursor.here);
  const value = CONSTANTS.get(name);
  if (value !== undefined) return { kind: "constant", value, start, end: cursor.at };
  const hint =
    `write \`"${name}"\` for text, \`$${name}\` for a variable or \`\${${name}}\` to run it`;
  return cursor.error(`\`${name}\` is not a value`, cursor.from(start), hint);
}

/** Reads the `(expression)` that opens here. */
export function readGroup(cursor: Cursor): Attempt<Group> {
  const start = cursor.at++;
  const expression = cursor.nested(() => readExpression(cursor, "group"));
  if (!("kind" in expression)) return expression;
  skipSpace(cursor, "group");
  if (cursor.done) cursor.close("(", start, ")");
  else if (!cursor.eat(")")) return cursor.error("expected an operator or `)`", cursor.here);
  return { kind: "group", expression, start, end: cursor.at };
}

function skipSpace(cursor: Cursor, place: ExpressionPlace): void {
  if (place === "stage") skipBlanks(cursor);
  else cursor.take(GROUP_SPACE);
}
