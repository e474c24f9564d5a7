import type { Awaitable } from "../../data/awaitable.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Call } from "../../runtime/call.ts";
import type { Frame } from "../../runtime/frame.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import { inspect, reportFrame } from "./inline.ts";
import { hasFailure, type TestResult, Tests } from "./registry.ts";
import { writeReport } from "./report.ts";
import { isSelected, runUnit } from "./units.ts";

/** What some work ended with, and what its tests found. */
interface Run {
  readonly status: number;
  readonly results: readonly TestResult[];
}

/** `test run`: a block with its inline tests on, or some unit tests. */
export async function runTests(call: Call): Promise<number> {
  const { frame, shell } = call;
  const first = call.required(1, "a block of code, or the name of a unit test");
  if (call.isBlock(1) || /^\s*\{/.test(first)) {
    call.atMost(2);
    const run = await withTestsOn(shell, () => call.block(1).run(frame.fork()));
    return finish(run, reportFrame(frame, call.stderr));
  }
  const selectors = call.params.slice(1);
  const { units } = shell.state(Tests);
  const idle = selectors.find((selector) => !units.some((unit) => isSelected(unit, selector)));
  if (idle !== undefined) throw call.error(`no unit test matches \`${idle}\``);
  return finish(await withTestsOn(shell, () => runUnits(frame, selectors)), frame);
}

/** `--run-tests`: a script with its inline tests on, and then every unit test. */
export async function runAllTests(frame: Frame, script: () => Promise<number>): Promise<number> {
  frame.shell.inspector = inspect;
  const run = await withTestsOn(frame.shell, async () => {
    const status = await script();
    await runUnits(frame, ["*"]);
    return status;
  });
  if (run.status === 0 && run.results.length === 0) {
    throw new ShellError("there are no tests to run");
  }
  return finish(run, frame);
}

async function finish({ status, results }: Run, frame: Frame): Promise<number> {
  await writeReport(results, frame);
  return hasFailure(results) ? 1 : status;
}

async function runUnits(frame: Frame, selectors: readonly string[]): Promise<number> {
  const tests = frame.shell.state(Tests);
  const chosen = tests.units.filter((unit) => selectors.some((name) => isSelected(unit, name)));
  for (const unit of chosen) tests.results.push(...await runUnit(unit, frame));
  return 0;
}

async function withTestsOn(shell: Interpreter, work: () => Awaitable<number>): Promise<Run> {
  const tests = shell.state(Tests);
  const pending = tests.results;
  const results: TestResult[] = tests.results = [];
  tests.runs++;
  try {
    const status = await work();
    return { status, results: results.concat(missedTests(tests)) };
  } finally {
    tests.runs--;
    tests.results = pending;
    tests.unused.clear();
  }
}

function missedTests({ unused, inline }: Tests): TestResult[] {
  return [...unused].map((name) => ({
    status: "MISSED",
    message: `no command had <test_${name}>`,
    test: name,
    command: "test define",
    params: [],
    location: inline.get(name)!.location,
  }));
}
