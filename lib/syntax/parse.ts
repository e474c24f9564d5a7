/** Text to tree. Nothing here throws: errors come back as diagnostics, with the rest of the tree. */

import type { Source, Span } from "../diagnostics/source.ts";
import type { Expression, Script } from "./ast.ts";
import { skipBlankLines } from "./blanks.ts";
import { Cursor, type SyntaxDiagnostic } from "./cursor.ts";
import { readExpression } from "./expressions.ts";
import { LimitExceeded, MAX_SCRIPT_LENGTH } from "./limits.ts";
import { readScript } from "./pipelines.ts";

export type { SyntaxDiagnostic };

/** A script and its syntax errors. */
export interface ParsedScript {
  /** As much as could be read. It must not be run if there are diagnostics. */
  readonly script: Script;
  /** The syntax errors, leaving out those inside blocks. */
  readonly diagnostics: SyntaxDiagnostic[];
}

/** An expression, or why the text is none. */
export interface ParsedExpression {
  /** Absent if there are diagnostics. */
  readonly expression?: Expression;
  /** The syntax errors. */
  readonly diagnostics: SyntaxDiagnostic[];
}

/** Parses a whole script. */
export function parse(source: Source): ParsedScript {
  const start = source.text.startsWith("\uFEFF") ? 1 : 0;
  return parseScript(source, { start, end: source.text.length });
}

/** Parses the inside of a block as code. `span` includes the braces. */
export function parseBlock(source: Source, span: Span & { unclosed?: true }): ParsedScript {
  const start = Math.min(span.start + 1, span.end);
  const end = span.unclosed ? span.end : Math.max(span.end - 1, start);
  return parseScript(source, { start, end });
}

/** Parses a whole text as one expression, in which `&&` and `||` are operators. */
export function parseExpression(source: Source): ParsedExpression {
  const cursor = new Cursor(source, { start: 0, end: source.text.length });
  const expression = withinLimits(cursor, () => readExpression(cursor, "group"));
  const { diagnostics } = cursor;
  if (expression === undefined) return { diagnostics };
  if (!("kind" in expression)) return { diagnostics: [...diagnostics, expression] };
  skipBlankLines(cursor);
  if (!cursor.done) cursor.report("expected an operator", cursor.here);
  return diagnostics.length === 0 ? { expression, diagnostics } : { diagnostics };
}

/** Whether a script stops short, inside a quote or a block or after a pipe, and needs more text. */
export function isUnfinished(text: string): boolean {
  return parse({ name: "", text }).diagnostics.some((diagnostic) => diagnostic.unfinished);
}

function parseScript(source: Source, span: Span): ParsedScript {
  const cursor = new Cursor(source, span);
  const script = withinLimits(cursor, () => readScript(cursor, "whole"));
  const { diagnostics } = cursor;
  return { script: script ?? { kind: "script", pipelines: [], ...span }, diagnostics };
}

function withinLimits<Node>(cursor: Cursor, read: () => Node): Node | undefined {
  try {
    if (cursor.text.length > MAX_SCRIPT_LENGTH) {
      throw new LimitExceeded(`this script is longer than ${MAX_SCRIPT_LENGTH} characters`, 0);
    }
    return read();
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    cursor.at = error.offset;
    cursor.report(error.message, cursor.here);
    return undefined;
  }
}
