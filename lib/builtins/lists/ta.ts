import { elementWriter } from "../../data/streaming/elements.ts";
import { listRanges } from "../../data/ranges/expand.ts";
import { builtin } from "../../runtime/builtin.ts";

export const ta = builtin({
  name: "ta",
  summary: "Make a list of any data type from ranges",
  usage: "ta TYPE PATTERN",
  description: "Patterns are those of `a`.",
  examples: [{ code: "ta yaml [a..c]", stdout: "- a\n- b\n- c\n" }],
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    const type = call.required(0, "a data type");
    const writer = elementWriter(await call.shell.types.get(type), call.frame.codecContext());
    await call.print(writer.push(listRanges(call.params.slice(1).join(" "))) + writer.end(), type);
  },
});
