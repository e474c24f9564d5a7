import { Block } from "../../runtime/block.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Pipeline } from "../../syntax/ast.ts";
import { Loop } from "./loop.ts";

export const forBuiltin = builtin({
  name: "for",
  summary: "Run a block while a condition holds, with a start and a step",
  usage: "for { START; CONDITION; STEP } { CODE }",
  examples: [{ code: "for { $i = 1; $i < 4; $i++ } { out $i }", stdout: "1\n2\n3\n" }],
  safe: true,
  opensNoFiles: true,
  async run(call) {
    call.atMost(2);
    const [start, condition, step] = headerOf(call);
    const body = call.block(1);
    const loop = new Loop(call);
    Loop.pipeAsGeneric(call);
    for (let status = start.run(loop.frame);; status = step.run(loop.frame)) {
      if (typeof status !== "number") status = await status;
      if (status !== 0) return status;
      const holds = condition.test(loop.frame);
      if (!(typeof holds === "boolean" ? holds : await holds)) return 0;
      loop.advance();
      const waiting = loop.turn(body);
      if (waiting !== undefined) await waiting;
      if (loop.status !== 0) return loop.status;
    }
  },
});

const headers = new WeakMap<Block, readonly Block[]>();

function headerOf(call: Call): readonly Block[] {
  const header = call.block(0);
  if (!headers.has(header)) headers.set(header, statementsOf(header));
  const statements = headers.get(header)!;
  if (statements.length === 3) return statements;
  throw call.usageError("`for` needs a start, a condition and a step", 0);
}

function statementsOf({ script, site }: Block): Block[] {
  const chains: Pipeline[][] = [];
  for (const pipeline of script.pipelines) {
    if (pipeline.after === ";") chains.push([pipeline]);
    else chains.at(-1)!.push(pipeline);
  }
  return chains.map((pipelines) => {
    const span = { start: pipelines[0].start, end: pipelines.at(-1)!.end };
    return new Block(site, span, { kind: "script", pipelines, ...span });
  });
}
