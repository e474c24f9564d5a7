import type { Awaitable } from "../../data/awaitable.ts";
import type { Call } from "../../runtime/call.ts";
import type { Watcher } from "../../runtime/interpreter.ts";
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
  const copies = { Stdout: shell.createSpool(), Stderr: shell.createSpool() };
  try {
    frame.stdout = copying(stdout, copies.Stdout);
    frame.stderr = copying(stderr, copies.Stderr);
    const status = await run() ?? 0;
    const pipes = Object.entries(copies).map((
      [stream, copy],
    ) => [stream, publish(call, `${handler.name}_${stream}`, copy)]);
    const details = { Command: call.name, Parameters: call.params, ExitNum: status };
    const terminal = frame.job.streams.stderr;
    const inner = frame.with({ stdout: terminal, stderr: terminal, trace: undefined });
    await handler.call(inner, { ...details, ...Object.fromEntries(pipes) });
    return status;
  } finally {
    Object.assign(frame, { stdout, stderr });
    for (const copy of Object.values(copies)) copy.dispose();
  }
}

function copying(output: Output, copy: Spool): Output {
  return {
    pretty: output.pretty,
    isTerminal: output.isTerminal,
    setType(type, origin): void {
      for (const one of [output, copy]) one.setType(type, origin);
    },
    async write(data): Promise<void> {
      await copy.write(typeof data === "string" ? data : data.slice());
      await output.write(data);
    },
  };
}

/** Makes a copy readable as a named pipe, and gives that pipe's name. */
function publish({ shell: { pipes } }: Call, name: string, copy: Spool): string {
  pipes.add(name, { kind: "std", output: copy, input: copy.input, close: () => copy.close() });
  pipes.close(name);
  return name;
}
