import { andThen } from "../../data/awaitable.ts";
import { visible } from "../../diagnostics/visible.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import type { Setting } from "../../runtime/settings/config.ts";
import { proc } from "../../runtime/settings/proc.ts";

export function isEchoSetting(setting: Setting): boolean {
  return setting === proc.echo || setting === proc["echo-tmux"];
}

/** Makes `proc echo` and `proc echo-tmux` work in a shell. Until one is set, they cost nothing. */
export class CommandEcho {
  constructor(shell: Interpreter) {
    shell.watchCommands((call, run) => {
      const { frame, frame: { job: { streams: { stderr } } } } = call;
      const words = [call.name, ...call.params].join(" ");
      const line = frame.setting("proc", "echo") ? `+ ${words}\n` : "";
      const namesWindow = frame.setting("proc", "echo-tmux") && stderr.isTerminal;
      const title = namesWindow ? `\x1bk${visible(call.name)}\x1b\\` : "";
      return andThen(stderr.write(line + title), run);
    });
  }
}
