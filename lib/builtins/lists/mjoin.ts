import { builtin } from "../../runtime/builtin.ts";
import { readTexts } from "./texts.ts";

export const mjoin = builtin({
  name: "mjoin",
  aliases: ["list.join"],
  summary: "Join the elements of a list into one string",
  usage: ["<stdin> -> mjoin SEPARATOR", "mjoin SEPARATOR ITEM..."],
  examples: [
    { code: "a [1..3] -> mjoin +", stdout: "1+2+3" },
    { code: "mjoin / usr bin", stdout: "usr/bin" },
  ],
  input: "any",
  output: "str",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    const separator = call.required(0, "a separator");
    call.stdout.setType("str");
    let lead = "";
    for await (
      const texts of call.isMethod ? readTexts(call, call.stdin) : [call.params.slice(1)]
    ) {
      if (texts.length === 0) continue;
      await call.stdout.write(lead + texts.join(separator));
      lead = separator;
    }
  },
});
