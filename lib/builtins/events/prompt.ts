import type { Interpreter } from "../../runtime/interpreter.ts";
import type { JobStreams } from "../../runtime/jobs/job.ts";
import { type EventType, oneOf } from "./handler.ts";
import { Events } from "./registry.ts";

const PROMPT_OPERATIONS = [
  "before",
  "return",
  "after",
  "command-completion",
  "abort",
  "eof",
] as const;

/** Fires as the prompt is shown, answered and left. */
export const onPrompt: EventType = oneOf(PROMPT_OPERATIONS);

/** Runs the `onPrompt` handlers of an operation. */
export async function firePrompt(
  shell: Interpreter,
  streams: JobStreams,
  operation: typeof PROMPT_OPERATIONS[number],
  line: string = "",
  status: number = -1,
): Promise<void> {
  for (const handler of shell.state(Events).handlers("onPrompt", operation)) {
    const details = { Name: handler.name, Operation: operation, CmdLine: line, ExitNum: status };
    await handler.fire(details, streams);
  }
}
