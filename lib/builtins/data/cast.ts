import { builtin } from "../../runtime/builtin.ts";
import { copyAsWritten } from "../../streams/read.ts";

export const cast = builtin({
  name: "cast",
  summary: "Change the data type of a pipe, and leave its bytes alone",
  usage: ["<stdin> -> cast TYPE", "cast TYPE"],
  description: "With nothing piped in, it names the type of what the function around it writes.",
  input: "any",
  safe: true,
  opensNoFiles: true,
  examples: [
    { code: `out '{"port": 80}' -> cast json -> [port]`, stdout: "80" },
    { code: "function ports { cast yaml; out '- 80' }\nports -> [0]", stdout: "80" },
  ],
  async run(call): Promise<void> {
    const type = call.required(0, "a data type");
    call.atMost(1);
    if (!call.isMethod) return call.stdout.setType(type);
    await call.stdin.type();
    call.stdout.setType(type, call.stdin.origin);
    await copyAsWritten(call.stdin, call.stdout);
  },
});
