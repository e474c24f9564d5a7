import { GENERIC } from "../../data/codec.ts";
import { concatBytes, decodeText } from "../../data/text.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { builtin } from "../../runtime/builtin.ts";
import { programTarget } from "../../runtime/target.ts";
import { pipeThrough } from "../../streams/read.ts";

export const base64 = builtin({
  name: "base64",
  aliases: ["!base64"],
  summary: "Encode as base64, or decode it",
  usage: ["<stdin> -> base64", "<stdin> -> !base64"],
  description: "`!base64` ignores white space, needs no padding, and also takes the URL-safe " +
    "alphabet. Given parameters, as in `base64 -d`, the system's own program runs instead.",
  examples: [
    { code: "out whelk -> base64", stdout: "d2hlbGsK\n" },
    { code: "out d2hlbGsK -> !base64", stdout: "whelk\n" },
  ],
  input: "any",
  output: GENERIC,
  run(call) {
    if (!call.negated && call.params.length > 0) return call.forward(programTarget("base64"), 0);
    call.atMost(0);
    call.stdout.setType(GENERIC);
    return pipeThrough(call.stdin, call.negated ? decoder() : encoder(), call.stdout);
  },
});

function encoder(): TransformStream<Uint8Array, string> {
  let held: Uint8Array = new Uint8Array(0);
  let isEmpty = true;
  return new TransformStream({
    transform(chunk, output): void {
      const bytes = concatBytes([held, chunk]);
      const whole = bytes.length - bytes.length % 3;
      held = bytes.slice(whole);
      isEmpty = false;
      output.enqueue(bytes.subarray(0, whole).toBase64());
    },
    flush: (output) => output.enqueue(isEmpty ? "" : held.toBase64() + "\n"),
  });
}

function decoder(): TransformStream<Uint8Array, Uint8Array> {
  let held = "";
  let offset = 0;
  return new TransformStream({
    transform(chunk, output): void {
      const text = decodeText(chunk);
      const stray = text.search(/[^\w+/=\- \t\r\n]/);
      if (stray !== -1) throw invalid(`byte ${offset + stray + 1} is not in its alphabet`);
      offset += chunk.length;
      // Padding ends one encoding, and another may follow it.
      const runs = (held + text.replace(/\s+/g, "")).split(/=+/);
      const last = runs.pop()!;
      const whole = last.length - last.length % 4;
      held = last.slice(whole);
      output.enqueue(concatBytes([...runs, last.slice(0, whole)].map(decodeRun)));
    },
    flush: (output) => output.enqueue(decodeRun(held)),
  });
}

function decodeRun(run: string): Uint8Array {
  if (run.length % 4 === 1) throw invalid("it stops in the middle of a byte");
  return Uint8Array.fromBase64(run.replaceAll("-", "+").replaceAll("_", "/"));
}

function invalid(reason: string): ShellError {
  return new ShellError(`the input is not valid base64: ${reason}`);
}
