import { reasonOf } from "../host/errors.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import type { JobStreams } from "../runtime/jobs/job.ts";
import { announce } from "./events.ts";
import { loadProfile } from "./profile.ts";
import { Reader } from "./reader.ts";
import { ENSURE_MAIN_SCREEN } from "./screen/sequences.ts";
import { Session } from "./session.ts";

/** Of a program that SIGABRT, SIGKILL, SIGSEGV or SIGTERM ended, perhaps with the whole screen. */
const CRASH_STATUSES = [134, 137, 139, 143];

/** Runs the profile, `first`, and then what is entered until the user leaves. Gives the status. */
export async function runInteractive(
  shell: Interpreter,
  streams: JobStreams,
  first?: () => Promise<unknown>,
): Promise<number> {
  const session = new Session(shell, streams);
  const stopCatching = catchStrays(session);
  try {
    const ending = await loadProfile(shell, streams, (source) => session.runInForeground(source));
    if (ending !== undefined) return ending.status;
    await enterStartDirectory(session);
    if (first !== undefined) await session.controlJobs().then(first);
    return await converse(session);
  } finally {
    stopCatching();
    session.jobs?.close();
  }
}

async function converse(session: Session): Promise<number> {
  const reader = new Reader(session);
  let wasLeaving = false;
  while (session.forcedStatus === undefined) {
    await announce(session, "before");
    const line = await reader.read();
    const isLeaving = line === null || await runLine(session, line);
    if (isLeaving && (wasLeaving || !session.jobs?.warnOfStopped())) break;
    wasLeaving = isLeaving;
  }
  return session.forcedStatus ?? session.status;
}

/** Says whether the line asked to leave the shell. */
async function runLine(session: Session, line: string): Promise<boolean> {
  if (line.trim() === "") return false;
  await announce(session, "after", line);
  const text = session.isOn("auto-cd")
    ? (await import("./auto_cd.ts")).withAutoCd(line, session)
    : line;
  const { status, signal, exited } = await session.runInForeground({
    name: "<prompt>",
    text,
    expandsGlobs: true,
  });
  session.status = status;
  // The editor finds a fresh row by itself, but here the terminal's `^C` has left one unfinished.
  if (session.isDumb && signal === "SIGINT") session.terminal.write("\n");
  if (!session.isDumb && CRASH_STATUSES.includes(status)) {
    session.terminal.write(ENSURE_MAIN_SCREEN);
  }
  await announce(session, "command-completion", line, status);
  return exited === true;
}

async function enterStartDirectory(session: Session): Promise<void> {
  const folder = String(session.setting("start-directory"));
  if (folder === "") return;
  const { quote } = await import("./completion/quote.ts");
  await session.runInForeground({ name: "<shell start-directory>", text: `cd ${quote(folder)}` });
}

/** A fault in work that nothing waits for must not end the user's session, and all its jobs. */
function catchStrays(session: Session): () => void {
  const report = (event: ErrorEvent | PromiseRejectionEvent): void => {
    event.preventDefault();
    const message = reasonOf("reason" in event ? event.reason : event.error);
    session.report({ severity: "error", message }).catch(() => {});
  };
  const listening = new AbortController();
  addEventListener("error", report, { signal: listening.signal });
  addEventListener("unhandledrejection", report, { signal: listening.signal });
  return () => listening.abort();
}
