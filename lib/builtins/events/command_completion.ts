import { attempt, type Awaitable } from "../../data/awaitable.ts";
import type { Call } from "../../runtime/call.ts";
import { asShellError } from "../../runtime/failure.ts";
import type { Watcher } from "../../runtime/interpreter.ts";
import { copying } from "../../streams/copying.ts";
import type { Output } from "../../streams/io.ts";
import type { Spool } from "../../streams/spool.ts";
import type { EventType, Handler } from "./handler.ts";

/** Fires after a command that was entered at the prompt, with copies of what it wrote. */
export const onCommandCompletion: EventType = {
  parse: (interrupt) => interrupt,
  watch(handler): () => void {
    const watcher: Watcher = (call, run) =>
      isWatched(call, handler) ? observe(call, run, handler) : run();
    return handler.shell.watchCommands(watcher);
  },
};

function isWatched({ name, frame, written }: Call, handler: Handler): boolean {
  return name === handler.interrupt && frame.job.isTyped && frame.depth === 0 &&
    written.site.enclosing.length === 0;
}

async function observe(
  call: Call,
  run: () => Awaitable<number | void>,
  handler: Handler,
): Promise<number> {
  const { frame, shell } = call;
  const { stdout, stderr } = frame;
  const [stdoutCopy, stderrCopy] = [shell.createSpool(), shell.createSpool()];
  const fire = (ExitNum: number): Awaitable<number> => {
    const Stdout = publish(call, `${handler.name}_Stdout`, stdoutCopy);
    const Stderr = publish(call, `${handler.name}_Stderr`, stderrCopy);
    const terminal = frame.job.streams.stderr;
    const inner = frame.with({ stdout: terminal, stderr: terminal, trace: undefined });
    return handler.call(inner, {
      Command: call.name,
      Parameters: call.params,
      ExitNum,
      Stdout,
      Stderr,
    });
  };
  frame.stdout = copyingAlike(stdout, stdoutCopy);
  frame.stderr = copyingAlike(stderr, stderrCopy);
  try {
    const status = await attempt(run, async (thrown) => {
      // A builtin fails by throwing, and its message is shown further up.
      const error = asShellError(thrown);
      await stderrCopy.write(`${error.message}\n`);
      await fire(error.status);
      throw error;
    }) ?? 0;
    await fire(status);
    return status;
  } finally {
    Object.assign(frame, { stdout, stderr });
    stdoutCopy.dispose();
    stderrCopy.dispose();
  }
}

/** A builtin still lays out what it writes for the terminal. */
function copyingAlike(output: Output, copy: Spool): Output {
  return { ...copying(output, copy), pretty: output.pretty, isTerminal: output.isTerminal };
}

/** Makes a copy readable as a named pipe, and gives that pipe's name. */
function publish({ shell: { pipes } }: Call, name: string, copy: Spool): string {
  pipes.add(name, { kind: "std", output: copy, input: copy.input, close: () => copy.close() });
  pipes.close(name);
  return name;
}
