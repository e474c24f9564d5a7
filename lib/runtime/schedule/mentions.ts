import { toText } from "../../data/coerce.ts";
import { textOfDatum, Typed } from "../../data/datum.ts";
import { childOf } from "../../data/structure/key_path.ts";
import { isList, type Value } from "../../data/value.ts";
import type { Source } from "../../diagnostics/source.ts";
import type { Expression, Text, Variable } from "../../syntax/ast.ts";
import { parseBlock } from "../../syntax/parse.ts";
import type { CompiledStage } from "../compile/stage.ts";
import type { Frame } from "../frame.ts";
import type { Module } from "../scope.ts";
import { findVariable, storeNamed } from "../variables/access.ts";
import { reservedVariable } from "../variables/reserved.ts";
import type { Mention } from "./trace.ts";

/** A word with several variables that hold lists could be spelled in very many ways. */
const MAX_SPELLINGS = 1000;

/**
 * The words in a stage, in its blocks and in the functions that it may call, as far as they can be
 * told without running anything. A stage may write its first byte long before it gets to them.
 */
export function foreseeMentions({ node, site }: CompiledStage, frame: Frame): Mention[] {
  const words = new Set<string>();
  const visit = (value: unknown, source: Source, module: Module): void => {
    if (typeof value !== "object" || value === null) return;
    const part = value as Expression;
    if (part.kind === "block") return visit(parseBlock(source, part).script, source, module);
    if (part.kind === "word" || part.kind === "quote" || part.kind === "variable") {
      for (const word of spellings(part, source, frame)) note(word, module);
    }
    for (const child of Object.values(value)) visit(child, source, module);
  };
  const note = (word: string, module: Module): void => {
    if (words.has(word)) return;
    words.add(word);
    const { aliases, functions } = frame.shell.commands;
    for (const part of aliases.get(word) ?? []) note(part, module);
    const called = module.privates.get(word) ?? functions.get(word);
    if (called === undefined) return;
    const { site: { source }, span } = called.body;
    visit(parseBlock(source, span).script, source, called.module);
    for (const { default: text } of called.parameters ?? []) if (text) note(text, module);
  };
  visit(node, site.source, frame.scope.module);
  return [...words].map((word) => ({ word, cwd: frame.shell.cwd }));
}

/** The parameters of a stage's own command, without what is inside its blocks or functions. */
export function foreseeParameters({ node, site }: CompiledStage, frame: Frame): string[] {
  if (node.kind !== "command") return [];
  return node.parameters.flatMap((parameter) => spellings(parameter, site.source, frame));
}

function spellings(part: Expression | Text, source: Source, frame: Frame): string[] {
  switch (part.kind) {
    case "text":
      return [part.value];
    case "tilde":
      return [frame.shell.home ?? ""];
    case "hole":
      return textsOf(source.holes![part.index] as Value);
    case "variable":
      return currentTexts(part, frame);
    case "splat":
      return spellings(part.of, source, frame).flatMap((text) => text.split("\n"));
    case "word":
    case "quote":
      return part.parts.reduce((starts: string[], next) => {
        const ends = spellings(next, source, frame);
        const usable = starts.length * ends.length > MAX_SPELLINGS ? starts.slice(0, 1) : starts;
        return usable.flatMap((start) => ends.map((end) => start + end));
      }, [""]);
    default:
      return [];
  }
}

function currentTexts({ name, path }: Variable, frame: Frame): string[] {
  const keys = path.filter((key) => typeof key === "string");
  const store = storeNamed(name, frame);
  const root = store
    ? store.get(keys.shift() ?? "")
    : reservedVariable(name)?.(frame) ?? findVariable(name, frame);
  if (root === undefined) return [];
  let value = root instanceof Typed ? root.value ?? textOfDatum(root) : root;
  for (const key of keys) value = childOf(value, key) ?? "";
  return textsOf(value);
}

function textsOf(value: Value): string[] {
  const scalars = isList(value) ? value.slice(0, MAX_SPELLINGS) : [value];
  return scalars.filter((scalar) => typeof scalar !== "object").map(toText);
}
