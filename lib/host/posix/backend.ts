import type { ProcessBackend } from "../process.ts";
export function openPosixBackend(): ProcessBackend | undefined {
  return undefined;
}
