import { openFileOutput } from "../../host/files/output.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Flags } from "../../runtime/flags.ts";
import type { Endpoint } from "../../runtime/named_pipes.ts";

export const pipe: Builtin = builtin({
  name: "pipe",
  aliases: ["!pipe"],
  summary: "Make a named pipe, or close one",
  usage: ["pipe NAME... [FLAG]", "!pipe NAME..."],
  description: "Write to it with `command <NAME>` or `-> <NAME>`, and read it with `<NAME> ->`. " +
    "What was written can still be read after it is closed.",
  flags: {
    "--file": { value: "PATH", help: "Append what is written to a file" },
    "--tcp-dial": { value: "HOST:PORT", help: "Read and write a TCP connection" },
    "--tcp-listen": {
      value: "[HOST]:PORT",
      help: "Accept one TCP connection; on 127.0.0.1 by default",
    },
    "--udp-dial": {
      value: "HOST:PORT",
      help: "Send each write as a datagram, and read the answers",
    },
    "--udp-listen": { value: "[HOST]:PORT", help: "Read datagrams, and answer the latest sender" },
  },
  examples: [{ code: "pipe box; out <box> hello; !pipe box; <box>", stdout: "hello\n" }],
  async run(call) {
    const flags = call.flags();
    const { pipes } = call.shell;
    if (flags.rest.length === 0) throw call.usageError(`\`${call.name}\` needs a name`);
    for (const name of flags.rest) {
      if (call.negated) await pipes.close(name);
      else {
        pipes.checkFree(name);
        pipes.add(name, await endpointFor(call, flags));
      }
    }
  },
});

async function endpointFor(call: Call, flags: Flags): Promise<Endpoint> {
  const [flag, another] = Object.keys(pipe.flags!).filter((name) => flags.has(name));
  if (flag === undefined) return buffer(call);
  if (another !== undefined) {
    throw call.error(`a pipe cannot have both \`${flag}\` and \`${another}\``);
  }
  const target = flags.text(flag)!;
  if (flag === "--file") return appendingTo(target, call);
  const { openTcp, openUdp } = await import("../../host/network/socket.ts");
  const role = flag.endsWith("dial") ? "dial" : "listen";
  const socket = flag.startsWith("--tcp")
    ? await openTcp(role, target, call.signal)
    : await openUdp(role, target, call.shell.createSpool());
  return { kind: flag.slice(2), ...socket };
}

function buffer({ shell }: Call): Endpoint {
  const spool = shell.createSpool();
  return { kind: "std", output: spool, input: spool.input, close: () => spool.close() };
}

async function appendingTo(name: string, { shell, signal }: Call): Promise<Endpoint> {
  // An interrupt ends the wait for a FIFO to open, but not the pipe, which outlives this job.
  const opening = new AbortController();
  const giveUp = (): void => opening.abort(signal.reason);
  signal.addEventListener("abort", giveUp);
  const options = { name, append: true, signal: opening.signal };
  const output = await openFileOutput(shell.files, shell.resolve(name), options)
    .finally(() => signal.removeEventListener("abort", giveUp));
  return { kind: "file", output, close: () => output.close() };
}
