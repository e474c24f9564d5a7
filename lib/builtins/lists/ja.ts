import { listRanges } from "../../data/ranges/expand.ts";
import { builtin } from "../../runtime/builtin.ts";
import { writeValue } from "../../runtime/typed_io.ts";

export const ja = builtin({
  name: "ja",
  summary: "Make a JSON list from ranges",
  usage: "ja PATTERN",
  description:
    "Patterns are those of `a`. Plain whole numbers in one pair of brackets are numbers.",
  examples: [{ code: "out ${ja [1..3]} ${ja v[1..2]}", stdout: '[1,2,3] ["v1","v2"]\n' }],
  output: "json",
  safe: true,
  opensNoFiles: true,
  run: (call) => writeValue(call.frame, listRanges(call.params.join(" "))),
});
