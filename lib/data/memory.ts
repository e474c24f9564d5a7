/** How much memory there is for values. */

import { nodeProcess, nodeV8 } from "../deps.ts";
import { ShellError } from "../diagnostics/error.ts";

/** The share of V8's heap that may be in use. A heap that is full ends the process. */
const MAX_HEAP_SHARE = 0.7;

/** The share of a container's memory that the process may take. Past it all, the kernel kills. */
const MAX_CONTAINER_SHARE = 0.85;

/** The heap's size includes the space for new objects, which values that last cannot use. */
const RESERVE_BYTES = 170e6;

/** Below this, it is not worth loading the modules that tell how much there is. */
const MODEST_BYTES = 100e6;

/** The least memory that every limit is meant to fit in. */
const SMALL = { heap: 512 * 2 ** 20, container: 1e9 } as const;

/** Fails if the heap or the container is nearly full, whatever has filled it. */
export function checkMemory(): void {
  const { heapUsed, rss } = Deno.memoryUsage();
  if (heapUsed < MODEST_BYTES) return;
  const heap = heapBytes();
  const fitsHeap = heapUsed < Math.min(heap * MAX_HEAP_SHARE, heap - RESERVE_BYTES);
  if (fitsHeap && rss < containerBytes() * MAX_CONTAINER_SHARE) return;
  throw new ShellError(`out of memory: values take up ${Math.round(heapUsed / 1e6)} MB`, {
    hint: "does something grow without end?",
    isFatal: true,
  });
}

let timesSmall: number | undefined;

/** A limit that is `inSmall` where memory is small, and grows in line with it. */
export function scaledToMemory(inSmall: number): number {
  timesSmall ??= Math.min(
    (heapBytes() - RESERVE_BYTES) / SMALL.heap,
    containerBytes() / SMALL.container,
  );
  return Math.round(inSmall * Math.max(1, Math.floor(timesSmall * 10) / 10));
}

function heapBytes(): number {
  return nodeV8().getHeapStatistics().heap_size_limit;
}

/** Deno sizes its heap by the machine, not by this. Deno 2.6 cannot tell it. */
function containerBytes(): number {
  const { state } = Deno.permissions.querySync({ name: "sys", kind: "systemMemoryInfo" });
  return state === "granted" && nodeProcess().constrainedMemory?.() || Infinity;
}
