/** Reading and changing a setting, whether the shell holds it or code does. */

import { toScalar, toText } from "../../data/coerce.ts";
import { DataTypes } from "../../data/data_types.ts";
import { parseJson } from "../../data/json/parse.ts";
import { trimFinalNewline } from "../../data/text.ts";
import { isMap, type Value, type ValueMap } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Frame } from "../../runtime/frame.ts";
import { callFunction } from "../../runtime/function.ts";
import type { Setting } from "../../runtime/settings/config.ts";
import { Capture } from "../../streams/capture.ts";
import { inputOf } from "../../streams/read.ts";
import { CommandEcho, isEchoSetting } from "./echo.ts";

/** Text as the value that a setting of this type holds. */
export function settingValue(type: string, text: string): Value {
  return type === "json" ? parseJson(text) : toScalar(text, type) ?? text;
}

export function defaultOf(setting: Setting): Value {
  return setting.table ? Object.fromEntries(new DataTypes()[setting.table]) : setting.default;
}

export async function readSetting(setting: Setting, frame: Frame): Promise<Value> {
  if (setting.table) return Object.fromEntries(frame.shell.types[setting.table]);
  const { read: body, module } = setting.dynamic ?? {};
  if (!body || !module) return frame.shell.config.value(setting, frame.scope);
  const stdout = new Capture();
  const status = await callFunction({ name: "config", body, module }, [], frame.with({ stdout }));
  // Code that prints `false` fails too, but it has answered.
  if (status !== 0 && stdout.isEmpty) {
    throw new ShellError("the setting's Read code failed", { status });
  }
  return settingValue(setting.type, trimFinalNewline(stdout.text));
}

export async function writeSetting(setting: Setting, value: Value, frame: Frame): Promise<void> {
  if (isEchoSetting(setting)) frame.shell.state(CommandEcho);
  if (setting.table) return replaceTable(frame.shell.types[setting.table], value);
  const { write: body, module } = setting.dynamic ?? {};
  if (!body || !module) return frame.shell.config.set(setting, value, frame.scope);
  const inner = frame.with({ stdin: inputOf(toText(value), setting.type), upstream: undefined });
  const status = await callFunction({ name: "config", body, module }, [], inner, true);
  if (status !== 0) throw new ShellError("the setting's Write code failed", { status });
}

function replaceTable(table: Map<string, string>, value: Value): void {
  if (!isMap(value)) throw new ShellError("this setting is a map from names to data types");
  table.clear();
  for (const [key, type] of Object.entries(value)) table.set(key.toLowerCase(), toText(type));
}

/** Every setting, by app and key, as `config` and `runtime --config` show them. */
export function describeSettings({ shell: { config, types }, scope }: Frame): ValueMap {
  const describe = (setting: Setting): ValueMap => ({
    "Data-Type": setting.type,
    "Default": defaultOf(setting),
    "Description": setting.description,
    "Dynamic": setting.dynamic !== undefined,
    "Global": setting.global === true,
    ...setting.options && { Options: setting.options },
    ...!setting.dynamic &&
      {
        Value: setting.table
          ? Object.fromEntries(types[setting.table])
          : config.value(setting, scope),
      },
  });
  return Object.fromEntries([...config.apps].map(([app, settings]) => [
    app,
    Object.fromEntries(Object.entries(settings).map(([key, setting]) => [key, describe(setting)])),
  ]));
}
