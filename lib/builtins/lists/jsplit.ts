import { compilePattern } from "../../data/regex/pattern.ts";
import { builtin } from "../../runtime/builtin.ts";
import { readDocumentText, writeValue } from "../../runtime/typed_io.ts";

export const jsplit = builtin({
  name: "jsplit",
  aliases: ["str.split"],
  summary: "Split text into a JSON list at a regular expression",
  usage: "<stdin> -> jsplit PATTERN",
  description: "Each piece loses its final line breaks, and empty pieces at the end are dropped.",
  examples: [{ code: "out ${out 'a, b,c' -> jsplit ', *'}", stdout: '["a","b","c"]\n' }],
  input: "any",
  output: "json",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    const pattern = await compilePattern(call.params.join(" "));
    const pieces = pattern.split(await readDocumentText(call.stdin, call.frame)).map(
      trimLineBreaks,
    );
    while (pieces.at(-1) === "") pieces.pop();
    await writeValue(call.frame, pieces);
  },
});

function trimLineBreaks(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\n" || text[end - 1] === "\r") end--;
  return text.slice(0, end);
}
