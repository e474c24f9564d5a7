import { compilePattern } from "../../data/regex/pattern.ts";
import { trimFinalNewline } from "../../data/text.ts";
import { isList, isMap, type Value } from "../../data/value.ts";
import { Block } from "../../runtime/block.ts";
import { asShellError } from "../../runtime/failure.ts";
import type { Frame } from "../../runtime/frame.ts";
import { readDocument } from "../../runtime/typed_io.ts";
import type { Capture } from "../../streams/capture.ts";
import { inputOf } from "../../streams/read.ts";
import { type Observed, runApart } from "./observe.ts";
import type { Plan, Stream } from "./plan.ts";
import { type Definition, type Finding, hasFailure } from "./registry.ts";

const MAX_SHOWN = 2000;

/** Compares what a command did with a test's plan. With no failure, the last finding is PASSED. */
export async function judge(test: Definition, seen: Observed, frame: Frame): Promise<Finding[]> {
  const { ExitNum = 0 } = test.plan;
  const findings = [expect("ExitNum", seen.status === ExitNum, ExitNum, seen.status)];
  for (const [stream, output] of [["Stdout", seen.stdout], ["Stderr", seen.stderr]] as const) {
    try {
      for await (const finding of judgeText(test, stream, output, frame)) findings.push(finding);
      for await (const finding of judgeShape(test.plan, stream, output, frame)) {
        findings.push(finding);
      }
    } catch (error) {
      findings.push({ status: "ERROR", message: `${stream}: ${asShellError(error).message}` });
    }
  }
  return hasFailure(findings) ? findings : [...findings, { status: "PASSED", message: "" }];
}

/** Runs the code that a plan holds under `key`. It must succeed, and leave stderr alone. */
export async function runPlanBlock(
  { plan, module }: Definition,
  key: `${Stream | "Pre" | "Post"}Block`,
  frame: Frame,
  stdin?: Capture,
): Promise<Finding[]> {
  const code = plan[key]?.trim();
  if (!code) return [];
  const text = code.startsWith("{") && code.endsWith("}") ? code : `{${code}\n}`;
  const definition = { name: key, body: Block.ofText({ name: `<${key}>`, text }), module };
  const { status, stdout, stderr } = await runApart(definition, [], frame, stdin);
  if (status === 0 && stderr.text === "") {
    return [{ status: "INFO", message: `${key}: ${stdout.text}` }];
  }
  return [{ status: "FAILED", message: `${key} ended with status ${status}\n${stderr.text}` }];
}

async function* judgeText(
  test: Definition,
  stream: Stream,
  output: Capture,
  frame: Frame,
): AsyncGenerator<Finding> {
  const { [`${stream}Match` as const]: match, [`${stream}Regex` as const]: regex } = test.plan;
  const { text } = output;
  // An inline test may leave out the final newline.
  const forms = "kind" in test ? [text] : [text, trimFinalNewline(text)];
  if (match !== undefined) yield expect(`${stream}Match`, forms.includes(match), match, text);
  if (regex) {
    const pattern = await compilePattern(regex);
    yield expect(`${stream}Regex`, forms.some((form) => pattern.test(form)), regex, text);
  }
  yield* await runPlanBlock(test, `${stream}Block`, frame, output);
}

async function* judgeShape(
  plan: Plan,
  stream: Stream,
  { type, text }: Capture,
  frame: Frame,
): AsyncGenerator<Finding> {
  const wanted = plan[`${stream}Type`];
  if (wanted) yield expect(`${stream}Type`, type === wanted, wanted, type);
  const least = plan[`${stream}GreaterThan`];
  if (!plan[`${stream}IsArray`] && !plan[`${stream}IsMap`] && !least) return;
  const { value } = await readDocument(frame, inputOf(text, type));
  if (plan[`${stream}IsArray`]) yield expect(`${stream}IsArray`, isList(value), "a list", text);
  if (plan[`${stream}IsMap`]) yield expect(`${stream}IsMap`, isMap(value), "a map", text);
  const length = isList(value) || isMap(value) ? Object.keys(value).length : 0;
  if (least) yield expect(`${stream}GreaterThan`, length >= least, least, length);
}

function expect(key: string, holds: boolean, wanted: Value, found: Value): Finding {
  if (holds) return { status: "INFO", message: `${key} is as expected` };
  return { status: "FAILED", message: `${key}: expected ${shown(wanted)}, got ${shown(found)}` };
}

function shown(value: Value): string {
  const text = JSON.stringify(value);
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
}
