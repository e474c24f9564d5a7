import { abortable } from "../../data/awaitable.ts";
import { typeOfDatum } from "../../data/datum.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { parseReference, readVariable, unsetVariable } from "../../runtime/variables/access.ts";

export const getType = builtin({
  name: "get-type",
  summary: "Print the data type of a variable, a named pipe or stdin",
  usage: ["get-type \\$NAME", "get-type PIPE", "get-type stdin"],
  examples: [{ code: "sizes = %[1 2]; get-type \\$sizes", stdout: "json" }],
  input: "any",
  output: "str",
  safe: true,
  run: async (call) => call.print(await typeOf(call.required(0, "a variable or a pipe"), call)),
});

async function typeOf(subject: string, { frame, shell, signal }: Call): Promise<string> {
  if (subject === "stdin") return frame.stdin.type();
  if (!subject.startsWith("$")) {
    return abortable(Promise.resolve(shell.pipes.input(subject).type()), signal);
  }
  const reference = parseReference(subject.slice(1));
  const datum = await readVariable(reference, frame);
  if (datum === undefined) throw unsetVariable(reference, frame);
  return typeOfDatum(datum);
}
