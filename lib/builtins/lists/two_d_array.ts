import { builtin } from "../../runtime/builtin.ts";
import { textsFromBlock } from "./texts.ts";
import { writeList } from "./write_list.ts";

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
    await writeList(call, "json", rowsOf(columns));
  },
});

function* rowsOf(columns: readonly string[][]): Generator<string[]> {
  yield columns.map(() => "");
  const length = Math.max(...columns.map((cells) => cells.length));
  for (let row = 0; row < length; row++) yield columns.map((cells) => cells[row] ?? "");
}
