import { builtin } from "../../runtime/builtin.ts";
import { messageOf } from "./message.ts";

export const out = builtin({
  name: "out",
  aliases: ["echo"],
  summary: "Print the parameters and a newline",
  usage: "out TEXT...",
  description: "Constants such as {RED}, {BOLD} and {RESET} become control sequences.",
  examples: [{ code: "out Hello, world", stdout: "Hello, world\n" }],
  output: "str",
  safe: true,
  opensNoFiles: true,
  run: (call) => call.print(`${messageOf(call)}\n`),
});
