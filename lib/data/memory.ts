/** How much memory there is for values. */

import { nodeProcess, nodeV8, nodeVm } from "../deps.ts";
import { ShellError } from "../diagnostics/error.ts";

/** The share of V8's heap that may be in use. A heap that is full ends the process. */
const MAX_HEAP_SHARE = 0.7;

/** The share of a container's memory that the process may take. Past it all, the kernel kills. */
const MAX_CONTAINER_SHARE = 0.85;

/** The share of a container's memory that garbage may take when a large step starts. */
const MAX_GARBAGE_SHARE = 0.1;

/** A step that takes less needs no room made for it. */
const SLIGHT_BYTES = 10e6;

/** The heap's size includes the space for new objects, which values that last cannot use. */
const RESERVE_BYTES = 170e6;

/** Below this, it is not worth loading the modules that tell how much there is. */
const MODEST_BYTES = 100e6;

/** The least memory that every limit is meant to fit in. */
const SMALL = { heap: 512 * 2 ** 20, container: 1e9 } as const;

/** A growing text is checked each time that it gains so many characters. */
const TEXT_STEP = 2 ** 23;

/** The resident size after the last collection that was asked for. */
let keptBytes = 0;

/** Fails if the heap or the container is nearly full, whatever has filled it. */
export function checkMemory(): void {
  if (!isFullerThan(1)) return;
  // With no margin, values just under the limit would be collected in vain at every check.
  if (!collectGarbage() || isFullerThan(0.9)) throw outOfMemory();
}

/** Comes before a step that takes about `bytes` and cannot be stopped, and fails if it won't fit. */
export function makeRoom(bytes: number): void {
  if (bytes < SLIGHT_BYTES) return;
  const { rss } = Deno.memoryUsage();
  if (rss < 2 * MODEST_BYTES) return;
  const hasLitter = rss - keptBytes > containerBytes() * MAX_GARBAGE_SHARE;
  if ((hasLitter || lacksRoom(bytes)) && collectGarbage() && lacksRoom(bytes)) throw outOfMemory();
}

/** Makes room, now and then, to join a text that is being gathered and to write it. */
export function makeRoomForText(length: number, added: number): void {
  if (length % TEXT_STEP < added) makeRoom(2 * length);
}

function isFullerThan(share: number): boolean {
  const { heapUsed, rss } = Deno.memoryUsage();
  if (heapUsed < MODEST_BYTES) return false;
  const heap = heapBytes();
  return heapUsed >= share * Math.min(heap * MAX_HEAP_SHARE, heap - RESERVE_BYTES) ||
    rss >= share * containerBytes() * MAX_CONTAINER_SHARE;
}

/** Estimates are high, so a document is always tried if little but its own text is held. */
function lacksRoom(bytes: number): boolean {
  const { heapUsed, rss } = Deno.memoryUsage();
  return heapUsed > 2 * MODEST_BYTES &&
    (heapUsed + bytes > heapBytes() || rss + bytes > containerBytes() * 0.95);
}

function outOfMemory(): ShellError {
  const megabytes = Math.round(Deno.memoryUsage().heapUsed / 1e6);
  return new ShellError(`out of memory: values take up ${megabytes} MB`, {
    hint: "does something grow without end?",
    isFatal: true,
  });
}

let collector: (() => void) | null | undefined;

/** V8 knows nothing of a container's limit, so it may wait too long. False if it cannot be asked. */
function collectGarbage(): boolean {
  if (collector === undefined) {
    nodeV8().setFlagsFromString("--expose-gc");
    collector = nodeVm().runInNewContext("globalThis.gc ?? null");
    nodeV8().setFlagsFromString("--no-expose-gc");
  }
  collector?.();
  keptBytes = Deno.memoryUsage().rss;
  return collector !== null;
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
