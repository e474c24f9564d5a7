import type { Awaitable } from "../../data/awaitable.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { objectParameter } from "../object_parameter.ts";
import { inspect } from "./inline.ts";
import { planOf } from "./plan.ts";
import { type Definition, hasFailure, Tests, UNIT_KINDS } from "./registry.ts";
import { writeReport } from "./report.ts";
import { runTests } from "./run.ts";

type Action = (call: Call, tests: Tests) => Awaitable<number | void>;

const ACTIONS: ReadonlyMap<string, Action> = new Map<string, Action>([
  ["define", define],
  ["state", state],
  ["unit", unit],
  ["run", runTests],
  ["report", report],
  ["config", configure],
]);

/** What `test config` can switch: the setting, and what to call it. */
const SWITCHES: ReadonlyMap<string, readonly [key: string, label: string]> = new Map([
  ["enable", ["enabled", "test mode"]],
  ["verbose", ["verbose", "verbose reporting"]],
  ["auto-report", ["auto-report", "auto-report"]],
]);

export const test = builtin({
  name: "test",
  aliases: ["!test"],
  summary: "Define and run tests of shell code",
  usage: [
    "test unit function|private|open|event NAME PLAN",
    "test define NAME PLAN",
    "test state NAME { CODE }",
    "test run NAME...|*|{ CODE }",
    "test report",
    "test config [!]enable [!]verbose [!]auto-report",
    "!test",
  ],
  description: "A unit test calls a function and compares what it does with a plan. An inline " +
    "test checks each command that has the redirect `<test_NAME>`, while tests are enabled.",
  examples: [{
    code: 'function greet { out "hi $1" }\n' +
      'test unit function greet %{Parameters: [Bo], StdoutMatch: "hi Bo\\n"}\n' +
      "config set test report-format json\n" +
      "test run greet -> [[/0/Status]]",
    stdout: "PASSED",
  }],
  run(call) {
    call.shell.inspector = inspect;
    if (call.negated) return switchSetting(call, "enabled", false);
    if (call.params.length === 0) {
      return writeValue(call.frame, call.frame.setting("test", "enabled"));
    }
    const [name] = call.params;
    const action = ACTIONS.get(name);
    if (action !== undefined) return action(call, call.shell.state(Tests));
    throw call.error(`\`test\` has no action \`${name}\``, {
      param: 0,
      hint: didYouMean(name, ACTIONS.keys()) ?? "for the system's `test` program, use `exec test`",
    });
  },
});

/** The name at `at` and the plan after it. */
function definitionAt(call: Call, at: number): Definition {
  const name = call.required(at, "a name");
  const plan = planOf(objectParameter(call, at + 1, "a plan"));
  call.atMost(at + 2);
  return { name, plan, module: call.frame.scope.module, location: call.location };
}

function define(call: Call, tests: Tests): void {
  const definition = definitionAt(call, 1);
  tests.runs.at(-1)?.unused.add(definition.name);
  tests.inline.set(definition.name, definition);
}

function state(call: Call, tests: Tests): void {
  call.atMost(3);
  tests.states.set(call.required(1, "a name"), call.block(2));
}

function unit(call: Call, tests: Tests): void {
  const kind = UNIT_KINDS.find((kind) => kind === call.params[1]);
  if (kind === undefined) {
    throw call.usageError(`a unit test is for one of: ${UNIT_KINDS.join(", ")}`, 1);
  }
  const definition = definitionAt(call, 2);
  const { module } = definition;
  // A module that is loaded again replaces its tests.
  tests.units = tests.units.filter((old) =>
    old.module === module || old.module.name !== module.name
  );
  tests.units.push({ ...definition, kind });
}

async function report(call: Call, tests: Tests): Promise<number> {
  const results = tests.results.splice(0);
  await writeReport(results, call.frame);
  return hasFailure(results) ? 1 : 0;
}

async function configure(call: Call): Promise<void> {
  for (const [at, word] of call.params.entries()) {
    if (at === 0) continue;
    const isOn = !word.startsWith("!");
    const found = SWITCHES.get(isOn ? word : word.slice(1));
    if (found === undefined) throw call.usageError(`\`test config\` cannot switch \`${word}\``, at);
    switchSetting(call, found[0], isOn);
    await call.print(`${isOn ? "Enabling" : "Disabling"} ${found[1]}....\n`);
  }
}

function switchSetting({ shell: { config } }: Call, key: string, isOn: boolean): void {
  config.set(config.find("test", key), isOn);
}
