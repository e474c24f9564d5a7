import { decodeText } from "../data/text.ts";
import { tryTo } from "../host/errors.ts";
import { isGranted } from "../host/permissions.ts";

/** Restores the bytes that are not UTF-8, which Deno replaces, where the system still has them. */
export function exactArguments(args: readonly string[]): readonly string[] {
  if (!args.some((arg) => arg.includes("\ufffd")) || !isGranted({ name: "read" })) return args;
  let words: string[] = [];
  tryTo(() => words = decodeText(Deno.readFileSync("/proc/self/cmdline")).split("\0").slice(0, -1));
  return words.length > args.length ? words.slice(-args.length) : args;
}
