import type { Command, Redirect, Word } from "./ast.ts";
import { atStageEnd, skipBlanks } from "./blanks.ts";
import { readBlock } from "./blocks.ts";
import type { Cursor } from "./cursor.ts";
import { command, constantText, literalWord, wordOf } from "./parts.ts";
import { readEnvironmentPrefixes, readRedirect, readRedirects } from "./redirects.ts";
import { readSelector, SELECTOR_OPENER } from "./selectors.ts";
import { PARAMETER, readWord, type WordRules } from "./words.ts";

const NAME: WordRules = { ends: /[;|{}:]|&&|[-=>~]>/y, comments: true };
/** In `if{true}{out yes}`, where a block touches the name, each block is a word of its own. */
const BETWEEN_BLOCKS: WordRules = { ...PARAMETER, ends: /[;|{}]|&&|[-=>~]>/y };
/** In SQL, `count(*)` is no call to the shell's `count`. */
const SQL: WordRules = { ...PARAMETER, calls: "text" };
const SQL_COMMANDS: ReadonlySet<string | undefined> = new Set(["select", "table.select"]);
const WRITE = />>?/y;

/** Reads a name and its parameters. */
export function readCommand(cursor: Cursor): Command {
  if (cursor.peek(SELECTOR_OPENER) !== undefined) return readSelectorCommand(cursor);
  const start = cursor.at;
  const pipe = readRedirect(cursor);
  if (pipe !== undefined) {
    const name = literalWord("read-named-pipe", { start, end: pipe.target.start });
    const parameters = [pipe.target, ...readParameters(cursor, PARAMETER)];
    return command(name, [], parameters, { start, end: Math.max(pipe.end, endOf(parameters)) });
  }
  const prefixes = readEnvironmentPrefixes(cursor);
  const name = readName(cursor);
  const rules = cursor.char === "{" ? BETWEEN_BLOCKS : rulesFor(name);
  cursor.eat(":");
  const nameEnd = cursor.at;
  const redirects = readRedirects(cursor);
  const parameters = readParameters(cursor, rules);
  const end = Math.max(nameEnd, endOf(redirects), endOf(parameters));
  return command(name, [...prefixes, ...redirects], parameters, { start, end });
}

function endOf(nodes: readonly (Word | Redirect)[]): number {
  return nodes.at(-1)?.end ?? 0;
}

function readName(cursor: Cursor): Word {
  const start = cursor.at;
  const write = cursor.take(WRITE);
  if (write !== undefined) return literalWord(write, cursor.from(start));
  const name = readWord(cursor, NAME);
  return name.parts.length > 0 ? name : readWord(cursor, PARAMETER);
}

function rulesFor(name: Word): WordRules {
  return SQL_COMMANDS.has(constantText(name)) ? SQL : PARAMETER;
}

/** Reads words up to the end of the stage. */
export function readParameters(cursor: Cursor, rules: WordRules): Word[] {
  const parameters: Word[] = [];
  for (skipBlanks(cursor); !atStageEnd(cursor); skipBlanks(cursor)) {
    const isBlock = rules === BETWEEN_BLOCKS && cursor.char === "{";
    parameters.push(isBlock ? wordOf(readBlock(cursor)) : readWord(cursor, rules));
  }
  return parameters;
}

function readSelectorCommand(cursor: Cursor): Command {
  const selector = readSelector(cursor, "command");
  const [extra] = readParameters(cursor, PARAMETER);
  if (extra !== undefined) cursor.report("nothing may follow the closing `]`", extra);
  return selector;
}
