import { builtin } from "../../runtime/builtin.ts";

export const os = builtin({
  name: "os",
  aliases: ["sys.os"],
  summary: "Name the operating system, or test for one",
  usage: ["os", "os NAME..."],
  description: "Names include `linux`, `darwin` and `windows`; `posix` is any but Windows.",
  examples: [{ code: "os posix windows", stdout: "true" }],
  output: "str",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<number> {
    const name = Deno.build.os;
    const isNamed = call.params.some((p) => p === name || p === "posix" && name !== "windows");
    const asks = call.params.length > 0;
    await (asks ? call.print(String(isNamed), "bool") : call.print(name));
    return asks && !isNamed ? 1 : 0;
  },
});
