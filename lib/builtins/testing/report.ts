import type { Awaitable } from "../../data/awaitable.ts";
import type { ValueMap } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { positionAt } from "../../diagnostics/source.ts";
import type { Frame } from "../../runtime/frame.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { type Status, type TestResult, Tests } from "./registry.ts";

const COLOURS: Readonly<Record<Status, number>> = {
  PASSED: 32,
  FAILED: 31,
  ERROR: 31,
  MISSED: 33,
  STATE: 36,
  INFO: 36,
};

/** Writes results to a frame's stdout, as the `test` settings ask. */
export function writeReport(results: readonly TestResult[], frame: Frame): Awaitable<void> {
  for (const { status } of results) frame.shell.state(Tests).reported.add(status);
  const isVerbose = frame.setting("test", "verbose") === true;
  const shown = results.filter(({ status }) => isVerbose || status !== "INFO");
  const format = frame.setting("test", "report-format");
  if (format === "json") return writeValue(frame, shown.map(resultAsMap), "json");
  if (format === "csv") return writeValue(frame, shown.map(resultAsMap), "csv");
  if (format !== "table") throw new ShellError("`test report-format` must be table, json or csv");
  frame.stdout.setType("str");
  return frame.stdout.write(shown.map((result) => tableEntry(result, frame)).join(""));
}

function resultAsMap(result: TestResult): ValueMap {
  const { source, span } = result.location;
  const { line, column } = positionAt(source.text, span.start);
  return {
    Status: result.status,
    TestName: result.test,
    Message: result.message,
    Exec: result.command,
    Params: result.params,
    File: source.name,
    LineNumber: line,
    ColNumber: column,
  };
}

function tableEntry(result: TestResult, frame: Frame): string {
  const { status, test, command, params } = result;
  const { File, LineNumber } = resultAsMap(result);
  const label = status.padEnd("PASSED".length);
  const mark = frame.usesColour(frame.stdout) ? `\x1b[${COLOURS[status]}m${label}\x1b[0m` : label;
  const limit = Number(frame.setting("test", "crop-message")) || Infinity;
  const message = result.message.trimEnd();
  const cropped = message.length > limit ? `${message.slice(0, limit)}…` : message;
  const details = cropped === "" ? [] : cropped.split("\n").map((line) => `         ${line}\n`);
  return `[${mark}] ${test}  ${[command, ...params].join(" ")}  ${File}:${LineNumber}\n` +
    details.join("");
}
