import { holds } from "../../runtime/block.ts";
import type { Call } from "../../runtime/call.ts";
import { readText } from "../../runtime/typed_io.ts";

/** Whether the stage before succeeded and wrote something true, or was a silent yes. */
export async function pipedTruth(call: Call): Promise<boolean> {
  const text = await readText(call.stdin);
  const isSilentAnswer = text === "" && await call.stdin.type() === "bool";
  return holds(await call.upstream?.status() ?? 0, isSilentAnswer ? "true" : text);
}
