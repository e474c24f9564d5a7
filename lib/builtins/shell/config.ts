import type { Awaitable } from "../../data/awaitable.ts";
import { toText } from "../../data/coerce.ts";
import { trimFinalNewline } from "../../data/text.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Setting } from "../../runtime/settings/config.ts";
import { readText, writeValue } from "../../runtime/typed_io.ts";
import { inputOf } from "../../streams/read.ts";
import { define } from "./config_define.ts";
import {
  defaultOf,
  describeSettings,
  readSetting,
  settingValue,
  writeSetting,
} from "./setting_values.ts";

export const config = builtin({
  name: "config",
  aliases: ["!config"],
  summary: "Read, change or define a setting",
  usage: [
    "config",
    "config get APP KEY",
    "config set APP KEY VALUE",
    "<stdin> -> config set APP KEY",
    "config eval APP KEY { CODE }",
    "config default APP KEY",
    "!config APP KEY",
    "config define APP KEY %{ Description: TEXT, DataType: TYPE, Default: VALUE }",
  ],
  description: "A change inside a function ends with it, unless the setting is global. `eval` " +
    "pipes the value through the code. `define` also takes `Global`, `Options` and " +
    "`Dynamic: { Read: CODE, Write: CODE }`.",
  examples: [
    { code: "config get proc strict-vars", stdout: "true\n" },
    { code: `config set proc strict-vars false; out "[$unset]"`, stdout: "[]\n" },
  ],
  input: "any",
  run(call) {
    if (call.negated) return reset(call, settingAt(call, 0));
    if (call.params.length === 0) return writeValue(call.frame, describeSettings(call.frame));
    const action = ACTIONS.get(call.params[0]);
    if (action !== undefined) return action(call);
    throw call.usageError(`\`config\` cannot \`${call.params[0]}\``, 0);
  },
});

const ACTIONS = new Map<string, (call: Call) => Awaitable<number | void>>([
  ["get", get],
  ["set", set],
  ["eval", evaluate],
  ["default", (call) => reset(call, settingAt(call, 1))],
  ["define", define],
]);

function settingAt(call: Call, position: number): Setting {
  return call.shell.config.find(
    call.required(position, "an app"),
    call.required(position + 1, "a key"),
  );
}

async function get(call: Call): Promise<void> {
  const setting = settingAt(call, 1);
  const value = await readSetting(setting, call.frame);
  await call.print(`${toText(value)}\n`, setting.type);
}

async function set(call: Call): Promise<void> {
  const setting = settingAt(call, 1);
  call.atMost(4);
  const isPiped = call.isMethod && call.params.length === 3;
  const text = isPiped ? trimFinalNewline(await readText(call.stdin)) : call.required(3, "a value");
  await writeSetting(setting, settingValue(setting.type, text), call.frame);
}

async function evaluate(call: Call): Promise<number> {
  const setting = settingAt(call, 1);
  const stdin = inputOf(toText(await readSetting(setting, call.frame)), setting.type);
  const { status, output } = await call.block(3).capture(
    call.frame.with({ stdin, upstream: undefined }),
  );
  if (status !== 0) return status;
  await writeSetting(
    setting,
    settingValue(setting.type, trimFinalNewline(output.text)),
    call.frame,
  );
  return 0;
}

async function reset({ frame, shell }: Call, setting: Setting): Promise<void> {
  if (setting.dynamic || setting.table) await writeSetting(setting, defaultOf(setting), frame);
  else shell.config.reset(setting, frame.scope);
}
