import { compareText } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import { Line } from "../../streams/lists/line.ts";
import type { Element } from "../../streams/lists/list.ts";
import { asText, LIST_FILTER, listStream, wholeList } from "./stages/stage.ts";

export const msort = builtin({
  ...LIST_FILTER,
  name: "msort",
  aliases: ["list.sort"],
  summary: "Sort a list as text, in byte order",
  usage: "<stdin> -> msort",
  examples: [{ code: "a [pear,10,Fig,9] -> msort", stdout: "10\n9\nFig\npear\n" }],
  transform: (call) =>
    listStream(call, (format) => wholeList((all) => sorted(all).map((e) => asText(e, format)))),
});

function sorted(elements: Element[]): Element[] {
  // `<` is several times quicker, and only surrogates make its order differ from that of bytes.
  if (elements.some(({ text }) => /[\ud800-\udfff]/.test(text))) {
    return elements.sort((a, b) => compareText(a.text, b.text));
  }
  // V8 sorts bare strings twice as fast as it sorts with a function.
  if (arePlainLines(elements)) {
    return elements.map(({ text }) => text).sort().map((text) => elements[0].withText(text));
  }
  return elements.sort((a, b) => a.text < b.text ? -1 : a.text > b.text ? 1 : 0);
}

/** Whether they differ in their text alone, so that each can be made again from that. */
function arePlainLines(elements: Element[]): boolean {
  const ending = elements[0] instanceof Line ? elements[0].ending : undefined;
  return elements.every((line) => line.constructor === Line && (line as Line).ending === ending);
}
