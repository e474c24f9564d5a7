/** Regular expressions with RE2's syntax and meaning, in time that is linear in the text. */

import { ShellError } from "../../diagnostics/error.ts";
import type { Awaitable } from "../awaitable.ts";
import { MAX_DOCUMENT_VALUES } from "../limits.ts";
import { makeRoomForText, scaledToMemory } from "../memory.ts";
import { safeLength } from "./cost.ts";
import { backtrackingEngine, byLength, type Engine, linearEngine, type Match } from "./engines.ts";
import { parsePattern } from "./parse.ts";
import { sieveOf } from "./sieve.ts";
import { meansTheSame } from "./translate.ts";
import type { Node } from "./tree.ts";

/** On a longer text, V8's `replace` can take many times its size, as it keeps every piece. */
const LONG_TEXT = 1_000_000;

const JOINED_PIECES = 4096;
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

  /** The pieces of text between the matches. */
  split(text: string): string[] {
    const pieces: string[] = [];
    let start = 0;
    let lastIndex = -1;
    this.eachMatch(text, (match, end) => {
      if (end > 0) checkPieces(pieces.push(text.slice(start, match.index)));
      start = end;
      lastIndex = match.index;
    });
    if (lastIndex < text.length || text === "") pieces.push(text.slice(start));
    return pieces;
  }

  /** The text of each group of each match. One that took no part is empty. */
  groups(text: string): string[] {
    const groups: string[] = [];
    this.eachMatch(text, (match) => {
      for (let group = 1; group < match.length; group++) groups.push(match[group] ?? "");
      checkPieces(groups.length);
    });
    return groups;
  }

  /** A function that replaces every match. `$1`, `${1}`, `$name` and `$$` work in the template. */
  replacer(template: string): (text: string) => string {
    const parts = parseTemplate(template, this.#engine.groupNames);
    const expand = (text: string): string => {
      const result = new TextBuilder();
      let start = 0;
      this.eachMatch(text, (match, end) => {
        let piece = text.slice(start, match.index);
        for (const part of parts) piece += typeof part === "string" ? part : match[part] ?? "";
        result.add(piece);
        start = end;
      });
      return result.text + text.slice(start);
    };
    if (template.includes("$")) return expand;
    return (text) =>
      (text.length < LONG_TEXT ? this.#engine.replace?.(text, template) : undefined) ??
        expand(text);
  }

  /** Visits every match, left to right. An empty one that touches the one before does not count. */
  eachMatch(text: string, visit: (match: Match, end: number) => void): void {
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

/** Joins pieces as they come: with `+=` alone, each would stay an object until the text is used. */
class TextBuilder {
  #joined = "";
  #pieces: string[] = [];

  add(piece: string): void {
    if (this.#pieces.push(piece) < JOINED_PIECES) return;
    const added = this.#pieces.splice(0).join("");
    this.#joined += added;
    makeRoomForText(this.#joined.length, added.length);
  }

  get text(): string {
    return this.#joined + (this.#pieces.length === 1 ? this.#pieces[0] : this.#pieces.join(""));
  }
}

function checkPieces(count: number): void {
  if (count <= MAX_DOCUMENT_VALUES) return;
  const limit = scaledToMemory(MAX_DOCUMENT_VALUES);
  if (count > limit) {
    throw new ShellError(`a pattern may take at most ${limit} pieces out of one text`);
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
