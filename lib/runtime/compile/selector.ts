import { andThen, type Awaitable } from "../../data/awaitable.ts";
import { type Datum, textOfDatum, Typed, typeOfDatum } from "../../data/datum.ts";
import { childOf } from "../../data/structure/key_path.ts";
import { isList, isMap, type Value } from "../../data/value.ts";
import { Capture } from "../../streams/capture.ts";
import type { Input } from "../../streams/io.ts";
import { inputOf } from "../../streams/read.ts";
import { valueInput } from "../../streams/views.ts";
import type { Command } from "../../syntax/ast.ts";
import { constantText } from "../../syntax/parts.ts";
import type { Frame } from "../frame.ts";
import { jsonIn, shared } from "../variables/in_place.ts";
import { datumOfCapture } from "../variables/piped.ts";
import { CompiledCommand } from "./command.ts";
import { INLINE, type Site } from "./site.ts";

/** Compiles the `[..]` of `$name[..]`, which sends the value through that builtin. */
export function compileSelector(
  node: Command,
  site: Site,
): (datum: Datum, frame: Frame) => Awaitable<Datum> {
  const name = constantText(node.name);
  const command = new CompiledCommand(node, site, INLINE);
  return (datum, frame) =>
    andThen(command.parameters(frame), (parameters) => {
      // One key that is there, which is nearly every use, needs no builtin.
      const value = jsonIn(datum);
      const isOneKey = name === "[" && parameters.params.length === 1 && value !== undefined;
      const child = isOneKey ? childOf(value, parameters.params[0]) : undefined;
      if (child !== undefined) return shared(child);
      const output = new Capture();
      const inner = frame.with({ stdin: datumInput(datum), stdout: output, upstream: undefined });
      return andThen(command.invoke(inner, true, parameters), () => datumOfCapture(output, inner));
    });
}

function jsonStructure(datum: Datum): Value | undefined {
  if (datum instanceof Typed) return datum.type === "json" ? datum.value : undefined;
  return isList(datum) || isMap(datum) ? datum : undefined;
}

function datumInput(datum: Datum): Input {
  const value = jsonStructure(datum);
  const origin = datum instanceof Typed ? datum.origin : undefined;
  if (value === undefined) return inputOf(textOfDatum(datum), typeOfDatum(datum), origin);
  return valueInput(value, "json", () => textOfDatum(datum));
}
