import { builtin } from "../../runtime/builtin.ts";
import { messageOf } from "./message.ts";

export const tout = builtin({
  name: "tout",
  summary: "Print the parameters as a data type, with no newline",
  usage: "tout TYPE TEXT...",
  examples: [{ code: `tout json '{"port": 80}' -> [port]`, stdout: "80" }],
  safe: true,
  opensNoFiles: true,
  run: (call) => call.print(messageOf(call, 1), call.required(0, "a data type")),
});
