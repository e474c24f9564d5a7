import { parseJson } from "../data/json.ts";
import { isMap, type Value, type ValueMap } from "../data/value.ts";
import { ShellError } from "../diagnostics/error.ts";
import type { Call } from "../runtime/call.ts";

/** A parameter that is an object: `%{ .. }`, JSON, or Murex's JSON with comments and blocks. */
export async function objectParameter(call: Call, index: number, what: string): Promise<ValueMap> {
  const text = call.required(index, what);
  let value: Value;
  try {
    value = await parseLeniently(text, call);
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    throw call.error(`cannot read ${what}: ${error.message}`, { param: index });
  }
  if (isMap(value)) return value;
  throw call.usageError(`${what} must be an object`, index);
}

async function parseLeniently(text: string, { shell, frame }: Call): Promise<Value> {
  try {
    return parseJson(text);
  } catch {
    return (await shell.types.get("mxjson")).decode(text, frame.codecContext());
  }
}
