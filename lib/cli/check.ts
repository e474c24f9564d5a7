import type { Awaitable } from "../data/awaitable.ts";
import { type Diagnostic, ShellError } from "../diagnostics/error.ts";
import { renderDiagnostic } from "../diagnostics/render.ts";
import type { Source } from "../diagnostics/source.ts";
import type { JobStreams } from "../runtime/jobs/job.ts";
import { check } from "../syntax/check.ts";
import { Document } from "../syntax/document.ts";
import { type Options, USAGE_STATUS } from "./options.ts";
import { codeSource, readScript } from "./script.ts";

/** Past this, a file is hardly a script, and more findings would bury the first. */
const MAX_FINDINGS = 100;

/** Reports on each script without running it. The status is 1 if any has an error. */
export async function checkScripts(
  { code, operands }: Pick<Options, "code" | "operands">,
  { stdin, stderr }: Pick<JobStreams, "stdin" | "stderr">,
  color: boolean,
): Promise<number> {
  const readers = code === undefined
    ? operands.map((name) => () => readScript(name, stdin))
    : [() => codeSource(code)];
  if (readers.length === 0) {
    throw new ShellError("`--check` needs a script", {
      hint: "whelk --check FILE...",
      status: USAGE_STATUS,
    });
  }
  let status = 0;
  for (const read of readers) {
    const findings = await findingsIn(read);
    if (findings.some(({ severity }) => severity === "error")) status = 1;
    for (const finding of findings.slice(0, MAX_FINDINGS)) {
      await stderr.write(renderDiagnostic(finding, { color }));
    }
    const left = findings.length - MAX_FINDINGS;
    if (left > 0) await stderr.write(`note: ${left} more are not shown\n`);
  }
  return status;
}

async function findingsIn(read: () => Awaitable<Source>): Promise<Diagnostic[]> {
  try {
    return check(new Document(await read()));
  } catch (error) {
    if (error instanceof ShellError) return [error];
    throw error;
  }
}
