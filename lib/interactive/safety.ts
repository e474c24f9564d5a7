/** Which code a preview or a completion may run without being told to. */

import { ShellError } from "../diagnostics/error.ts";
import type { Job } from "../runtime/jobs/job.ts";
import { statIfAny } from "../host/files/system.ts";
import type { Target } from "../runtime/target.ts";
import { Fatal } from "../runtime/unwind.ts";
import { storeNamed } from "../runtime/variables/access.ts";
import type { Node, Variable } from "../syntax/ast.ts";
import { Document } from "../syntax/document.ts";
import { constantText } from "../syntax/parts.ts";
import type { Session } from "./session.ts";

const HARMLESS_REDIRECT = /^!?(null|out|err)$/;
const HARMLESS_DEVICE = /^\/dev\/(null|zero|u?random)$/;
const URL = /^[a-z][a-z\d+.-]*:\/\//i;

/** Whether all that can be seen of some code changes nothing. */
export async function areSafe(code: string, session: Session): Promise<boolean> {
  const { visits, diagnostics } = new Document({ name: "", text: code });
  const verdicts = await Promise.all(visits.map(({ node }) => isSafeNode(node, session)));
  return diagnostics.length === 0 && verdicts.every(Boolean);
}

/** Makes a job hold to the same rules as it runs, for code that comes from a variable. */
export function forbidUnsafe(session: Session): (job: Job) => void {
  const refuse = (message: string): never => {
    throw new Fatal(new ShellError(`${message} unasked here`));
  };
  return (job) => {
    job.previewsWrites = true;
    job.guard = {
      command: ({ target, params }) =>
        isSafeCall(target, params, session) || refuse(`\`${target.name}\` is not run`),
      redirect: (target) => HARMLESS_REDIRECT.test(target) || refuse(`\`<${target}>\` is not used`),
      sharedVariable: (name) => refuse(`\`${name}\` is not changed`),
    };
  };
}

async function isSafeNode(node: Node, session: Session): Promise<boolean> {
  if (node.kind === "assignment") return !isShared(node.target, session);
  if (node.kind === "redirect") return HARMLESS_REDIRECT.test(constantText(node.target) ?? "");
  if (node.kind !== "command") return true;
  const name = constantText(node.name);
  if (name === "case" || name === "default") return true;
  const { commands, module } = session.shell;
  const params = node.parameters.map((word) => constantText(word) ?? "");
  return name !== undefined && isSafeCall(await commands.resolve(name, module), params, session);
}

/** Such code runs with a copy of the local variables, but the others are the shell's own. */
function isShared({ name, path }: Variable, { shell, frame }: Session): boolean {
  return storeNamed(name, frame) !== undefined || path.length > 0 && shell.globals.has(name);
}

function isSafeCall(
  { name, builtin }: Target,
  params: readonly string[],
  session: Session,
): boolean {
  // Writes only show their diff in such a job.
  if (builtin?.name === ">" || builtin?.name === ">>") return true;
  const isListed = session.names("safe-commands").includes(name);
  if (!isListed && builtin?.safe !== true) return false;
  return builtin?.opensNoFiles ||
    !params.some((param) => isStream(param, session) || !isListed && URL.test(param));
}

/** What is read from a FIFO or a terminal is lost to the reader that it was meant for. */
function isStream(param: string, { shell }: Session): boolean {
  const info = statIfAny(shell.files, shell.resolve(param));
  return !!(info?.isFifo || info?.isCharDevice) && !HARMLESS_DEVICE.test(param);
}
