import { builtin } from "../../runtime/builtin.ts";

export const time = builtin({
  name: "time",
  summary: "Run a block or a command, and print the seconds that it took to stderr",
  usage: ["time { CODE }", "time COMMAND PARAMETER..."],
  examples: [{ code: "time <!null> { out done }", stdout: "done\n" }],
  input: "any",
  async run(call) {
    const name = call.required(0, "something to run");
    const start = performance.now();
    const status = call.isBlock(0)
      ? await call.block(0).run(call.frame)
      : await call.forward(await call.shell.commands.resolve(name, call.frame.scope.module), 1);
    await call.stderr.write(`${((performance.now() - start) / 1000).toFixed(6)}\n`);
    return status;
  },
});
