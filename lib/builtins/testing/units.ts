import type { Frame } from "../../runtime/frame.ts";
import type { ShellFunction } from "../../runtime/function.ts";
import { EVENT_NAMES, Events } from "../events/registry.ts";
import { OpenAgents } from "../files/open_agents.ts";
import { judge, runPlanBlock } from "./expectations.ts";
import { runApart } from "./observe.ts";
import { type Finding, hasFailure, type TestResult, type UnitTest } from "./registry.ts";

/** Whether `test run` means this test: by its name, its module's, its package's, or `*`. */
export function isSelected({ name, module }: UnitTest, selector: string): boolean {
  const path = `${module.name}/${name}`;
  if (selector.endsWith("*")) return path.startsWith(selector.slice(0, -1));
  return selector === name || selector === path;
}

export async function runUnit(test: UnitTest, frame: Frame): Promise<TestResult[]> {
  const { name: command, plan, location } = test;
  const before = await runPlanBlock(test, "PreBlock", frame);
  const during = await callAndJudge(test, frame);
  const after = await runPlanBlock(test, "PostBlock", frame);
  const findings = [...before, ...after, ...during];
  const isSpoilt = hasFailure(findings);
  return findings
    .filter(({ status }) => status !== "PASSED" || !isSpoilt)
    .map((finding) => ({
      ...finding,
      test: "(unit)",
      command,
      params: plan.Parameters ?? [],
      location,
    }));
}

async function callAndJudge(test: UnitTest, frame: Frame): Promise<Finding[]> {
  const { plan, kind, name } = test;
  const subject = subjectOf(test, frame);
  if (subject === undefined) return [{ status: "ERROR", message: `no ${kind} named \`${name}\`` }];
  const input = plan.Stdin === undefined ? undefined : { text: plan.Stdin, type: plan.StdinType };
  const seen = await runApart(subject, plan.Parameters ?? [], frame, input);
  // A plan that says nothing about stderr expects it to be empty.
  const allowsStderr = Object.keys(plan).some((key) => key.startsWith("Stderr"));
  return judge(allowsStderr ? test : { ...test, plan: { ...plan, StderrMatch: "" } }, seen, frame);
}

function subjectOf(
  { kind, name, module }: UnitTest,
  { shell }: Frame,
): ShellFunction | undefined {
  if (kind === "function") return shell.commands.functions.get(name);
  if (kind === "private") return module.privates.get(name);
  if (kind === "open") return shell.state(OpenAgents).byType.get(name);
  return EVENT_NAMES.flatMap((event) => shell.state(Events).handlers(event))
    .find((handler) => handler.key === name || handler.name === name);
}
