import { limitedRanges } from "../../data/ranges/expand.ts";
import { builtin } from "../../runtime/builtin.ts";
import { writeList } from "./write_list.ts";

export const ta = builtin({
  name: "ta",
  summary: "Make a list of any data type from ranges",
  usage: "ta TYPE PATTERN",
  description: "Patterns are those of `a`.",
  examples: [{ code: "ta yaml [a..c]", stdout: "- a\n- b\n- c\n" }],
  safe: true,
  opensNoFiles: true,
  run: (call) =>
    writeList(call, call.required(0, "a data type"), limitedRanges(call.params.slice(1).join(" "))),
});
