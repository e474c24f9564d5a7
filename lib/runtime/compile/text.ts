/** Compiles words and their parts to the text of a parameter. */

import { andThen, attempt, type Awaitable } from "../../data/awaitable.ts";
import { type Datum, indented, textOfDatum, Typed } from "../../data/datum.ts";
import { expandAnsi } from "../../data/display/ansi.ts";
import { checkTextLength } from "../../data/growth.ts";
import { trimFinalNewline } from "../../data/text.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { fillHoles } from "../../diagnostics/source.ts";
import { environmentNote } from "../../host/inherited.ts";
import { homeOf } from "../../host/user/accounts.ts";
import type { BlockLiteral, Expression, Quote, Text, Tilde, Variable } from "../../syntax/ast.ts";
import { constantText } from "../../syntax/parts.ts";
import { Block } from "../block.ts";
import type { Frame } from "../frame.ts";
import { isStrict } from "../schedule/mode.ts";
import { TemplateBlocks } from "../template_blocks.ts";
import { findVariable, isOrdinaryName } from "../variables/access.ts";
import { compileDatum, holeValue } from "./expression.ts";
import { compileSelector } from "./selector.ts";
import { type Evaluate, type Site, withFrame } from "./site.ts";
import { compileCapture } from "./subshell.ts";
import { compileRequired, isPlain } from "./variable.ts";

export function compileText(node: Expression | Text, site: Site): Evaluate<string> {
  switch (node.kind) {
    case "text":
      return () => node.value;
    case "word":
      return joined(node.parts.map((part) => compileText(part, site)));
    case "quote":
      return compileQuote(node, site);
    case "tilde":
      return (frame) => expandTilde(node, site, frame);
    case "block":
      return compileBlockText(node, site);
    case "variable":
      return compileVariableText(node, site);
    case "subshell":
    case "call": {
      const capture = compileCapture(node, site);
      return (frame) => andThen(capture(frame), (output) => trimFinalNewline(output.text));
    }
    case "group": {
      const evaluate = compileDatum(node, site);
      return (frame) => andThen(evaluate(frame), (datum) => textOfDatum(datum ?? "null"));
    }
    default: {
      const evaluate = compileDatum(node, site);
      return (frame) => andThen(evaluate(frame), textOfDatum);
    }
  }
}

function joined(parts: readonly Evaluate<string>[]): Evaluate<string> {
  if (parts.length === 1) return parts[0];
  const joinFrom = (from: number, text: string, frame: Frame): Awaitable<string> => {
    for (let at = from; at < parts.length; at++) {
      const part = parts[at](frame);
      if (typeof part !== "string") return joinLater(at + 1, text, part, frame);
      text += part;
    }
    checkTextLength(text.length);
    return text;
  };
  const joinLater = async (
    from: number,
    text: string,
    part: Promise<string>,
    frame: Frame,
  ): Promise<string> => joinFrom(from, text + await part, frame);
  return (frame) => joinFrom(0, "", frame);
}

function compileQuote(quote: Quote, site: Site): Evaluate<string> {
  const isBraceQuote = quote.delimiter === "(";
  return joined(quote.parts.map((part): Evaluate<string> => {
    if (!isBraceQuote || part.kind !== "text") return compileText(part, site);
    return (frame) => expandConstants(part.value, frame);
  }));
}

/** Replaces constants such as `{RED}`. */
export function expandConstants(text: string, frame: Frame): string {
  return text.includes("{") ? expandAnsi(text, frame.setting("shell", "color") === true) : text;
}

function expandTilde(tilde: Tilde, { source }: Site, frame: Frame): string {
  const home = tilde.user === "" ? frame.shell.home : homeOf(tilde.user);
  if (home !== undefined) return home;
  const problem = tilde.user ? `no user named \`${tilde.user}\`` : "the home folder is not known";
  throw new ShellError(problem, {
    location: { source, span: tilde },
    hint: "for a plain tilde, write \\~ or put it in single quotes",
    note: environmentNote(frame.shell.env),
  });
}

/** If the text of a block with holes is run, what runs is the block, with its values as data. */
function compileBlockText(node: BlockLiteral, site: Site): Evaluate<string> {
  const text = blockText(node, site);
  if (site.source.holes === undefined) return () => text;
  const block = new Block(site, node);
  return ({ shell, job }) => {
    shell.state(TemplateBlocks).add(text, block, job);
    return text;
  };
}

/** A block as a parameter: as written, with the values of a template in their places. */
export function blockText(block: BlockLiteral, site: Site): string {
  const text = site.source.text.slice(block.start, block.end);
  if (site.source.holes === undefined) return text;
  return fillHoles(text, (index) => textOfDatum(holeValue(index, site)));
}

function compileVariableText(node: Variable, site: Site): Evaluate<string> {
  const read = compileRequired(node, site);
  const { selector } = node;
  // JSON that the shell puts together is indented on its way to the script's own stdout.
  const isComposed = selector
    ? constantText(selector.name) === "[{"
    : node.path.length > 0 || !isOrdinaryName(node.name);
  const isIndented = (frame: Frame): boolean => {
    const whole = selector ? undefined : findVariable(node.name, frame);
    return !(whole instanceof Typed && whole.hasCompactParts);
  };
  const show = (datum: Datum, frame: Frame): string =>
    textOfDatum(isComposed && frame.stdout.pretty && isIndented(frame) ? indented(datum) : datum);
  if (selector === undefined) {
    const local = isPlain(node) ? node.name : undefined;
    return (frame) => {
      const datum = local === undefined ? undefined : frame.scope.variables.get(local);
      return typeof datum === "string" ? datum : withFrame(read(frame), show, frame);
    };
  }
  const select = compileSelector(selector, site);
  return (frame) =>
    andThen(read(frame), (datum) =>
      attempt(
        () => andThen(select(datum, frame), (selected) => show(selected, frame)),
        (error) => expandToNothing(error, frame),
      ));
}

/** A selector that fails is like a sub-shell that fails: the command still runs. */
function expandToNothing(error: unknown, frame: Frame): Awaitable<string> {
  if (!(error instanceof ShellError) || isStrict(frame.mode)) throw error;
  frame.trace?.fail({ name: "[", status: error.status, location: error.location! });
  return andThen(frame.report(error), () => "");
}
