import { type Diagnostic, ShellError } from "../diagnostics/error.ts";
import { renderDiagnostic } from "../diagnostics/render.ts";
import type { Output } from "../streams/io.ts";
import { check } from "../syntax/check.ts";
import { Document } from "../syntax/document.ts";
import { USAGE_STATUS } from "./options.ts";
import { readScript } from "./script.ts";

/** Past this, a file is hardly a script, and more findings would bury the first. */
const MAX_FINDINGS = 100;

/** Reports on each script without running it. The status is 1 if any has an error. */
export async function checkFiles(
  paths: readonly string[],
  report: Output,
  color: boolean,
): Promise<number> {
  if (paths.length === 0) {
    throw new ShellError("`--check` needs a script", {
      hint: "whelk --check FILE...",
      status: USAGE_STATUS,
    });
  }
  let status = 0;
  for (const path of paths) {
    const findings = await checkFile(path);
    if (findings.some(({ severity }) => severity === "error")) status = 1;
    for (const finding of findings.slice(0, MAX_FINDINGS)) {
      await report.write(renderDiagnostic(finding, { color }));
    }
    const left = findings.length - MAX_FINDINGS;
    if (left > 0) await report.write(`note: ${left} more are not shown\n`);
  }
  return status;
}

async function checkFile(path: string): Promise<Diagnostic[]> {
  try {
    return check(new Document(await readScript(path)));
  } catch (error) {
    if (error instanceof ShellError) return [error];
    throw error;
  }
}
