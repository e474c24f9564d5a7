import type { Awaitable } from "../../data/awaitable.ts";
import { Typed } from "../../data/datum.ts";
import { ShellError } from "../../diagnostics/error.ts";
import type { Location } from "../../diagnostics/source.ts";
import { discard, type Output } from "../../streams/io.ts";
import { interruptibleOutput } from "../../streams/views.ts";
import type { Command } from "../../syntax/ast.ts";
import type { Frame } from "../frame.ts";
import { parseReference } from "../variables/access.ts";
import { writeVariable } from "../variables/write.ts";
import { type Evaluate, placed, type Site } from "./site.ts";
import { compileText } from "./text.ts";

/** Runs some work in a frame whose outputs have been redirected. */
export type Redirector = (frame: Frame, work: Evaluate<number>) => Promise<number>;

/** Runs the work of a command that has `<test_NAME>` or `<state_NAME>` as a `target`. */
export type Inspector = (
  target: string,
  location: Location,
  frame: Frame,
  work: Evaluate<number>,
) => Promise<number>;

export function compileRedirects({ redirects, ...span }: Command, site: Site): Redirector {
  const location = { source: site.source, span };
  const targets = redirects.map(({ target }) => compileText(target, site));
  return async (frame, work) => {
    const redirected = frame.fork();
    const opened: { close(): void }[] = [];
    let run = work;
    try {
      for (const [index, redirect] of redirects.entries()) {
        try {
          const target = await targets[index](frame);
          frame.job.guard?.redirect(target);
          if (/^(test|state)_/.test(target)) run = inspected(run, target, location);
          else if (!await setProgramOption(target, redirected)) {
            redirected[redirect.stream] = await openTarget(target, frame, opened);
          }
        } catch (error) {
          throw placed(error, site, redirect);
        }
      }
      return await run(redirected);
    } finally {
      for (const file of opened) file.close();
    }
  };
}

/** Until the `test` builtin has been used, there is nothing to inspect. */
function inspected(work: Evaluate<number>, target: string, location: Location): Evaluate<number> {
  return (frame) => frame.shell.inspector?.(target, location, frame, work) ?? work(frame);
}

async function setProgramOption(target: string, frame: Frame): Promise<boolean> {
  const [, kind, text] = /^(env|pid|fid):(.*)$/s.exec(target) ?? [];
  if (kind === undefined) return false;
  if (kind === "env") {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new ShellError("write this redirect as <env:NAME=value>");
    frame.programs = { ...frame.programs, env: { ...frame.programs?.env, [name]: value } };
    return true;
  }
  const store = (id: number): Awaitable<void> =>
    writeVariable(parseReference(text), Typed.ofValue("int", id), frame);
  if (kind === "pid") frame.programs = { ...frame.programs, onStart: store };
  else await store(frame.job.id);
  return true;
}

async function openTarget(
  target: string,
  frame: Frame,
  opened: { close(): void }[],
): Promise<Output> {
  if (!target.startsWith("file:")) return namedOutput(target, frame);
  const name = target.slice("file:".length);
  const { shell, job } = frame;
  const { openFileOutput } = await import("../../host/files/output.ts");
  const options = { name, append: true, signal: job.signal };
  const file = await openFileOutput(shell.files, shell.resolve(name), options);
  opened.push(file);
  return file;
}

/** The output that `<name>` stands for: a named pipe, or one that is always there. */
export function namedOutput(name: string, frame: Frame): Output {
  if (name === "out") return frame.stdout;
  if (name === "err") return frame.stderr;
  if (name === "null") return discard;
  return interruptibleOutput(frame.shell.pipes.output(name), frame.job.signal);
}
