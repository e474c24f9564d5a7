import { type Block, holds } from "../../runtime/block.ts";
import { builtin } from "../../runtime/builtin.ts";
import { Loop } from "./loop.ts";

export const whileBuiltin = builtin({
  name: "while",
  aliases: ["!while"],
  summary: "Run a block for as long as a condition holds",
  usage: ["while { CONDITION } { CODE }", "while { CODE }"],
  description: "A lone block is its own condition. `!while` runs until the condition holds. " +
    "`$.i` counts the turns from 1.",
  examples: [{ code: "n = 1; while { $n < 9 } { out $n; n *= 3 }", stdout: "1\n3\n" }],
  safe: true,
  opensNoFiles: true,
  async run(call) {
    call.atMost(2);
    const [condition, loop, stopsOn] = [call.block(0), new Loop(call), call.negated];
    Loop.pipeAsGeneric(call);
    if (call.params.length === 1) return repeatAlone(condition, loop, stopsOn);
    const body = call.block(1);
    while (loop.status === 0) {
      loop.advance();
      const holds = condition.test(loop.frame);
      if ((typeof holds === "boolean" ? holds : await holds) === stopsOn) break;
      const waiting = loop.turn(body);
      if (waiting !== undefined) await waiting;
    }
    return loop.status;
  },
});

async function repeatAlone(block: Block, loop: Loop, stopsOn: boolean): Promise<void> {
  const { frame } = loop;
  while (true) {
    loop.advance();
    try {
      const { status, output } = await block.capture(frame);
      await frame.stdout.write(output.text);
      if (holds(status, output.text) === stopsOn) return;
      await frame.job.pace();
    } catch (thrown) {
      await loop.resume(thrown);
    }
  }
}
