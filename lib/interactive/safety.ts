/** Which code a preview or a completion may run without being told to. */

import { ShellError } from "../diagnostics/error.ts";
import type { Job } from "../runtime/jobs/job.ts";
import type { Target } from "../runtime/target.ts";
import { Fatal } from "../runtime/unwind.ts";
import type { Node } from "../syntax/ast.ts";
import { Document } from "../syntax/document.ts";
import { constantText } from "../syntax/parts.ts";
import type { Session } from "./session.ts";

const HARMLESS_REDIRECT = /^!?(null|out|err)$/;
const URL = /^[a-z][a-z\d+.-]*:\/\//i;

/** Whether all that can be seen of some code changes nothing. */
export async function areSafe(code: string, session: Session): Promise<boolean> {
  const { visits, diagnostics } = new Document({ name: "", text: code });
  const verdicts = await Promise.all(visits.map(({ node }) => isSafeNode(node, session)));
  return diagnostics.length === 0 && verdicts.every(Boolean);
}

/** Makes a job hold to the same rule as it runs, for code that comes from a variable. */
export function forbidUnsafe(session: Session): (job: Job) => void {
  return (job) => {
    job.previewsWrites = true;
    job.guard = ({ target, params }): void => {
      if (isSafeCall(target, params, session)) return;
      throw new Fatal(new ShellError(`\`${target.name}\` is not run unasked here`));
    };
  };
}

async function isSafeNode(node: Node, session: Session): Promise<boolean> {
  // Such code runs with a copy of the local variables, but the others are the shell's own.
  if (node.kind === "assignment") return !/^(ENV|GLOBAL|MOD)$/.test(node.target.name);
  if (node.kind === "redirect") return HARMLESS_REDIRECT.test(constantText(node.target) ?? "");
  if (node.kind !== "command") return true;
  const name = constantText(node.name);
  if (name === "case" || name === "default") return true;
  const { commands, module } = session.shell;
  const params = node.parameters.map((word) => constantText(word) ?? "");
  return name !== undefined && isSafeCall(await commands.resolve(name, module), params, session);
}

function isSafeCall(
  { name, builtin }: Target,
  params: readonly string[],
  session: Session,
): boolean {
  if (session.names("safe-commands").includes(name)) return true;
  // Writes only show their diff in such a job; and nothing goes to the network unasked.
  if (builtin?.name === ">" || builtin?.name === ">>") return true;
  return builtin?.safe === true &&
    (builtin.opensNoFiles || !params.some((param) => URL.test(param)));
}
