/** Windows runs `.cmd` and `.bat` files through cmd.exe, which parses their parameters as code. */

import type { SpawnRequest } from "../processes/process.ts";
import { cannotRun } from "../processes/spawn_checks.ts";

/** Whether a path is a batch file. Windows ignores dots and spaces at the end of a name. */
export function isBatchFile(path: string): boolean {
  return /\.(cmd|bat)[. ]*$/i.test(path);
}

/** cmd.exe and its parameters, to be passed on verbatim, for a batch file to get its own as text. */
export function batchCommand(request: SpawnRequest): { path: string; args: string[] } {
  const words = [request.path, ...request.args];
  if (words.some((word) => /[\r\n]/.test(word))) {
    throw cannotRun(request.name, "a batch file cannot be given a line break");
  }
  const root = Object.entries(request.env).find(([name]) => /^SystemRoot$/i.test(name))?.[1];
  return {
    path: `${root ?? "C:\\Windows"}\\System32\\cmd.exe`,
    args: ["/d", "/e:on", "/v:off", "/s", "/c", `"${words.map(quote).join(" ")}"`],
  };
}

/** Quotes do not stop `%NAME%`, so each `%` is followed by an expansion to nothing, which does. */
function quote(word: string): string {
  if (/^[\w.:/+@-]+$/.test(word)) return word;
  const text = word.replace(/\\+(?="|$)/g, "$&$&").replaceAll('"', '""');
  return `"${text.replaceAll("%", "%%cd:~,%")}"`;
}
