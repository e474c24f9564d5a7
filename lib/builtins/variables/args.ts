import { toScalar, toText } from "../../data/coerce.ts";
import { Typed } from "../../data/datum.ts";
import { stringifyJson } from "../../data/json/stringify.ts";
import { getKey, isMap, setKey, type Value, type ValueMap } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { builtin } from "../../runtime/builtin.ts";
import { parseReference } from "../../runtime/variables/access.ts";
import { writeVariable } from "../../runtime/variables/write.ts";
import { objectParameter } from "../object_parameter.ts";

export const args = builtin({
  name: "args",
  summary: "Sort the parameters of a script or function into flags and the rest",
  usage: "args NAME %{ Flags: { --flag: TYPE, -f: --flag }, AllowAdditional: true }",
  description: "The variable gets `Self`, `Flags`, `Additional` and `Error`. A flag is str, int, " +
    "num or bool, or the name of another flag. With `StrictFlagPlacement` the flags end at the " +
    "first other parameter, and with `IgnoreInvalidFlags` unknown ones are no error.",
  examples: [{
    code: "function f { args o %{Flags: {--times: int}}; out $(o.Flags.--times) }; f --times 3",
    stdout: "3\n",
  }],
  takesNames: true,
  async run(call) {
    const reference = parseReference(call.required(0, "a variable's name"));
    const schema = objectParameter(call, 1, "the description of the flags");
    const { name, params } = call.frame.scope;
    const result = { Self: name, Flags: {}, Additional: [], Error: "" };
    try {
      sortParameters(params, schema, result.Flags, result.Additional);
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      result.Error = error.message;
    }
    await writeVariable(
      reference,
      Typed.ofValue("json", result, () => inOrder(result)),
      call.frame,
    );
    return result.Error === "" ? 0 : 1;
  },
});

function inOrder(map: ValueMap): string {
  return `{${Object.keys(map).map((key) => `"${key}":${stringifyJson(map[key])}`).join(",")}}`;
}

function sortParameters(
  params: readonly string[],
  schema: ValueMap,
  flags: Record<string, Value>,
  additional: string[],
): void {
  const declared = isMap(schema.Flags) ? schema.Flags : {};
  let takesFlags = true;
  for (let at = 0; at < params.length; at++) {
    const param = params[at];
    const flag = takesFlags ? resolveFlag(param, declared) : undefined;
    if (flag !== undefined) {
      const text = flag.type === "bool" ? "true" : params[++at];
      if (text === undefined) throw new ShellError(`\`${param}\` needs a value`);
      setKey(flags, flag.name, toScalar(text, flag.type) ?? text);
    } else if (takesFlags && param === "--") takesFlags = false;
    else if (takesFlags && /^-./.test(param) && schema.IgnoreInvalidFlags !== true) {
      const hint = didYouMean(param, Object.keys(declared));
      throw new ShellError(`there is no flag \`${param}\`${hint ? `: ${hint}` : ""}`);
    } else if (schema.AllowAdditional !== true) {
      throw new ShellError(`\`${param}\` is not a flag, and only flags are allowed`);
    } else {
      additional.push(param);
      if (schema.StrictFlagPlacement === true) takesFlags = false;
    }
  }
}

function resolveFlag(name: string, declared: ValueMap): { name: string; type: string } | undefined {
  for (let hops = Object.keys(declared).length; hops > 0; hops--) {
    const meaning = getKey(declared, name);
    if (meaning === undefined) return undefined;
    if (!toText(meaning).startsWith("-")) return { name, type: toText(meaning) };
    name = toText(meaning);
  }
}
