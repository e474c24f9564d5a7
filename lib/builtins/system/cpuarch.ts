import { builtin } from "../../runtime/builtin.ts";

const NAMES = { x86_64: "amd64", aarch64: "arm64" };

export const cpuarch = builtin({
  name: "cpuarch",
  aliases: ["sys.cpu.arch"],
  summary: "Name the processor's architecture: amd64 or arm64",
  usage: "cpuarch",
  examples: [{ code: "cpuarch -> right 2", stdout: "64\n" }],
  output: "str",
  safe: true,
  run: (call) => call.print(NAMES[Deno.build.arch]),
});
