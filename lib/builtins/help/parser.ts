import type { Value } from "../../data/value.ts";
import { positionAt } from "../../diagnostics/source.ts";
import { builtin } from "../../runtime/builtin.ts";
import { readText, writeValue } from "../../runtime/typed_io.ts";
import type { Stage, Word } from "../../syntax/ast.ts";
import { Document } from "../../syntax/document.ts";
import { constantText } from "../../syntax/parts.ts";

export const parser = builtin({
  name: "whelk-parser",
  aliases: ["murex-parser"],
  summary: "Show how code is parsed, without running it",
  usage: ["whelk-parser { CODE }", "<stdin> -> whelk-parser"],
  description: "The result is a JSON map. `Tree` is the syntax tree and `Errors` lists the " +
    "syntax errors. `FuncName` and `Parameters` are those of the last command, and " +
    "`LastFuncName` is the name of the one before it.",
  examples: [
    { code: "whelk-parser { ls -> sort -r } -> [FuncName]", stdout: "sort" },
    {
      code: "out 'ls |' -> whelk-parser -> [[/Errors/0/Message]]",
      stdout: "`|` has no command after it",
    },
  ],
  input: "any",
  output: "json",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    call.atMost(call.isMethod ? 0 : 1);
    const text = call.isMethod ? await readText(call.stdin) : call.block(0).text.slice(1, -1);
    await writeValue(call.frame, describe(new Document({ name: "<code>", text })));
  },
});

function describe(document: Document): Value {
  const { script, diagnostics, source } = document;
  const valueOf = (word: Word): string => constantText(word) ?? document.textOf(word);
  const nameOf = (stage?: Stage): string => stage?.kind === "command" ? valueOf(stage.name) : "";
  const stages = script.pipelines.flatMap(({ stages }) => stages);
  const last = stages.at(-1);
  const withoutReasons = (key: string, value: unknown): unknown =>
    key === "notExpression" ? undefined : value;
  return {
    Tree: JSON.parse(JSON.stringify(script, withoutReasons)),
    Errors: diagnostics.map(({ message, location }) => {
      const { line, column } = positionAt(source.text, location.span.start);
      return { Message: message, Line: line, Column: column };
    }),
    FuncName: nameOf(last),
    LastFuncName: nameOf(stages.at(-2)),
    Parameters: last?.kind === "command" ? last.parameters.map(valueOf) : [],
  };
}
