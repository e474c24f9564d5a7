import { holds } from "../../runtime/block.ts";
import type { Call } from "../../runtime/call.ts";
import { readText } from "../../runtime/typed_io.ts";

/** Whether the stage before succeeded and wrote something true. */
export async function pipedTruth(call: Call): Promise<boolean> {
  const text = await readText(call.stdin);
  return holds(await call.upstream?.status() ?? 0, text);
}
