import { builtin } from "../../runtime/builtin.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { textsFromBlock } from "./texts.ts";

export const twoDArray = builtin({
  name: "2darray",
  summary: "Make a JSON table whose columns are the outputs of blocks",
  usage: "2darray { CODE }...",
  description: "The first row is blank, in the place of headings. Short columns end in blanks.",
  examples: [{
    code: "out ${2darray { a [a..b] } { a [1..2] }}",
    stdout: '[["",""],["a","1"],["b","2"]]\n',
  }],
  output: "json",
  async run(call): Promise<void> {
    call.required(0, "a block of code");
    const columns: string[][] = [];
    for (const index of call.params.keys()) columns.push(await textsFromBlock(call, index));
    const length = 1 + Math.max(...columns.map((column) => column.length));
    const rows = Array.from({ length }, (_, row) => columns.map((cells) => cells[row - 1] ?? ""));
    await writeValue(call.frame, rows);
  },
});
