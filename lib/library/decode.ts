import { GENERIC } from "../data/codec.ts";
import { toText } from "../data/coerce.ts";
import { parseJson } from "../data/json/parse.ts";
import type { Value } from "../data/value.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import { Job } from "../runtime/jobs/job.ts";
import { Capture } from "../streams/capture.ts";
import { inputOf } from "../streams/read.ts";
import type { GatheredOutput } from "./output.ts";
import { fromValue } from "./values.ts";

/** Types whose text is taken to be JSON already, as a program's output is. */
const AS_WRITTEN = [GENERIC, "str", "json", "int", "num", "float", "bool", "null"];

/** Reads a script's output as a value. Like `Response.json`, it fails with a `SyntaxError`. */
export async function decodeOutput(shell: Interpreter, output: GatheredOutput): Promise<unknown> {
  const { text, type, scalar } = output;
  const isPicked = scalar !== undefined &&
    (text === toText(scalar) || text === `${toText(scalar)}\n`);
  if (isPicked) return fromValue(scalar);
  try {
    return fromValue(AS_WRITTEN.includes(type) ? parseJson(text) : await convert(shell, output));
  } catch (cause) {
    throw new SyntaxError((cause as Error).message, { cause });
  }
}

async function convert(shell: Interpreter, { text, type }: GatheredOutput): Promise<Value> {
  const stdout = new Capture();
  const job = new Job({ stdin: inputOf(text, type), stdout, stderr: new Capture() });
  // The script may have a function of its own named `format`.
  const source = { name: "<json>", text: "<stdin> -> exec.builtin format json" };
  if ((await shell.run(source, job)).status !== 0) throw job.lastError;
  return stdout.value ?? parseJson(stdout.text);
}
