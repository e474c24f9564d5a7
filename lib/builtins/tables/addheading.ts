import type { Row } from "../../data/codec.ts";
import { elementWriter } from "../../data/streaming/elements.ts";
import { rowOf } from "../../data/tables/cells.ts";
import { isList, type Value } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { readTable, tableCodec } from "./read_table.ts";

export const addheading = builtin({
  name: "addheading",
  summary: "Put a row of headings above a table",
  usage: "<stdin> -> addheading HEADING...",
  examples: [{
    code: 'tout csv "tea,2\\njam,10\\n" -> addheading item qty',
    stdout: "item,qty\ntea,2\njam,10\n",
  }],
  input: "any",
  output: "same",
  safe: true,
  opensNoFiles: true,
  async run(call) {
    call.required(0, "a heading");
    const { frame, stdin, stdout } = call;
    const codec = await tableCodec(frame, await stdin.type());
    const context = frame.codecContext();
    const writer = codec.writeRows?.(context) ?? elementWriter(codec, context);
    stdout.setType(codec.name);
    const headings = [call.params];
    for await (const batch of readTable(frame, stdin, { hasHeadings: false })) {
      if (batch.length === 0) continue;
      const rows = batch.map((element) => checkedRow(element, call));
      await stdout.write(writer.push(headings.splice(0).concat(rows)));
    }
    await stdout.write(writer.push(headings) + writer.end());
  },
});

function checkedRow(element: Value, call: Call): Row {
  if (isList(element)) return rowOf(element);
  throw call.error("`addheading` needs a table, or a list in which each element is a list");
}
