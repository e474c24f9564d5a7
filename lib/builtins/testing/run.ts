import type { Awaitable } from "../../data/awaitable.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Call } from "../../runtime/call.ts";
import type { Frame } from "../../runtime/frame.ts";
import { Exit, Return } from "../../runtime/unwind.ts";
import { inspect, reportFrame } from "./inline.ts";
import { hasFailure, isFailure, type Run, type TestResult, Tests } from "./registry.ts";
import { writeReport } from "./report.ts";
import { isSelected, runUnit } from "./units.ts";

/** `test run`: a block with its inline tests on, or some unit tests. */
export function runTests(call: Call): Promise<number> {
  const { frame, shell } = call;
  const first = call.required(1, "a block of code, or the name of a unit test");
  if (call.isBlock(1) || /^\s*\{/.test(first)) {
    call.atMost(2);
    return runAndReport(() => call.block(1).run(frame.fork()), reportFrame(frame, call.stderr));
  }
  const selectors = call.params.slice(1);
  const { units } = shell.state(Tests);
  const idle = selectors.find((selector) => !units.some((unit) => isSelected(unit, selector)));
  if (idle !== undefined) throw call.error(`no unit test matches \`${idle}\``);
  return runAndReport(() => runUnits(frame, selectors).then(() => 0), frame);
}

/**
 * `--run-tests`: a script with its inline tests on, and then every unit test. What the script has
 * reported by itself counts too.
 */
export async function runAllTests(frame: Frame, script: () => Promise<number>): Promise<number> {
  frame.shell.inspector = inspect;
  const status = await runAndReport(async () => {
    const status = await script();
    await runUnits(frame, ["*"]);
    return status;
  }, frame);
  const { reported } = frame.shell.state(Tests);
  if (status === 0 && reported.size === 0) throw new ShellError("there are no tests to run");
  return reported.values().some(isFailure) ? 1 : status;
}

async function runUnits(frame: Frame, selectors: readonly string[]): Promise<void> {
  const tests = frame.shell.state(Tests);
  const chosen = tests.units.filter((unit) => selectors.some((name) => isSelected(unit, name)));
  for (const unit of chosen) tests.results.push(...await runUnit(unit, frame));
}

/** Runs work with tests on, and reports in `frame` however the work ends. */
async function runAndReport(work: () => Awaitable<number>, frame: Frame): Promise<number> {
  const tests = frame.shell.state(Tests);
  const run: Run = { results: [], unused: new Set() };
  tests.runs.push(run);
  try {
    const status = await work();
    return hasFailure(run.results) ? 1 : status;
  } catch (thrown) {
    if (thrown instanceof Exit && hasFailure(run.results)) throw new Exit(thrown.status || 1);
    if (thrown instanceof Return && hasFailure(run.results)) throw new Return(thrown.status || 1);
    throw thrown;
  } finally {
    tests.runs.splice(tests.runs.indexOf(run), 1);
    await writeReport([...run.results, ...missedTests(run, tests)], frame);
  }
}

function missedTests({ unused }: Run, { inline }: Tests): TestResult[] {
  return [...unused].map((name) => ({
    status: "MISSED",
    message: `no command had <test_${name}>`,
    test: name,
    command: "test define",
    params: [],
    location: inline.get(name)!.location,
  }));
}
