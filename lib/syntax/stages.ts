/** Telling an expression from a command. */

import type { Expression, ExpressionStage, Stage } from "./ast.ts";
import { atStageEnd, skipBlanks } from "./blanks.ts";
import { readCommand, readParameters } from "./commands.ts";
import type { Cursor, SyntaxDiagnostic } from "./cursor.ts";
import { type Attempt, readExpression } from "./expressions.ts";
import { command, literalWord, wordOf } from "./parts.ts";
import { readParenthesisedText } from "./quotes.ts";
import { PARAMETER, readParenthesised } from "./words.ts";

const CAST = /:[\w*][\w.+/-]*(?::|(?=\s))/y;
/** A value cannot name a command, so what starts with one has to be an expression. */
const VALUE_START = /\$[\w.({]|@(?:\.?\w|\{)|%[[{(]|\(/y;

/** Reads the stage that starts here. */
export function readStage(cursor: Cursor): Stage {
  cursor.beginStage();
  const mark = cursor.mark();
  const cast = cursor.take(CAST)?.replaceAll(":", "");
  if (cast === undefined) return readUncastStage(cursor);
  skipBlanks(cursor);
  if (!atStageEnd(cursor)) return { ...readUncastStage(cursor), cast, start: mark.at };
  cursor.rewind(mark);
  const stage = readCommand(cursor);
  cursor.report("a command must follow the type", stage, `or write \`cast ${cast}\``);
  return stage;
}

function readUncastStage(cursor: Cursor): Stage {
  return readTextStage(cursor) ?? readExpressionOrCommand(cursor);
}

/** Reads `(plain text)`, if that is the whole stage. */
function readTextStage(cursor: Cursor): Stage | undefined {
  if (cursor.char !== "(") return undefined;
  const mark = cursor.mark();
  const isText = readParenthesised(cursor).kind === "quote";
  skipBlanks(cursor);
  const isWhole = atStageEnd(cursor);
  cursor.rewind(mark);
  return isText && isWhole ? stageOf(readParenthesisedText(cursor, true)) : undefined;
}

function readExpressionOrCommand(cursor: Cursor): Stage {
  const mark = cursor.mark();
  const expression = readWholeExpression(cursor);
  if ("kind" in expression && !isCommandName(cursor, expression)) return stageOf(expression);
  const hadOperator = cursor.mark().operators > mark.operators;
  cursor.rewind(mark);
  if ("kind" in expression) return readCommand(cursor);
  if (cursor.peek(VALUE_START) !== undefined) {
    return readValueStage(cursor, expression, hadOperator);
  }
  const stage = readCommand(cursor);
  const isPlain = stage.name.start === stage.start;
  return hadOperator && isPlain ? { ...stage, notExpression: expression } : stage;
}

function readWholeExpression(cursor: Cursor): Attempt<Expression> {
  const expression = readExpression(cursor, "stage");
  if (!("kind" in expression)) return expression;
  skipBlanks(cursor);
  return atStageEnd(cursor) ? expression : cursor.error("expected an operator", cursor.here);
}

/** Whether a lone value is rather the name of a command, as `"my tool"` and `null` are. */
function isCommandName(cursor: Cursor, expression: Expression): boolean {
  if (expression.kind === "quote") return cursor.text[expression.start] !== "%";
  if (expression.kind === "constant") return expression.value === null;
  if (expression.kind === "hole") return typeof cursor.source.holes![expression.index] === "string";
  return expression.kind === "block";
}

function stageOf(expression: Expression): ExpressionStage {
  const { start, end } = expression;
  return { kind: "expression-stage", expression, swapsOutputs: false, start, end };
}

/** Reports a stage that starts with a value yet is no expression, and reads past it. */
function readValueStage(cursor: Cursor, reason: SyntaxDiagnostic, hadOperator: boolean): Stage {
  const mark = cursor.mark();
  const [name, ...parameters] = readParameters(cursor, PARAMETER);
  if (cursor.diagnostics.length === mark.diagnostics) {
    const hint = "to run the program that it names, put `exec` before it";
    const isNamed = !hadOperator && cursor.text[name.start] === "$";
    cursor.diagnostics.push(
      isNamed ? cursor.error("a value is not a command", name, hint) : reason,
    );
  }
  return command(name, [], parameters, { start: name.start, end: (parameters.at(-1) ?? name).end });
}

/** Reads `~> expression` as a command. */
export function readMerge(cursor: Cursor): Stage {
  const start = cursor.at;
  cursor.at += "~>".length;
  const name = literalWord("~>", cursor.from(start));
  const mark = cursor.mark();
  const expression = readWholeExpression(cursor);
  if ("kind" in expression) {
    const group = wordOf({
      kind: "group",
      expression,
      start: expression.start,
      end: expression.end,
    });
    return command(name, [], [group], { start, end: group.end });
  }
  cursor.rewind(mark);
  const parameters = readParameters(cursor, PARAMETER);
  cursor.diagnostics.push(expression);
  return command(name, [], parameters, { start, end: (parameters.at(-1) ?? name).end });
}
