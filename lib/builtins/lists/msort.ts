import { compareText } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Element } from "../../streams/lists/list.ts";
import { asText, listStream, wholeList } from "./stages/stage.ts";

export const msort = builtin({
  name: "msort",
  aliases: ["list.sort"],
  summary: "Sort a list as text, in byte order",
  usage: "<stdin> -> msort",
  examples: [{ code: "a [pear,10,Fig,9] -> msort", stdout: "10\n9\nFig\npear\n" }],
  input: "any",
  output: "same",
  safe: true,
  opensNoFiles: true,
  transform: (call) =>
    listStream(call, (format) => wholeList((all) => sorted(all).map((e) => asText(e, format)))),
});

function sorted(elements: Element[]): Element[] {
  // `<` is several times quicker, and only surrogates make its order differ from that of bytes.
  if (elements.some(({ text }) => /[\ud800-\udfff]/.test(text))) {
    return elements.sort((a, b) => compareText(a.text, b.text));
  }
  return elements.sort((a, b) => a.text < b.text ? -1 : a.text > b.text ? 1 : 0);
}
