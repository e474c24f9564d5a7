import { elementWriter } from "../../data/streaming/elements.ts";
import type { Value } from "../../data/value.ts";
import type { Call } from "../../runtime/call.ts";

const BATCH_LENGTH = 4096;

/** Writes a list as its elements are made, so that a long one is never all in memory. */
export async function writeList(
  call: Call,
  type: string,
  elements: Iterable<Value>,
): Promise<void> {
  const writer = elementWriter(await call.shell.types.get(type), call.frame.codecContext());
  const batch: Value[] = [];
  for (const element of elements) {
    if (batch.push(element) === BATCH_LENGTH) await call.print(writer.push(batch.splice(0)), type);
    const pause = call.pace();
    if (pause) await pause;
  }
  await call.print(writer.push(batch) + writer.end(), type);
}
