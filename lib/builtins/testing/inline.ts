/** The `<test_NAME>` and `<state_NAME>` redirects. */
import type { Location } from "../../diagnostics/source.ts";
import { namedOutput } from "../../runtime/compile/redirect.ts";
import type { Evaluate } from "../../runtime/compile/site.ts";
import type { Frame } from "../../runtime/frame.ts";
import { discard, type Output } from "../../streams/io.ts";
import { judge } from "./expectations.ts";
import { runWatched } from "./observe.ts";
import { type Finding, Tests } from "./registry.ts";
import { writeReport } from "./report.ts";

/** Runs a command that has one of those redirects. With tests off, the redirect does nothing. */
export async function inspect(
  target: string,
  location: Location,
  frame: Frame,
  work: Work,
): Promise<number> {
  const tests = frame.shell.state(Tests);
  if (tests.runs.length === 0 && frame.setting("test", "enabled") !== true) {
    return await work(frame);
  }
  const name = target.slice(target.indexOf("_") + 1);
  const check = target.startsWith("test_") ? checkTest : recordState;
  const [status, findings] = await check(tests, name, frame, work);
  const command = location.source.text.slice(location.span.start, location.span.end).split("\n")[0];
  for (const finding of findings) {
    tests.results.push({ ...finding, test: name, command, params: [], location });
  }
  if (tests.runs.length === 0 && frame.setting("test", "auto-report") === true) {
    await writeReport(tests.results.splice(0), reportFrame(frame, frame.job.streams.stderr));
  }
  return status;
}

/** A frame whose stdout is where the results of inline tests go. */
export function reportFrame(frame: Frame, stderr: Output): Frame {
  const pipe = String(frame.setting("test", "report-pipe"));
  return frame.with({ stdout: pipe === "" ? stderr : namedOutput(pipe, frame) });
}

type Work = Evaluate<number>;
type Checked = [status: number, findings: Finding[]];

async function checkTest(tests: Tests, name: string, frame: Frame, work: Work): Promise<Checked> {
  const test = tests.inline.get(name);
  if (test === undefined) return [await work(frame), [undefinedName("test", name)]];
  for (const { unused } of tests.runs) unused.delete(name);
  const seen = await runWatched(frame, work);
  return [seen.status, await judge(test, seen, frame)];
}

async function recordState(tests: Tests, name: string, frame: Frame, work: Work): Promise<Checked> {
  const status = await work(frame);
  const block = tests.states.get(name);
  if (block === undefined) return [status, [undefinedName("state", name)]];
  const seen = await runWatched(
    frame.with({ stdout: discard, stderr: discard }),
    (to) => block.run(to),
  );
  const message = seen.stdout.text + seen.stderr.text;
  return [status, [{ status: seen.status === 0 ? "STATE" : "ERROR", message }]];
}

function undefinedName(kind: string, name: string): Finding {
  return { status: "ERROR", message: `no ${kind} named \`${name}\` is defined` };
}
