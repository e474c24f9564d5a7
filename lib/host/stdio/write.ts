/**
 * Writing to stdout and stderr, on another thread so that a stalled reader never stalls the shell.
 *
 * `Deno.stdout` passes through a line buffer. When a non-blocking descriptor fills, it throws
 * without saying how much it took. So large writes go through the C library, and where that may
 * not be used, they are cut into pieces whose fate is certain.
 */

import { LF } from "../../data/text.ts";
import { waitToRetry } from "./retry.ts";

/** A pipe takes this much whole or not at all. */
const ATOMIC_BYTES = Deno.build.os === "linux" ? 4096 : 512;
/** The line buffer keeps any unfinished line that is shorter than this. */
const LINE_BUFFER_BYTES = 1024;

/** Writes all of `bytes`. */
export async function writeStandard(fd: 1 | 2, bytes: Uint8Array): Promise<void> {
  if (fd === 2) return await writeFully(Deno.stderr, bytes);
  if (Deno.build.os === "windows") return await writeFully(Deno.stdout, bytes);
  if (bytes.length > ATOMIC_BYTES) {
    const { writeDirectly } = await import("../posix/stdio.ts");
    if (await writeDirectly(fd, bytes)) return;
  }
  for (let rest = bytes; rest.length > 0;) rest = rest.subarray(await writePiece(rest));
}

async function writeFully(stream: Pick<Deno.FsFile, "write">, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length;) {
    at += await stream.write(bytes.subarray(at)).catch(waitToRetry) ?? 0;
  }
}

/** Writes whole lines or else part of one, and says how much that was. */
async function writePiece(bytes: Uint8Array): Promise<number> {
  const most = bytes.subarray(0, ATOMIC_BYTES);
  const piece = most.subarray(0, most.lastIndexOf(LF) + 1 || most.length);
  const count = await Deno.stdout.write(piece).catch(waitToRetry);
  if (count !== undefined) return count;
  if (piece.at(-1) === LF || piece.length >= LINE_BUFFER_BYTES) return 0;
  // The buffer has the piece, and an empty write sends it on.
  while (await Deno.stdout.write(new Uint8Array()).catch(waitToRetry) === undefined);
  return piece.length;
}
