import { parseJson } from "../data/json/parse.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import { Job } from "../runtime/jobs/job.ts";
import { Capture } from "../streams/capture.ts";
import { GENERIC } from "../streams/io.ts";
import { inputOf } from "../streams/read.ts";
import { fromValue } from "./values.ts";

/** Types whose text is taken to be JSON already, as a program's output is. */
const AS_WRITTEN = [GENERIC, "str", "json", "int", "num", "float", "bool", "null"];

/** Reads a script's output as a value, as `format json` would. */
export async function decodeOutput(
  shell: Interpreter,
  text: string,
  type: string,
): Promise<unknown> {
  if (AS_WRITTEN.includes(type)) return fromValue(parseJson(text));
  const stdout = new Capture();
  const job = new Job({ stdin: inputOf(text, type), stdout, stderr: new Capture() });
  const { status } = await shell.run({ name: "<json>", text: "<stdin> -> format json" }, job);
  if (status !== 0) throw job.lastError;
  return fromValue(stdout.value ?? parseJson(stdout.text));
}
