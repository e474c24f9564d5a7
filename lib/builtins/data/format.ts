import { converter } from "../../data/streaming/convert.ts";
import { builtin } from "../../runtime/builtin.ts";
import { textPieces, writeValue } from "../../runtime/typed_io.ts";
import { pump } from "./pump.ts";

export const format = builtin({
  name: "format",
  summary: "Convert data to another type",
  usage: "<stdin> -> format TYPE",
  description: "Lists and tables are converted as they arrive, so they may be of any size.",
  input: "any",
  safe: true,
  opensNoFiles: true,
  examples: [
    { code: "%{name: kiln, ports: [80]} -> format yaml", stdout: "name: kiln\nports:\n    - 80\n" },
    {
      code: "open stock.csv -> format jsonl",
      files: { "stock.csv": "item,qty\ntea,2\n" },
      stdout: '["item","qty"]\n["tea","2"]\n',
    },
  ],
  async run(call): Promise<void> {
    const { stdin, stdout, frame, shell } = call;
    const to = await shell.types.get(call.required(0, "a data type"));
    call.atMost(1);
    const from = await shell.types.get(await stdin.type());
    stdout.setType(to.name);
    const attached = await stdin.takeValue?.();
    if (attached !== undefined) return writeValue(frame, attached, to.name);
    const filter = await converter(from, to, frame.codecContext(stdin.origin));
    await pump(textPieces(stdin, frame), filter, stdout);
  },
});
