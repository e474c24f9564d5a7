import { openFileOutput } from "../../host/file_output.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Endpoint } from "../../runtime/named_pipes.ts";

export const pipe = builtin({
  name: "pipe",
  aliases: ["!pipe"],
  summary: "Make a named pipe, or close one",
  usage: ["pipe NAME... [FLAG]", "!pipe NAME..."],
  description: "Write to it with `command <NAME>` or `-> <NAME>`, and read it with `<NAME> ->`. " +
    "What was written can still be read after it is closed.",
  flags: { "--file": { value: "PATH", help: "Append what is written to a file" } },
  examples: [{ code: "pipe box; out <box> hello; !pipe box; <box>", stdout: "hello\n" }],
  async run(call) {
    const flags = call.flags();
    const { pipes } = call.shell;
    if (flags.rest.length === 0) throw call.usageError(`\`${call.name}\` needs a name`);
    for (const name of flags.rest) {
      if (call.negated) await pipes.close(name);
      else {
        pipes.checkFree(name);
        const file = flags.text("--file");
        pipes.add(name, file === undefined ? buffer(call) : await appendingTo(file, call));
      }
    }
  },
});

function buffer({ shell }: Call): Endpoint {
  const spool = shell.createSpool();
  return { kind: "std", output: spool, input: spool.input, close: () => spool.close() };
}

async function appendingTo(name: string, { shell }: Call): Promise<Endpoint> {
  const output = await openFileOutput(shell.files, shell.resolve(name), { name, append: true });
  return { kind: "file", output, close: () => output.close() };
}
