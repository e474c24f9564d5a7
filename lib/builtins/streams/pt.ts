import { type Builtin, builtin } from "../../runtime/builtin.ts";
import { Progress } from "../../streams/progress.ts";
import { chunksOf } from "../../streams/read.ts";

export const pt: Builtin = builtin({
  name: "pt",
  summary: "Pass the input on, and tell stderr how much passed and how fast",
  usage: "<stdin> -> pt",
  description: "At a terminal the figures are kept up to date while the data flows.",
  input: "any",
  output: "same",
  safe: true,
  examples: [{ code: "out hello -> pt <!null>", stdout: "hello\n" }],
  async run(call): Promise<void> {
    const { stdin, stdout, stderr } = call;
    const type = await stdin.type();
    stdout.setType(type, stdin.origin);
    const progress = new Progress(stderr, "pt");
    try {
      for await (const chunk of chunksOf(stdin)) {
        progress.add(chunk.length);
        await stdout.write(chunk);
      }
    } finally {
      progress[Symbol.dispose]();
      await stderr.write(`pt: ${progress.bytes} bytes of ${type} (${progress.summary})\n`);
    }
  },
});
