import type { Interpreter } from "../runtime/interpreter.ts";
import type { JobStreams } from "../runtime/job.ts";
import { quote } from "./completion/quote.ts";
import { Reader } from "./reader.ts";
import { Session } from "./session.ts";

/** Shows the prompt and runs what is entered until `exit` or the end of input; gives the status. */
export async function runInteractive(shell: Interpreter, streams: JobStreams): Promise<number> {
  const session = new Session(shell, streams);
  await enterStartDirectory(session);
  const reader = new Reader(session);
  while (true) {
    const line = await reader.read();
    if (line === null) return session.status;
    if (line.trim() !== "" && (await session.run(line)).exited) return session.status;
  }
}

async function enterStartDirectory(session: Session): Promise<void> {
  const folder = String(session.setting("start-directory"));
  if (folder === "") return;
  await session.runInForeground({ name: "<shell start-directory>", text: `cd ${quote(folder)}` });
}
