/** Runs an external program as a stage. */

import { GENERIC } from "../../data/codec.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import { Environment } from "../../host/environment.ts";
import { findProgram, namesOnPath } from "../../host/processes/find_program.ts";
import type { ProcessBackend, Stdio } from "../../host/processes/process.ts";
import { BrokenPipe, discard, type Input, type Output } from "../../streams/io.ts";
import type { Call } from "../call.ts";
import { isSequential, isStrict } from "../schedule/mode.ts";
import { BROKEN_PIPE_STATUS } from "../unwind.ts";
import { relay } from "./relay.ts";

export async function runProgram(call: Call): Promise<number> {
  const { shell, frame, frame: { job, programs } } = call;
  const env = programs?.env
    ? new Environment([...shell.env, ...Object.entries(programs.env)])
    : shell.env;
  const path = findProgram(call.name, { cwd: shell.cwd, env }) ?? notFound(call);
  const backend = await shell.backend();
  const stdin = call.isMethod ? frame.stdin : job.streams.stdin;
  const stdout = frame.setting("proc", "force-tty") ? job.streams.stdout : frame.stdout;
  if (stdout !== frame.stdout) call.failWrites(0, "writes past the pipe, under `proc force-tty`");
  const { stderr } = frame;
  stdout.setType(GENERIC);
  await stdout.flush?.();
  await stderr.flush?.();
  await job.proceed();

  const program = job.spawn(backend, {
    path,
    name: call.name,
    args: call.params,
    cwd: shell.cwd,
    env: env.toRecord(),
    stdin: stdioFor(stdin, 0, backend),
    isStdinShared: !call.isMethod,
    stdout: stdioFor(stdout, 1, backend),
    stderr: stdioFor(stderr, 2, backend),
  }, shell.nextId());
  stdin.descriptor?.release?.();
  stdout.descriptor?.release?.();
  const [status] = await Promise.all([
    relay(program, job, stdin, stdout, stderr),
    programs?.onStart?.(program.child.pid),
  ]);
  job.check();
  if (status === BROKEN_PIPE_STATUS) await checkStdout(stdout);
  else if (status !== 0) await noteFailure(call, status);
  return status;
}

function stdioFor(stream: Input | Output, slot: number, backend: ProcessBackend): Stdio {
  if (stream === discard) return "null";
  const { descriptor } = stream;
  return descriptor && (backend.name === "posix" || descriptor.fd === slot) ? descriptor : "piped";
}

/** A loop of programs must end when the shell's stdout is closed, as one of builtins does. */
async function checkStdout(stdout: Output): Promise<void> {
  if (stdout.descriptor?.fd !== 1) return;
  const { hasLostReader } = await import("../../host/posix/stdio.ts");
  if (hasLostReader(1)) throw new BrokenPipe(stdout);
}

/** A program explains its own failure, so the shell speaks only when it stops a block. */
async function noteFailure(call: Call, status: number): Promise<void> {
  const { frame, location, name, written: { role } } = call;
  call.failWrites(status);
  if (!isStrict(frame.mode) || role.isRescued || !(role.isLast || isSequential(frame.mode))) return;
  const message = `\`${name}\` exited with status ${status}`;
  await frame.report({
    severity: "error",
    message,
    location,
    hint: `\`${frame.mode}\` stops here`,
  });
}

function notFound({ name, shell, frame, written: { node, site } }: Call): never {
  if (node.notExpression) throw new ShellError(node.notExpression.message, node.notExpression);
  const programs = namesOnPath({ cwd: shell.cwd, env: shell.env });
  throw new ShellError(`no command named \`${name}\``, {
    location: { source: site.source, span: node.name },
    hint: didYouMean(name, [...shell.commands.names(frame.scope.module), ...programs]),
  });
}
