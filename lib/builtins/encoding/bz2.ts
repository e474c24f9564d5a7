import { GENERIC } from "../../data/codec.ts";
import { builtin } from "../../runtime/builtin.ts";
import { bunzip2 } from "../../streams/compression.ts";
import { copyTyped } from "../../streams/read.ts";

export const bz2 = builtin({
  name: "!bz2",
  summary: "Unpack bzip2",
  usage: "<stdin> -> !bz2",
  examples: [{
    code: "out QlpoOTFBWSZTWXgTwIIAAAHBAAAQAgGgACGaaDNNDLxdyRThQkHgTwII -> !base64 -> !bz2",
    stdout: "one\n",
  }],
  input: "any",
  output: GENERIC,
  safe: true,
  run(call) {
    call.atMost(0);
    return copyTyped(bunzip2(call.stdin), call.stdout);
  },
});
