import { andThen } from "../../data/awaitable.ts";
import { toText } from "../../data/coerce.ts";
import { checkListLength } from "../../data/growth.ts";
import { isList, type Value } from "../../data/value.ts";
import { HOLE_OPEN } from "../../diagnostics/source.ts";
import type { Word, WordPart } from "../../syntax/ast.ts";
import { loneBlock } from "../../syntax/parts.ts";
import { Block } from "../block.ts";
import { compileSpread } from "./collection.ts";
import { holeValue } from "./expression.ts";
import { compileGlob, isGlob } from "./glob.ts";
import { type Evaluate, evaluateAll, type Site } from "./site.ts";
import { blockText, compileText } from "./text.ts";

/** Where a parameter was written. */
export interface Origin {
  readonly word: Word;
  /** The word is `{ .. }` and nothing else. */
  readonly block?: Block;
  /** The word holds a value interpolated into a `$` template, which nothing may reinterpret. */
  readonly isData: boolean;
}

/** A command's parameters, expanded. */
export interface Parameters {
  readonly params: readonly string[];
  readonly origins: readonly (Origin | undefined)[];
  /** They are the same on every run. */
  readonly isFixed?: boolean;
}

/** Compiles a command's parameters. Code in their blocks stands at `inner`. */
export function compileParameters(
  words: readonly Word[],
  site: Site,
  inner: Site,
): Evaluate<Parameters> {
  const origins = words.map((word) => originOf(word, inner));
  const fixed = words.map((word) => isGlob(word, site) ? undefined : fixedText(word, site));
  if (fixed.every((text) => text !== undefined)) {
    const parameters = { params: fixed, origins, isFixed: true };
    return () => parameters;
  }
  const lists = words.map((word) =>
    isGlob(word, site)
      ? compileGlob(word, site, inner.enclosing.at(-1) ?? "")
      : compileList(word, site)
  );
  const texts = origins.map(({ word, block }, at) =>
    lists[at] ?? compileText(word, block?.site ?? site)
  );
  if (lists.every((list) => list === undefined)) {
    const pack = (params: string[]): Parameters => ({ params, origins, isFixed: false });
    return (frame) => andThen(evaluateAll(texts as Evaluate<string>[], frame), pack);
  }
  return (frame) =>
    andThen(evaluateAll<Value>(texts, frame), (results) => spread(results, origins));
}

/** Makes a parameter of each element of the lists among `results`. */
function spread(results: readonly Value[], written: readonly Origin[]): Parameters {
  const params: string[] = [];
  const origins: Origin[] = [];
  results.forEach((result, at) => {
    const items = isList(result) ? result : [result];
    checkListLength(params.length + items.length);
    for (const item of items) {
      params.push(toText(item));
      origins.push(written[at]);
    }
  });
  return { params, origins };
}

function originOf(word: Word, inner: Site): Origin {
  const block = loneBlock(word);
  const { holes, text } = inner.source;
  return {
    word,
    block: block && new Block(inner, block),
    isData: holes !== undefined && text.slice(word.start, word.end).includes(HOLE_OPEN),
  };
}

function fixedText(word: Word, site: Site): string | undefined {
  const texts = word.parts.map((part) => {
    if (part.kind === "text") return part.value;
    return part.kind === "block" && !site.source.holes ? blockText(part, site) : undefined;
  });
  return texts.includes(undefined) ? undefined : texts.join("");
}

/** Compiles a word that stands for several parameters, if it is one. */
function compileList({ parts }: Word, site: Site): Evaluate<readonly Value[]> | undefined {
  if (parts.length !== 1) return undefined;
  if (parts[0].kind === "splat") return compileSpread(parts[0], site);
  const value = parts[0].kind === "hole" ? holeValue(parts[0].index, site) : undefined;
  return isList(value) ? () => value : undefined;
}

/** Turns each bare `$x` that starts a word, up to the first `=`, into the name `x`. */
export function withBareNames(words: readonly Word[], isFirstOnly: boolean): Word[] {
  let isPastName = isFirstOnly && words.length === 1;
  return words.map((word) => {
    const parts = word.parts.map((part, index) => isPastName || index > 0 ? part : asName(part));
    isPastName ||= isFirstOnly ||
      word.parts.some((part) => part.kind === "text" && part.value.includes("="));
    return { ...word, parts };
  });
}

function asName(part: WordPart): WordPart {
  if (part.kind !== "variable" || part.selector !== undefined) return part;
  if (!part.path.every((key) => typeof key === "string")) return part;
  const value = [part.name === "." ? "" : part.name, ...part.path].join(".");
  return { kind: "text", value, bare: false, start: part.start, end: part.end };
}
