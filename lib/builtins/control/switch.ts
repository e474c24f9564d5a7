import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { trimFinalNewline } from "../../data/text.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { Block } from "../../runtime/block.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Evaluate } from "../../runtime/compile/site.ts";
import { compileText } from "../../runtime/compile/text.ts";
import type { Frame } from "../../runtime/frame.ts";
import type { Pipeline, Word } from "../../syntax/ast.ts";
import { constantText, loneBlock } from "../../syntax/parts.ts";
import { runBranch } from "./branch.ts";

export const switchBuiltin = builtin({
  name: "switch",
  summary: "Run the blocks whose conditions hold, or whose values match",
  usage: "switch [VALUE] { case|if TEST [then] { CODE } ... [default { CODE }] }",
  description: "A `case` that matches ends the switch; after an `if` it goes on. `default` runs " +
    "when nothing has matched. With no match and no default the status is 1.",
  examples: [
    { code: "switch b { case a { out first }; case b { out second } }", stdout: "second\n" },
    { code: "switch { case { 1 > 2 } { out odd }; default { out sane } }", stdout: "sane\n" },
  ],
  safe: true,
  opensNoFiles: true,
  run(call) {
    call.atMost(2);
    const hasValue = call.params.length === 2;
    const clauses = clausesOf(call.block(hasValue ? 1 : 0));
    return runClauses(clauses, 0, false, hasValue ? call.params[0] : undefined, call.frame);
  },
});

interface Clause {
  readonly keyword: string;
  /** A block to run, or a word to compare with. `default` has neither. */
  readonly test?: Block | Evaluate<string>;
  readonly body: Block;
}

const compiled = new WeakMap<Block, readonly Clause[]>();

function clausesOf(block: Block): readonly Clause[] {
  if (!compiled.has(block)) {
    compiled.set(block, block.script.pipelines.map((line) => compileClause(line, block)));
  }
  return compiled.get(block)!;
}

function compileClause(line: Pipeline, { site }: Block): Clause {
  const asBlock = (word?: Word): Block | undefined =>
    word && loneBlock(word) && new Block(site, word);
  const [stage] = line.stages;
  if (line.stages.length === 1 && stage.kind === "command") {
    const keyword = constantText(stage.name);
    const words = stage.parameters.filter((word, at, { length }) =>
      !(at === length - 2 && (at > 0 || keyword === "default") && constantText(word) === "then")
    );
    const body = asBlock(words.at(-1));
    if (body && words.length === 1 && (keyword === "default" || keyword === "catch")) {
      return { keyword: "default", body };
    }
    if (body && words.length === 2 && (keyword === "case" || keyword === "if")) {
      return { keyword, test: asBlock(words[0]) ?? compileText(words[0], site), body };
    }
  }
  throw new ShellError("this is not a clause of `switch`", {
    location: { source: site.source, span: line },
    hint: "write `case TEST { CODE }`, `if TEST { CODE }` or `default { CODE }`",
  });
}

function runClauses(
  clauses: readonly Clause[],
  index: number,
  hasMatched: boolean,
  value: string | undefined,
  frame: Frame,
): Awaitable<number> {
  if (index === clauses.length) {
    const fallback = hasMatched ? undefined : clauses.find(({ test }) => test === undefined);
    return fallback ? runBranch(fallback.body, frame) : hasMatched ? 0 : 1;
  }
  const { keyword, body } = clauses[index];
  return andThen(matches(clauses[index], value, frame), (isMatch) => {
    if (!isMatch) return runClauses(clauses, index + 1, hasMatched, value, frame);
    return andThen(
      runBranch(body, frame),
      (status) =>
        status !== 0 || keyword === "case"
          ? status
          : runClauses(clauses, index + 1, true, value, frame),
    );
  });
}

function matches(
  { test, body }: Clause,
  value: string | undefined,
  frame: Frame,
): Awaitable<boolean> {
  if (test === undefined) return false;
  if (test instanceof Block) {
    if (value === undefined) return test.test(frame);
    return andThen(test.capture(frame), ({ output }) => trimFinalNewline(output.text) === value);
  }
  if (value !== undefined) return andThen(test(frame), (text) => text === value);
  throw new ShellError("without a value to switch on, each test must be a block", {
    location: body.location,
  });
}
