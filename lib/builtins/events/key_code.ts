import { abortable } from "../../data/awaitable.ts";
import { encodeText } from "../../data/text.ts";
import { visible } from "../../diagnostics/visible.ts";
import { KeyReader } from "../../host/terminal/key_reader.ts";
import { processTerminal } from "../../host/terminal/terminal.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { readText } from "../../runtime/typed_io.ts";
import { constantsOf } from "./key_constants.ts";

export const keyCode = builtin({
  name: "key-code",
  summary: "Show what the terminal sends for a key",
  usage: ["key-code", "<stdin> -> key-code"],
  description: "Into a pipe it writes only the key's constant, which `event onKeyPress` takes.",
  examples: [{ code: "tout str '{ESC}[20~' -> key-code -> cat", stdout: "{F9}" }],
  input: "any",
  output: "str",
  async run(call): Promise<void> {
    const sequence = call.isMethod
      ? await readText(call.stdin)
      : await call.frame.job.withKeyboard(() => readKey(call));
    const constants = constantsOf(sequence);
    if (!call.stdout.pretty) return await call.print(constants);
    const bytes = encodeText(sequence);
    await call.print(
      `ANSI Constants:   ${visible(constants)}\n` +
        `Byte Sequence:    %[${bytes.join(" ")}]\n` +
        `Contains Unicode: ${bytes.some((byte) => byte > 127)}\n`,
    );
  },
});

async function readKey(call: Call): Promise<string> {
  if (!call.frame.job.streams.stdin.isTerminal) {
    throw call.usageError("`key-code` needs a terminal to read a key from, or a pipe");
  }
  const terminal = processTerminal();
  terminal.setRaw(true);
  try {
    terminal.write("Press a key...\r\n");
    return (await abortable(new KeyReader(terminal).next(), call.signal))?.sequence ?? "";
  } finally {
    terminal.setRaw(false);
  }
}
