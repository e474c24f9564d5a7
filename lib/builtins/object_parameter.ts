import { parseMxJson } from "../data/json/mxjson.ts";
import { isMap, type Value, type ValueMap } from "../data/value.ts";
import { ShellError } from "../diagnostics/error.ts";
import type { Call } from "../runtime/call.ts";

/** A parameter that is an object: `%{ .. }`, JSON, or Murex's JSON with comments and blocks. */
export function objectParameter(call: Call, index: number, what: string): ValueMap {
  const text = call.code(index, what);
  let value: Value;
  try {
    value = parseMxJson(text);
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    throw call.error(`cannot read ${what}: ${error.message}`, { param: index });
  }
  if (isMap(value)) return value;
  throw call.usageError(`${what} must be an object`, index);
}
