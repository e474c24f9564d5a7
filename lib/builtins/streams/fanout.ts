import { GENERIC } from "../../data/codec.ts";
import { merge } from "../../data/structure/merge.ts";
import type { Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { Block } from "../../runtime/block.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Flags } from "../../runtime/flags.ts";
import { readDocument, writeValue } from "../../runtime/typed_io.ts";
import type { Input } from "../../streams/io.ts";
import { chunksOf, copyBytes, inputOf } from "../../streams/read.ts";
import type { Spool } from "../../streams/spool.ts";
import { tee } from "../../streams/tee.ts";
import { retyped } from "../../streams/views.ts";
import type { Expression, WordPart } from "../../syntax/ast.ts";

export const fanout: Builtin = builtin({
  name: "fanout",
  summary: "Give a copy of the input to several blocks at once, and join what they write",
  usage: ["<stdin> -> fanout [FLAGS] { CODE }...", "<stdin> -> fanout --parse { { CODE }... }"],
  description: "The outputs are joined in the order of the blocks: lists end to end, and maps " +
    "key by key with the later block winning. The input flows at the pace of the slowest block. " +
    "Each block has its own copy of the variables.",
  flags: {
    "--concat": { aliases: ["-c"], help: "Join the outputs as bytes" },
    "--datatype": { aliases: ["-t"], value: "TYPE", help: "The output's type, if not the input's" },
    "--parse": { aliases: ["-p"], help: "Take the blocks from inside one block, a line each" },
  },
  input: "any",
  output: "same",
  examples: [
    { code: "a [1..3] -> fanout { -> match 3 } { -> match 1 }", stdout: "3\n1\n" },
    { code: "out ${ fanout -t json { %{a: 1} } { %{b: 2} } }", stdout: '{"a":1,"b":2}\n' },
  ],
  run,
});

async function run(call: Call): Promise<number> {
  const flags = call.flags();
  if (flags.rest.length === 0) throw call.usageError("`fanout` needs a block of code");
  const blocks = flags.rest.map((_, index) => flags.block(index))
    .flatMap((block) => flags.has("--parse") ? blocksIn(block) : [block]);
  const source = call.isMethod ? call.stdin : inputOf("");
  const spools = blocks.map(() => call.shell.createSpool());
  const runs = tee(source, blocks.length)
    .map((stdin, index) => runBranch(call, blocks[index], stdin, spools[index]));
  const ended = Promise.allSettled(runs);
  try {
    await join(call, flags, await source.type(), spools.map(({ input }) => input));
  } finally {
    for (const spool of spools) spool.dispose();
    await ended;
  }
  return (await Promise.all(runs)).find((status) => status !== 0) ?? 0;
}

/** The blocks that stand side by side in a block. */
function blocksIn(outer: Block): Block[] {
  const stages = outer.script.pipelines.flatMap(({ stages }) => stages);
  const parts = stages.flatMap((stage): (WordPart | Expression)[] =>
    stage.kind === "command"
      ? [stage.name, ...stage.parameters].flatMap(({ parts }) => parts)
      : [stage.expression]
  );
  return parts.map((part) => {
    if (part.kind === "block") return new Block(outer.site, part);
    throw new ShellError("`fanout --parse` takes nothing but blocks", {
      location: { source: outer.site.source, span: part },
    });
  });
}

async function runBranch(call: Call, block: Block, stdin: Input, stdout: Spool): Promise<number> {
  const scope = call.frame.scope.derive({ variables: new Map(call.frame.scope.variables) });
  try {
    return await block.run(call.frame.with({ scope, stdin, stdout }));
  } finally {
    stdin.cancel();
    stdout.close();
  }
}

async function join(call: Call, flags: Flags, inputType: string, outputs: Input[]): Promise<void> {
  const { frame, stdout, shell: { types } } = call;
  const type = flags.text("--datatype") ?? inputType;
  stdout.setType(type);
  if (flags.has("--concat")) {
    for (const output of outputs) await copyBytes(output, stdout);
  } else if (type === GENERIC || (await types.get(type)).lineBased) {
    for (const output of outputs) await copyLines(call, output);
  } else {
    let merged: Value | undefined;
    for (const output of outputs) {
      const first = await output.read();
      if (first === null) continue;
      output.unread(first);
      // A program, or `out`, does not say what it writes, and then it is taken to be `type`.
      const isUntyped = [GENERIC, "str"].includes(await output.type());
      const { value } = await readDocument(frame, isUntyped ? retyped(output, type) : output);
      merged = merge(merged, value);
    }
    if (merged !== undefined) await writeValue(frame, merged, type);
  }
}

/** Copies a list of lines, and ends the last one so that the next list does not run into it. */
async function copyLines({ stdout }: Call, lines: Input): Promise<void> {
  let isEnded = true;
  for await (const chunk of chunksOf(lines)) {
    isEnded = chunk.at(-1) === 10;
    await stdout.write(chunk);
  }
  if (!isEnded) await stdout.write("\n");
}
