/**
 * Parses the everyday part of RE2's syntax. Whatever else it meets, mistakes included, it leaves
 * to re2js, which is the authority on what a pattern means.
 */

import { type CharSet, complement, foldCase, isAscii, setOf, union } from "./char_set.ts";
import type { Anchor, Node } from "./tree.ts";

/** A pattern's tree and the numbers of its named groups. */
export interface ParsedPattern {
  readonly tree: Node;
  readonly groupNames: ReadonlyMap<string, number>;
}

/** Keeps the recursion and the analysis of a tree small. */
const MAX_SOURCE_LENGTH = 1000;
/** RE2's own bound on a count, and on the product of nested counts. */
const MAX_COUNT = 1000;

const PERL_CLASSES: Readonly<Record<string, string>> = { d: "09", s: "\t\n\f\r  ", w: "09AZ__az" };
const CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, v: 11, f: 12, r: 13 };
const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: "09AZaz",
  alpha: "AZaz",
  blank: "\t\t  ",
  digit: "09",
  lower: "az",
  punct: "!/:@[`{~",
  space: "\t\r  ",
  upper: "AZ",
  word: PERL_CLASSES.w,
  xdigit: "09AFaf",
};

class Unsupported extends Error {}

/** Parses a pattern, or gives undefined if only re2js can tell what it means. */
export function parsePattern(source: string): ParsedPattern | undefined {
  if (source.length > MAX_SOURCE_LENGTH || !source.isWellFormed()) return undefined;
  try {
    return new Parser(source).parse();
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}

function expect(condition: unknown): asserts condition {
  if (!condition) throw new Unsupported();
}

function copiesOf(node: Node): number {
  if ("items" in node) return Math.max(1, ...node.items.map(copiesOf));
  if (node.kind !== "repeat") return "body" in node ? copiesOf(node.body) : 1;
  return Math.max(1, node.max === Infinity ? node.min : node.max) * copiesOf(node.body);
}

class Parser {
  #rest: string;
  #flags = "";
  #groupCount = 0;
  readonly #groupNames = new Map<string, number>();

  constructor(source: string) {
    this.#rest = source;
  }

  parse(): ParsedPattern {
    const tree = this.#choice();
    expect(this.#rest === "" && copiesOf(tree) <= MAX_COUNT);
    return { tree, groupNames: this.#groupNames };
  }

  #take(token: RegExp): RegExpExecArray | null {
    const match = token.exec(this.#rest);
    if (match !== null) this.#rest = this.#rest.slice(match[0].length);
    return match;
  }

  #choice(): Node {
    const items = [this.#sequence()];
    while (this.#take(/^\|/)) items.push(this.#sequence());
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  #sequence(): Node {
    const items: Node[] = [];
    while (/^[^|)]/.test(this.#rest)) {
      const flags = this.#take(/^\(\?([ims]+)\)/);
      if (flags) this.#flags += flags[1];
      else items.push(this.#repeated(this.#atom()));
    }
    return items.length === 1 ? items[0] : { kind: "sequence", items };
  }

  #repeated(body: Node): Node {
    const match = this.#take(/^(?:([*+?])|\{(0|[1-9]\d*)(,([1-9]\d*)?)?\})(\?)?/);
    if (match === null) return body;
    const [, sign, low, comma, high, lazy] = match;
    const min = sign ? Number(sign === "+") : Number(low);
    const max = sign === "?" ? 1 : sign || comma ? Number(high ?? Infinity) : min;
    expect(min <= max && max > 0);
    return { kind: "repeat", body, min, max, lazy: lazy !== undefined };
  }

  #atom(): Node {
    expect(!/^([*+?]|\{\d)/.test(this.#rest));
    if (this.#take(/^\(/)) return this.#group();
    const anchor = this.#anchor();
    return anchor ? { kind: "anchor", anchor } : { kind: "set", set: this.#set() };
  }

  #group(): Node {
    const outerFlags = this.#flags;
    const plain = this.#take(/^\?([ims]*):/);
    if (plain) this.#flags += plain[1];
    else this.#numberGroup(this.#take(/^\?P?<(\w+)>/)?.[1]);
    const body = this.#choice();
    expect(this.#take(/^\)/));
    this.#flags = outerFlags;
    return plain ? body : { kind: "capture", body };
  }

  #numberGroup(name: string | undefined): void {
    this.#groupCount++;
    if (name === undefined) return;
    expect(!this.#groupNames.has(name));
    this.#groupNames.set(name, this.#groupCount);
  }

  #anchor(): Anchor | undefined {
    const byLine = this.#flags.includes("m");
    if (this.#take(/^\^/)) return byLine ? "line-start" : "text-start";
    if (this.#take(/^\$/)) return byLine ? "line-end" : "text-end";
    if (this.#take(/^\\A/)) return "text-start";
    if (this.#take(/^\\z/)) return "text-end";
    return this.#take(/^\\b/) ? "word-edge" : undefined;
  }

  #set(): CharSet {
    if (this.#take(/^\./)) return complement(this.#flags.includes("s") ? [] : setOf("\n\n"));
    if (this.#take(/^\[/)) return this.#bracketed();
    const named = this.#perlClass();
    if (named) return named;
    const code = this.#character();
    return this.#cased([[code, code]]);
  }

  #bracketed(): CharSet {
    const negated = this.#take(/^\^/);
    const members: CharSet[] = [];
    do members.push(this.#posixClass() ?? this.#perlClass() ?? this.#range()); while (
      !this.#take(/^\]/)
    );
    return negated ? complement(union(...members)) : union(...members);
  }

  #posixClass(): CharSet | undefined {
    if (!this.#rest.startsWith("[:")) return undefined;
    const name = this.#take(/^\[:([a-z]+):\]/)?.[1];
    expect(name && Object.hasOwn(POSIX_CLASSES, name));
    return this.#cased(setOf(POSIX_CLASSES[name]));
  }

  #perlClass(): CharSet | undefined {
    const letter = this.#take(/^\\([dswDSW])/)?.[1];
    if (letter === undefined) return undefined;
    const set = this.#cased(setOf(PERL_CLASSES[letter.toLowerCase()]));
    return letter in PERL_CLASSES ? set : complement(set);
  }

  #range(): CharSet {
    const low = this.#character();
    const high = this.#take(/^-(?!\])/) ? this.#character() : low;
    expect(low <= high);
    return this.#cased([[low, high]]);
  }

  #character(): number {
    const match = this.#take(/^(?:([^\\])|\\([ -/:-@[-`{-~])|\\([atnvfr])|\\x([\da-fA-F]{2}))/u);
    expect(match);
    const [, plain, escaped, control, hex] = match;
    if (control) return CONTROLS[control];
    return hex ? parseInt(hex, 16) : (plain ?? escaped).codePointAt(0)!;
  }

  #cased(set: CharSet): CharSet {
    if (!this.#flags.includes("i")) return set;
    expect(isAscii(set));
    return foldCase(set);
  }
}
