import { isTruthy, toText } from "../../data/coerce.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import { Capture } from "../../streams/capture.ts";
import { inputOf } from "../../streams/read.ts";
import { withReturn } from "./event_return.ts";
import { type EventType, type Handler, oneOf } from "./handler.ts";
import { Events } from "./registry.ts";

const PREVIEW_KINDS = ["builtin", "function", "exec"] as const;
const THIRTY_DAYS = 30 * 24 * 3600;

/** Fires when a command's page is previewed, and adds to it. */
export const onPreview: EventType = oneOf(PREVIEW_KINDS);

/** What the `onPreview` handlers say about a command, or nothing. */
export async function firePreview(
  shell: Interpreter,
  kind: typeof PREVIEW_KINDS[number],
  item: string,
  line: string,
  width: number,
  signal: AbortSignal,
): Promise<string> {
  const pages: string[] = [];
  for (const handler of shell.state(Events).handlers("onPreview", kind)) {
    if (signal.aborted) break;
    pages.push(await preview(handler, item, line, width, signal));
  }
  return pages.filter((page) => page !== "").join("\n");
}

const previews = new WeakMap<Handler, Map<string, { text: string; until: number }>>();

async function preview(
  handler: Handler,
  item: string,
  line: string,
  width: number,
  signal: AbortSignal,
): Promise<string> {
  const cache = previews.get(handler) ?? new Map();
  previews.set(handler, cache);
  const [byItem, byLine] = [`${width} ${item}`, `${width} ${item}\0${line}`];
  const known = cache.get(byLine) ?? cache.get(byItem);
  if (known !== undefined && Date.now() < known.until) return known.text;

  const { name: Name, interrupt: Operation, shell, module } = handler;
  const details = { Name, Operation, PreviewItem: item, CmdLine: line, Width: width };
  const output = new Capture();
  const returned = await withReturn(
    { CacheCmdLine: false, CacheTTL: THIRTY_DAYS, Display: true },
    async (variables) => {
      const streams = { stdin: inputOf(""), stdout: output, stderr: output };
      const { job, outcome } = shell.runDetached(
        streams,
        module,
        (frame) => handler.call(frame, details, variables),
      );
      const stop = (): void => job.interrupt("SIGTERM");
      signal.addEventListener("abort", stop);
      await outcome;
      signal.removeEventListener("abort", stop);
    },
  );
  const text = isTruthy(toText(returned.Display)) ? output.text : "";
  const until = signal.aborted ? 0 : Date.now() + Number(toText(returned.CacheTTL)) * 1000;
  cache.set(isTruthy(toText(returned.CacheCmdLine)) ? byLine : byItem, { text, until });
  return text;
}
