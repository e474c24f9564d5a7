import { builtin } from "../../runtime/builtin.ts";
import type { Element } from "../../streams/lists/list.ts";
import { additions } from "./stages/additions.ts";
import { LIST_FILTER, listStream } from "./stages/stage.ts";

export const prepend = builtin({
  ...LIST_FILTER,
  name: "prepend",
  aliases: ["list.prepend"],
  summary: "Add elements to the start of a list",
  usage: "<stdin> -> prepend VALUE...",
  description: "Before a number or a boolean, the new elements are converted to the same.",
  examples: [{ code: "a [b..c] -> prepend a", stdout: "a\nb\nc\n" }],
  transform: (call, type) =>
    listStream(call, (format) => {
      const waiting = [...call.params];
      const before = (first?: Element): Element[] =>
        waiting.length === 0 ? [] : additions(waiting.splice(0), format, type, first);
      return {
        push: (elements) => elements.length === 0 ? [] : before(elements[0]).concat(elements),
        end: before,
      };
    }),
});
