/** Regular expressions with RE2's syntax and meaning, in time that is linear in the text. */

import type { Awaitable } from "../awaitable.ts";
import { safeLength } from "./cost.ts";
import { backtrackingEngine, byLength, type Engine, linearEngine, type Match } from "./engines.ts";
import { parsePattern } from "./parse.ts";
import { sieveOf } from "./sieve.ts";
import { meansTheSame } from "./translate.ts";
import type { Node } from "./tree.ts";

const CACHE_SIZE = 256;
const cache = new Map<string, Pattern>();

/** Compiles a pattern, or recalls it. A bad one throws, or rejects with, a `ShellError`. */
export function compilePattern(source: string): Awaitable<Pattern> {
  return cache.get(source) ?? compile(source);
}

function compile(source: string): Awaitable<Pattern> {
  const parsed = parsePattern(source);
  const remember = (engine: Engine): Pattern => {
    if (cache.size === CACHE_SIZE) cache.clear();
    const pattern = new Pattern(engine, parsed?.tree);
    cache.set(source, pattern);
    return pattern;
  };
  if (parsed === undefined || !meansTheSame(parsed.tree)) {
    return linearEngine(source).then(remember);
  }
  const fast = backtrackingEngine(parsed);
  const limit = safeLength(parsed.tree);
  if (limit === Infinity) return remember(fast);
  return linearEngine(source).then((linear) => remember(byLength(fast, limit, linear)));
}

/** A compiled pattern. It keeps no state between calls. */
export class Pattern {
  readonly #engine: Engine;
  readonly #tree?: Node;
  #sieve?: RegExp;

  /** `tree` is missing for the rarer syntax that only re2js reads. */
  constructor(engine: Engine, tree?: Node) {
    this.#engine = engine;
    this.#tree = tree;
  }

  /** A quick search that finds every line that can match, if the pattern allows one. */
  get sieve(): RegExp | undefined {
    return this.#sieve ??= this.#tree && sieveOf(this.#tree);
  }

  /** Whether it matches anywhere in the text. */
  test(text: string): boolean {
    return this.#engine.test(text);
  }

  /** Every match, left to right. An empty one that touches the one before does not count. */
  findAll(text: string): Match[] {
    const matches: Match[] = [];
    this.#eachMatch(text, (match) => void matches.push(match));
    return matches;
  }

  /** The pieces of text between the matches. */
  split(text: string): string[] {
    const pieces: string[] = [];
    let start = 0;
    let lastIndex = -1;
    this.#eachMatch(text, (match, end) => {
      if (end > 0) pieces.push(text.slice(start, match.index));
      start = end;
      lastIndex = match.index;
    });
    if (lastIndex < text.length || text === "") pieces.push(text.slice(start));
    return pieces;
  }

  /** A function that replaces every match. `$1`, `${1}`, `$name` and `$$` work in the template. */
  replacer(template: string): (text: string) => string {
    const parts = parseTemplate(template, this.#engine.groupNames);
    const expand = (text: string): string => {
      let result = "";
      let start = 0;
      this.#eachMatch(text, (match, end) => {
        result += text.slice(start, match.index);
        for (const part of parts) result += typeof part === "string" ? part : match[part] ?? "";
        start = end;
      });
      return result + text.slice(start);
    };
    if (template.includes("$")) return expand;
    return (text) => this.#engine.replace?.(text, template) ?? expand(text);
  }

  #eachMatch(text: string, visit: (match: Match, end: number) => void): void {
    let previousEnd = -1;
    for (let from = 0; from <= text.length;) {
      const match = this.#engine.find(text, from);
      if (match === null) return;
      const end = match.index + match[0]!.length;
      if (end > previousEnd) visit(match, end);
      from = end > match.index ? end : end + (text.codePointAt(end)! > 0xffff ? 2 : 1);
      previousEnd = end;
    }
  }
}

/** Splits a template into text and group numbers. */
function parseTemplate(template: string, names: ReadonlyMap<string, number>): (string | number)[] {
  return template.split(/\$(\$|\w+|\{\w+\})/).map((piece, index) => {
    if (index % 2 === 0 || piece === "$") return piece;
    const name = piece.replace(/[{}]/g, "");
    return /^\d+$/.test(name) ? Number(name) : names.get(name) ?? "";
  }).filter((part) => part !== "");
}
