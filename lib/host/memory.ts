import { loadV8 } from "../deps.ts";
import { ShellError } from "../diagnostics/error.ts";

/** The share of V8's heap that may be in use. A heap that is full ends the process. */
export const MAX_HEAP_SHARE = 0.7;

/** The heap's size includes the space for new objects, which values that last cannot use. */
const RESERVE_BYTES = 170e6;

/** Below this, it is not worth loading the module that tells the size of the heap. */
const MODEST_BYTES = 100e6;

/** Fails if the heap is nearly full, whatever has filled it. */
export async function checkMemory(): Promise<void> {
  if (Deno.memoryUsage().heapUsed < MODEST_BYTES) return;
  const { used_heap_size: used, heap_size_limit: size } = (await loadV8()).getHeapStatistics();
  if (used < Math.min(size * MAX_HEAP_SHARE, size - RESERVE_BYTES)) return;
  throw new ShellError(`out of memory: values take up ${Math.round(used / 1e6)} MB`, {
    hint: "does something grow without end?",
    isFatal: true,
  });
}
