import type { Node } from "../../syntax/ast.ts";
import { Document } from "../../syntax/document.ts";

/** The names and parameters of a line's outermost commands, as they were typed. */
export function wordsOf(text: string): string[] {
  const document = new Document({ name: "", text });
  return document.script.pipelines.flatMap(({ stages }) => stages)
    .flatMap((stage): Node[] =>
      stage.kind === "command" ? [stage.name, ...stage.parameters] : [stage]
    )
    .map((node) => document.textOf(node));
}
