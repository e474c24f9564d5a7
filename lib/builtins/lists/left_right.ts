import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { reshapeElements } from "./stages/edit.ts";
import { LIST_FILTER, type ListStream } from "./stages/stage.ts";

export const left = builtin({
  ...LIST_FILTER,
  name: "left",
  aliases: ["list.left"],
  summary: "Keep the first characters of every element of a list",
  usage: "<stdin> -> left COUNT",
  description: "A negative count drops that many from the end instead.",
  examples: [
    { code: "out Monday -> left 2", stdout: "Mo\n" },
    { code: "out Monday -> left -3", stdout: "Mon\n" },
  ],
  transform: (call) => keepCharacters(call, 0, call.integer(0, "the count")),
});

export const right = builtin({
  ...LIST_FILTER,
  name: "right",
  aliases: ["list.right"],
  summary: "Keep the last characters of every element of a list",
  usage: "<stdin> -> right COUNT",
  description: "A negative count drops that many from the start instead.",
  examples: [
    { code: "out Monday -> right 3", stdout: "day\n" },
    { code: "out Monday -> right -1", stdout: "onday\n" },
  ],
  transform(call): Promise<ListStream> {
    const count = call.integer(0, "the count");
    return keepCharacters(call, -count, count === 0 ? 0 : Infinity);
  },
});

/** Takes a `slice` of each element, but counts characters, so that it never cuts one in two. */
function keepCharacters(call: Call, start: number, end: number): Promise<ListStream> {
  const slice = (text: string): string =>
    /[\ud800-\udbff]/.test(text)
      ? text.slice(offsetOf(text, start), offsetOf(text, end))
      : text.slice(start, end);
  return reshapeElements(call, slice);
}

/** The offset after so many characters or, for a negative count, so many before the end. */
function offsetOf(text: string, count: number): number {
  if (Math.abs(count) >= text.length) return count;
  const isPairAt = (at: number): boolean => text.codePointAt(at)! > 0xffff;
  let at = count < 0 ? text.length : 0;
  for (; count > 0; count--) at += isPairAt(at) ? 2 : 1;
  for (; count < 0; count++) at -= isPairAt(at - 2) ? 2 : 1;
  return Math.max(0, at);
}
