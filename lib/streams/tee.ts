import type { Input } from "./io.ts";

/** How far the fastest branch may get ahead of the slowest. */
const MAX_LEAD = 1024 * 1024;

interface Branch {
  readonly chunks: Uint8Array[];
  size: number;
}

/**
 * Gives `count` inputs that each read all of `source`, at the pace of the slowest, so that little
 * is held in memory. Cancel a branch that is done with, or it will hold the others back.
 * The branches share their chunks, and must not change them.
 */
export function tee(source: Input, count: number): Input[] {
  const branches = new Set<Branch>(Array.from({ length: count }, () => ({ chunks: [], size: 0 })));
  let ended = false;
  let reading: Promise<void> | undefined;
  let room: PromiseWithResolvers<void> | undefined;

  async function readForAll(): Promise<void> {
    while ([...branches].some((branch) => branch.size >= MAX_LEAD)) {
      await (room ??= Promise.withResolvers()).promise;
    }
    const chunk = await source.read();
    if (chunk === null) ended = true;
    else for (const branch of branches) hold(branch, chunk, "push");
    reading = undefined;
  }

  function makeRoom(): void {
    room?.resolve();
    room = undefined;
  }

  return [...branches].map((branch) => ({
    get origin(): string | undefined {
      return source.origin;
    },
    type: () => source.type(),
    async read(): Promise<Uint8Array | null> {
      while (branch.size === 0 && !ended && branches.has(branch)) await (reading ??= readForAll());
      const chunk = branch.chunks.shift() ?? null;
      branch.size -= chunk?.length ?? 0;
      makeRoom();
      return chunk;
    },
    unread: (bytes) => hold(branch, bytes, "unshift"),
    cancel(): void {
      branches.delete(branch);
      branch.size = branch.chunks.length = 0;
      makeRoom();
    },
  }));
}

function hold(branch: Branch, bytes: Uint8Array, end: "push" | "unshift"): void {
  if (bytes.length > 0) branch.chunks[end](bytes);
  branch.size += bytes.length;
}
