import { builtin } from "../../runtime/builtin.ts";
import { CommandNotes } from "./definitions.ts";

export const summary = builtin({
  name: "summary",
  aliases: ["!summary"],
  summary: "Say what the hint line shows for a command",
  usage: ["summary COMMAND DESCRIPTION", "!summary COMMAND"],
  opensNoFiles: true,
  examples: [{
    code: 'summary deploy "Ship the site"\nruntime --summaries -> [deploy]',
    stdout: "Ship the site",
  }],
  run(call) {
    const { summaries } = call.shell.state(CommandNotes);
    const command = call.required(0, "a command's name");
    if (!call.negated) summaries.set(command, call.required(1, "a description"));
    else if (!summaries.delete(command)) {
      throw call.error(`\`${command}\` has no summary`, { param: 0 });
    }
  },
});
