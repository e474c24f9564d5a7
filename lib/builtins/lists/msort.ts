import { compareText } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import { type Held, textOfHeld } from "./held.ts";
import { asText, LIST_FILTER, listStream, wholeList } from "./stages/stage.ts";

export const msort = builtin({
  ...LIST_FILTER,
  name: "msort",
  aliases: ["list.sort"],
  summary: "Sort a list as text, in byte order",
  usage: "<stdin> -> msort",
  examples: [{ code: "a [pear,10,Fig,9] -> msort", stdout: "10\n9\nFig\npear\n" }],
  transform: (call) =>
    listStream(call, (format) => {
      const { push, end } = wholeList(format, sorted);
      return { push: (elements) => push(elements.map((e) => asText(e, format))), end };
    }),
});

function sorted(held: Held[]): Held[] {
  // `<` is several times quicker, and only surrogates make its order differ from that of bytes.
  if (held.some((item) => /[\ud800-\udfff]/.test(textOfHeld(item)))) {
    return held.sort((a, b) => compareText(textOfHeld(a), textOfHeld(b)));
  }
  // V8 sorts bare strings twice as fast as it sorts with a function.
  if (held.every((item) => typeof item === "string")) return held.sort();
  return held.sort((a, b) => {
    const [first, second] = [textOfHeld(a), textOfHeld(b)];
    return first < second ? -1 : first > second ? 1 : 0;
  });
}
