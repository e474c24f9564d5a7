import { setKey, type Value } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { textsFromBlock } from "./texts.ts";

export const map = builtin({
  name: "map",
  summary: "Make a JSON map from a list of keys and a list of values",
  usage: "map { KEYS } { VALUES }",
  examples: [{ code: "out ${map { a [a..b] } { a [1..2] }}", stdout: '{"a":"1","b":"2"}\n' }],
  output: "json",
  async run(call): Promise<void> {
    call.required(1, "two blocks of code");
    call.atMost(2);
    const keys = await textsFromBlock(call, 0);
    const values = await textsFromBlock(call, 1);
    if (keys.length !== values.length) {
      throw call.error(`the keys number ${keys.length}, but the values ${values.length}`);
    }
    const pairs: Record<string, Value> = {};
    for (const [at, key] of keys.entries()) {
      setKey(pairs, key, values[at]);
      const pause = call.pace();
      if (pause) await pause;
    }
    await writeValue(call.frame, pairs);
  },
});
