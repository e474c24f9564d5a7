import { compareText } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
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
    listStream(
      call,
      (format) =>
        wholeList((elements) =>
          elements.sort((a, b) => compareText(a.text, b.text)).map((e) => asText(e, format))
        ),
    ),
});
