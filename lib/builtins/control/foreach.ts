import { type Datum, indented } from "../../data/datum.ts";
import { checkListLength } from "../../data/growth.ts";
import type { Value } from "../../data/value.ts";
import type { Block } from "../../runtime/block.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Flags } from "../../runtime/flags.ts";
import type { Frame } from "../../runtime/frame.ts";
import { ElementInput } from "./element_input.ts";
import { datumBatches, valueBatches } from "./elements.ts";
import { writeJsonMap } from "./json_map.ts";
import { Loop } from "./loop.ts";
import { loopVariable } from "./loop_variable.ts";
import { runInParallel } from "./parallel.ts";

export const foreach = builtin({
  name: "foreach",
  summary: "Run a block for each element of the input",
  usage: [
    "<stdin> -> foreach [--step N] [--parallel N] [NAME] { CODE }",
    "<stdin> -> foreach --jmap NAME { KEY } { VALUE }",
  ],
  description: "The element is also the block's stdin. Blank lines are passed over. " +
    "`$.i` counts the turns from 1.",
  flags: {
    "--step": { value: "N", help: "Give the block a list of N elements at a time" },
    "--parallel": {
      value: "N",
      help: "Run N turns at once, each with its own copy of the variables; 0 is 5,000",
    },
    "--jmap": { help: "Make a JSON map, with one block for the key and one for the value" },
  },
  examples: [
    { code: `%[ash elm] -> foreach tree { out "$.i $tree" }`, stdout: "1 ash\n2 elm\n" },
    { code: "%[1..4] -> foreach --step 2 pair { out @pair }", stdout: "1 2\n3 4\n" },
  ],
  input: "any",
  safe: true,
  takesNames: "first",
  opensNoFiles: true,
  async run(call) {
    const flags = call.flags("first");
    const loop = new Loop(call);
    if (flags.has("--jmap")) return runAsMap(call, flags, loop);
    if (flags.rest.length > 2) call.atMost(flags.positions[2]);
    const name = flags.rest.length === 2 ? loopVariable(call, flags.positions[0]) : undefined;
    const body = flags.block(name === undefined ? 0 : 1);
    const [step, parallel] = [flags.integer("--step") ?? 0, flags.integer("--parallel")];
    const type = await call.stdin.type();
    call.stdout.setType(type === "json" ? "jsonl" : type);
    const batches = step > 0 ? inSteps(valueBatches(call), step) : datumBatches(call);
    const bindIn = (frame: Frame): Bind =>
      binder(name, step > 0 && call.stdout.pretty === true, frame);
    if (parallel === undefined) await runInTurn(loop, batches, bindIn(loop.frame), body);
    else await runInParallel(loop, batches, (item, frame) => bindIn(frame)(item), body, parallel);
    return loop.status;
  },
});

type Batches = AsyncIterable<readonly Datum[]>;
/** Gives the body its element. */
type Bind = (element: Datum) => void;

async function* inSteps(batches: AsyncIterable<readonly Value[]>, size: number): Batches {
  let group: Value[] = [];
  for await (const batch of batches) {
    for (const element of batch) {
      checkListLength(group.push(element));
      if (group.length < size) continue;
      yield [group];
      group = [];
    }
  }
  if (group.length > 0) yield [group];
}

function binder(name: string | undefined, isIndented: boolean, frame: Frame): Bind {
  const { variables } = frame.scope;
  const stdin = frame.stdin = new ElementInput();
  frame.upstream = undefined;
  return (element) => {
    stdin.hold(element);
    if (name !== undefined) variables.set(name, isIndented ? indented(element) : element);
  };
}

async function runInTurn(loop: Loop, batches: Batches, bind: Bind, body: Block): Promise<void> {
  for await (const batch of batches) {
    for (let index = 0; index < batch.length; index++) {
      loop.advance();
      bind(batch[index]);
      const waiting = loop.turn(body);
      if (waiting !== undefined) await waiting;
      if (loop.status !== 0) return;
    }
  }
}

function runAsMap(call: Call, flags: Flags, loop: Loop): Promise<number> {
  if (flags.has("--step") || flags.has("--parallel")) {
    throw call.usageError("`--jmap` does not go with `--step` or `--parallel`");
  }
  const name = loopVariable(call, flags.positions[0] ?? call.params.length);
  async function* turns(): AsyncGenerator<void> {
    for await (const batch of datumBatches(call)) {
      for (const element of batch) {
        loop.advance();
        yield void loop.frame.scope.variables.set(name, element);
      }
    }
  }
  return writeJsonMap(loop, turns(), flags.block(1), flags.block(2));
}
