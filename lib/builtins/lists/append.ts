import { builtin } from "../../runtime/builtin.ts";
import type { Element } from "../../streams/lists/list.ts";
import { additions } from "./stages/additions.ts";
import { LIST_FILTER, listStream } from "./stages/stage.ts";

export const append = builtin({
  ...LIST_FILTER,
  name: "append",
  aliases: ["list.append"],
  summary: "Add elements to the end of a list",
  usage: "<stdin> -> append VALUE...",
  description: "After a number or a boolean, the new elements are converted to the same.",
  examples: [
    { code: "a [a..b] -> append c", stdout: "a\nb\nc\n" },
    { code: "out ${%[1 2] -> append 3}", stdout: "[1,2,3]\n" },
  ],
  transform: (call, type) =>
    listStream(call, (format) => {
      let last: Element | undefined;
      return {
        push(elements): Element[] {
          last = elements.at(-1) ?? last;
          return elements;
        },
        end: () => additions(call.params, format, type, last),
      };
    }),
});
