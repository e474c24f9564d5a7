import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { reshapeElements } from "./stages/edit.ts";
import { LIST_FILTER, type ListStream } from "./stages/stage.ts";

export const prefix = builtin({
  ...LIST_FILTER,
  name: "prefix",
  aliases: ["list.prefix"],
  summary: "Put text before every element of a list",
  usage: "<stdin> -> prefix TEXT...",
  examples: [{ code: "a [1..2] -> prefix v", stdout: "v1\nv2\n" }],
  transform: (call) => surround(call, call.params.join(" "), ""),
});

export const suffix = builtin({
  ...LIST_FILTER,
  name: "suffix",
  aliases: ["list.suffix"],
  summary: "Put text after every element of a list",
  usage: "<stdin> -> suffix TEXT...",
  examples: [{ code: "a [1..2] -> suffix .txt", stdout: "1.txt\n2.txt\n" }],
  transform: (call) => surround(call, "", call.params.join(" ")),
});

function surround(call: Call, before: string, after: string): Promise<ListStream> {
  return reshapeElements(call, (text) => before + text + after);
}
