import { loadNodeProcess, loadV8 } from "../deps.ts";
import { ShellError } from "../diagnostics/error.ts";
import { isAllowed } from "./permissions.ts";

/** The share of V8's heap that may be in use. A heap that is full ends the process. */
export const MAX_HEAP_SHARE = 0.7;

/** The share of a container's memory that the process may take. Past it all, the kernel kills. */
export const MAX_CONTAINER_SHARE = 0.85;

/** The heap's size includes the space for new objects, which values that last cannot use. */
const RESERVE_BYTES = 170e6;

/** Below this, it is not worth loading the modules that tell how much there is. */
const MODEST_BYTES = 100e6;

/** Fails if the heap or the container is nearly full, whatever has filled it. */
export async function checkMemory(): Promise<void> {
  const { heapUsed, rss } = Deno.memoryUsage();
  if (heapUsed < MODEST_BYTES) return;
  const { heap_size_limit: heap } = (await loadV8()).getHeapStatistics();
  const fitsHeap = heapUsed < Math.min(heap * MAX_HEAP_SHARE, heap - RESERVE_BYTES);
  if (fitsHeap && rss < await containerBytes() * MAX_CONTAINER_SHARE) return;
  throw new ShellError(`out of memory: values take up ${Math.round(heapUsed / 1e6)} MB`, {
    hint: "does something grow without end?",
    isFatal: true,
  });
}

/** Deno sizes its heap by the machine, not by this. Deno 2.6 cannot tell it. */
async function containerBytes(): Promise<number> {
  if (!isAllowed({ name: "sys", kind: "systemMemoryInfo" })) return Infinity;
  return (await loadNodeProcess()).constrainedMemory?.() || Infinity;
}
