import { isTruthy } from "../../data/coerce.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { readDocument, writeValue } from "../../runtime/typed_io.ts";
import { inputOf, readBytes } from "../../streams/read.ts";
import { isList, isMap, typeOf } from "../../data/value.ts";
import { asShellError } from "../../runtime/failure.ts";

export const debug = builtin({
  name: "debug",
  summary: "Describe the input, or turn debug mode on or off",
  usage: ["<stdin> -> debug", "debug [on|off]", "debug { CODE }"],
  description: "In debug mode an error also shows the internal error that caused it.",
  examples: [
    { code: "%[1 2] -> debug -> [[/Data-Type/Murex]]", stdout: "json" },
    { code: "debug { debug }", stdout: "true" },
  ],
  input: "any",
  async run(call) {
    const { shell } = call;
    if (call.isMethod) return describeInput(call);
    if (call.isBlock(0)) {
      const before = shell.isDebugging;
      shell.isDebugging = true;
      try {
        return await call.block(0).run(call.frame);
      } finally {
        shell.isDebugging = before;
      }
    }
    if (call.params.length === 0) return writeValue(call.frame, shell.isDebugging);
    shell.isDebugging = isTruthy(call.params[0]);
    await call.print(`${shell.isDebugging}\n`, "bool");
    return shell.isDebugging ? 0 : 1;
  },
});

async function describeInput({ frame, stdin, upstream }: Call): Promise<void> {
  const type = await stdin.type();
  const bytes = await readBytes(stdin);
  const shape = await readDocument(frame, inputOf(bytes, type)).then(
    ({ value }) => isList(value) ? "list" : isMap(value) ? "map" : typeOf(value),
    (error) => asShellError(error).message,
  );
  await writeValue(frame, {
    "Bytes": bytes.length,
    "Data-Type": { Murex: type, Shape: shape },
    "Process": { ExitNum: await upstream?.status() ?? 0 },
  });
}
