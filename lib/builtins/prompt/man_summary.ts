import { abortable } from "../../data/awaitable.ts";
import { builtin } from "../../runtime/builtin.ts";
import { Programs } from "./programs.ts";

export const manSummary = builtin({
  name: "man-summary",
  aliases: ["help.man.summary"],
  summary: "Say what programs do, from their manual pages",
  usage: "man-summary PROGRAM... -> <stdout>",
  description: "The status is the number of programs that have no page.",
  output: "str",
  safe: true,
  opensNoFiles: true,
  examples: [{ code: "man-summary <!null> no-such-a no-such-b; exitnum", stdout: "2\n" }],
  async run(call) {
    call.required(0, "a program's name");
    let missing = 0;
    for (const name of call.params) {
      const manual = await abortable(call.shell.state(Programs).manual(name), call.signal);
      if (manual?.summary) await call.print(`${name} - ${manual.summary}\n`);
      else {
        await call.stderr.write(`${name} - no man page exists\n`);
        missing++;
      }
    }
    return missing;
  },
});
