import { builtin } from "../../runtime/builtin.ts";

export const cpucount = builtin({
  name: "cpucount",
  aliases: ["sys.cpu.count"],
  summary: "Count the processor cores that the shell may use",
  usage: "cpucount",
  examples: [{ code: "out (cpucount() >= 1)", stdout: "true\n" }],
  output: "int",
  safe: true,
  run: (call) => call.print(String(navigator.hardwareConcurrency), "int"),
});
