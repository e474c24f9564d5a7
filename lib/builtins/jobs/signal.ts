import type { Awaitable } from "../../data/awaitable.ts";
import { reasonOf } from "../../host/errors.ts";
import { describeSignal, listSignals, parseSignal } from "../../host/signals.ts";
import { builtin } from "../../runtime/builtin.ts";
import { writeValue } from "../../runtime/typed_io.ts";

export const signal = builtin({
  name: "signal",
  summary: "Send a signal to a process, or list the signals",
  usage: ["signal PID SIGNAL", "signal"],
  description: "SIGNAL is a name, with or without SIG, or a number.",
  examples: [{ code: "signal -> [ SIGINT ]", stdout: "interrupt" }],
  output: "json",
  opensNoFiles: true,
  run(call): Awaitable<void> {
    if (call.params.length === 0) {
      const entries = listSignals().map((signal) => [signal, describeSignal(signal)]);
      return writeValue(call.frame, Object.fromEntries(entries));
    }
    call.atMost(2);
    const pid = call.integer(0, "the process ID");
    // To the system, 0 and below mean whole groups of processes, or all of them.
    if (pid <= 0 || pid >= 2 ** 31) throw call.error(`${pid} is no process ID`, { param: 0 });
    const name = call.required(1, "a signal");
    const signal = parseSignal(name);
    if (signal === undefined) {
      throw call.error(`there is no signal \`${name}\``, { param: 1, hint: "`signal` lists them" });
    }
    try {
      Deno.kill(pid, signal);
    } catch (cause) {
      const reason = reasonOf(cause).replace(/^E[A-Z]+: /, "").toLowerCase();
      throw call.error(`cannot send ${signal} to ${pid}: ${reason}`, { cause });
    }
  },
});
