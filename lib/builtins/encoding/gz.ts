import { GENERIC } from "../../data/codec.ts";
import { builtin } from "../../runtime/builtin.ts";
import { gunzip } from "../../streams/compression.ts";
import { copyTyped, pipeThrough } from "../../streams/read.ts";

export const gz = builtin({
  name: "gz",
  aliases: ["!gz"],
  summary: "Compress with gzip, or unpack it",
  usage: ["<stdin> -> gz", "<stdin> -> !gz"],
  examples: [{ code: "out whelk -> gz -> !gz", stdout: "whelk\n" }],
  input: "any",
  output: GENERIC,
  safe: true,
  run(call) {
    call.atMost(0);
    if (call.negated) return copyTyped(gunzip(call.stdin), call.stdout);
    call.stdout.setType(GENERIC);
    const compression = new CompressionStream("gzip") as TransformStream<Uint8Array, Uint8Array>;
    return pipeThrough(call.stdin, compression, call.stdout);
  },
});
