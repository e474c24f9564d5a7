import { type Datum, textOfDatum, Typed } from "../../data/datum.ts";
import { parseJson } from "../../data/json/parse.ts";
import { isMap, type ValueMap } from "../../data/value.ts";

/** Runs a handler with `$EVENT_RETURN` set to `initial`, and gives what it made of that. */
export async function withReturn(
  initial: ValueMap,
  run: (variables: Map<string, Datum>) => Promise<void>,
): Promise<ValueMap> {
  const variables = new Map<string, Datum>([["EVENT_RETURN", initial]]);
  await run(variables);
  const datum = variables.get("EVENT_RETURN") ?? initial;
  try {
    const value = datum instanceof Typed ? datum.value ?? parseJson(textOfDatum(datum)) : datum;
    return isMap(value) ? { ...initial, ...value } : initial;
  } catch {
    return initial;
  }
}
