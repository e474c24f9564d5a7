import { literalSieve } from "../../data/regex/sieve.ts";
import { builtin } from "../../runtime/builtin.ts";
import { filterElements, nothingKept } from "./stages/edit.ts";
import { LIST_FILTER, type ListStream } from "./stages/stage.ts";

export const match = builtin({
  ...LIST_FILTER,
  name: "match",
  aliases: ["!match", "list.str", "!list.str"],
  summary: "Keep the elements of a list that contain some text",
  usage: ["<stdin> -> match TEXT...", "<stdin> -> !match TEXT..."],
  description: "Several parameters are joined with spaces. `!match` keeps the other elements. " +
    "Lines pass byte for byte. A JSON list that would be left empty is an error.",
  examples: [
    { code: "a [Mon..Fri] -> match T", stdout: "Tue\nThu\n" },
    { code: "a [Mon..Fri] -> !match T", stdout: "Mon\nWed\nFri\n" },
  ],
  transform(call, type): Promise<ListStream> {
    call.required(0, "the text to look for");
    const wanted = call.params.join(" ");
    return filterElements(call, {
      test: (text) => text.includes(wanted),
      sieve: literalSieve(wanted),
      ifEmpty: type === "json" ? () => nothingKept(call, wanted) : undefined,
    });
  },
});
