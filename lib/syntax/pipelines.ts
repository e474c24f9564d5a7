import type { Span } from "../diagnostics/source.ts";
import type { Pipeline, Script, Stage } from "./ast.ts";
import { atStageEnd, skipBlankLines, skipBlanks } from "./blanks.ts";
import type { Cursor } from "./cursor.ts";
import { command, literalWord } from "./parts.ts";
import { readMerge, readStage } from "./stages.ts";

const CONDITION = /&&|\|\|/y;
/** `>>` and `~>` are a pipe and the name of the next command in one. */
const PIPE = /\|(?!\|)|[-=]>|\?(?=\s|$)|(?=[>~]>)/y;
/** The pipes that carry on a pipeline from the start of a later line. */
const CONTINUING_PIPE = /\|(?!\|)|[-=~]>/y;

/** Reads pipelines up to the end of the text, or up to the `}` of a sub-shell. */
export function readScript(cursor: Cursor, place: "whole" | "subshell"): Script {
  const start = cursor.at;
  const pipelines: Pipeline[] = [];
  let canChain = false;
  for (skipBlankLines(cursor); !cursor.done; skipBlankLines(cursor)) {
    if (cursor.char === "}" && place === "subshell") break;
    if (cursor.char === "}") cursor.report("this `}` closes nothing", cursor.here);
    if (cursor.eat(";") || cursor.eat("}")) {
      canChain = false;
      continue;
    }
    const pipeline = readChainedPipeline(cursor, canChain);
    if (pipeline !== undefined) pipelines.push(pipeline);
    canChain = true;
  }
  return { kind: "script", pipelines, start, end: cursor.at };
}

function readChainedPipeline(cursor: Cursor, canChain: boolean): Pipeline | undefined {
  const start = cursor.at;
  const after = cursor.take(CONDITION) as "&&" | "||" | undefined;
  if (after === undefined) return readPipeline(cursor, ";");
  const operator = cursor.from(start);
  if (!canChain) cursor.report(`\`${after}\` has no command before it`, operator);
  return findStage(cursor, operator) ? readPipeline(cursor, after) : undefined;
}

function readPipeline(cursor: Cursor, after: Pipeline["after"]): Pipeline | undefined {
  const start = cursor.at;
  const fromStdin = cursor.peek(PIPE) !== undefined && !cursor.sees(">>");
  const stages: Stage[] = fromStdin ? [] : [readStage(cursor)];
  while (findPipe(cursor)) readPipe(cursor, stages);
  const end = stages.at(-1)?.end;
  return end === undefined ? undefined : { kind: "pipeline", after, fromStdin, stages, start, end };
}

function findPipe(cursor: Cursor): boolean {
  skipBlanks(cursor);
  if (cursor.peek(PIPE) !== undefined) return true;
  const mark = cursor.mark();
  skipBlankLines(cursor);
  if (cursor.peek(CONTINUING_PIPE) !== undefined) return true;
  cursor.rewind(mark);
  return false;
}

/** Reads a pipe and the stage after it. */
function readPipe(cursor: Cursor, stages: Stage[]): void {
  const start = cursor.at;
  const pipe = cursor.take(PIPE);
  const span = cursor.from(start);
  const last = stages.length - 1;
  if (pipe === "?" && last >= 0) stages[last] = { ...stages[last], swapsOutputs: true };
  if (pipe === "=>") {
    const generic = literalWord("generic", { start: span.end, end: span.end });
    stages.push(command(literalWord("format", span), [], [generic], span));
  }
  if (findStage(cursor, span)) {
    stages.push(cursor.sees("~>") ? readMerge(cursor) : readStage(cursor));
  }
}

/** Moves to the stage that must follow an operator, or reports that there is none. */
function findStage(cursor: Cursor, operator: Span): boolean {
  skipBlankLines(cursor);
  if (!atStageEnd(cursor) || cursor.sees(">>") || cursor.sees("~>")) return true;
  const text = cursor.text.slice(operator.start, operator.end);
  cursor.reportMissing(`\`${text}\` has no command after it`, operator);
  return false;
}
