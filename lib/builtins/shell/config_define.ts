import { toText } from "../../data/coerce.ts";
import { isList, isMap, type Value, type ValueMap } from "../../data/value.ts";
import type { Block } from "../../runtime/block.ts";
import type { Call } from "../../runtime/call.ts";
import { objectParameter } from "../object_parameter.ts";
import { settingValue } from "./setting_values.ts";

/** `config define APP KEY DEFINITION`. */
export function define(call: Call): void {
  const [app, key] = [call.required(1, "an app"), call.required(2, "a key")];
  const fields = objectParameter(call, 3, "the definition");
  const required = (name: string): string => {
    const value = fieldOf(fields, name);
    if (value === undefined) throw call.error(`the definition needs \`${name}\``, { param: 3 });
    return toText(value);
  };
  const type = required("DataType");
  const [options, hooks] = [fieldOf(fields, "Options"), fieldOf(fields, "Dynamic")];
  const { module } = call.frame.scope;
  call.shell.config.define(app, key, {
    type,
    description: required("Description"),
    default: settingValue(type, required("Default")),
    global: fieldOf(fields, "Global") === true || isMap(hooks),
    options: isList(options) ? options.map(toText) : undefined,
    dynamic: isMap(hooks)
      ? { read: hook(call, hooks, "Read"), write: hook(call, hooks, "Write"), module }
      : undefined,
  });
}

/** Its code may be written with or without braces. */
function hook(call: Call, hooks: ValueMap, name: string): Block | undefined {
  const code = toText(fieldOf(hooks, name) ?? "").trim();
  return code === "" ? undefined : call.blockFrom(code.startsWith("{") ? code : `{${code}\n}`);
}

/** As in Murex, the case of a field's name does not matter. */
function fieldOf(fields: ValueMap, name: string): Value | undefined {
  return Object.entries(fields).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}
