import { andThen } from "../../data/awaitable.ts";
import { type Builtin, builtin, type Example } from "../../runtime/builtin.ts";
import type { RunMode } from "../../runtime/schedule/mode.ts";

function scheduler(mode: RunMode, summary: string, example: Example): Builtin {
  return builtin({
    name: mode,
    summary,
    usage: `${mode} { CODE }`,
    description: "It reaches the blocks inside, but not the functions that they call.",
    examples: [example],
    input: "any",
    safe: true,
    opensNoFiles: true,
    run(call) {
      call.atMost(1);
      const frame = call.frame.fork();
      frame.mode = mode;
      if (mode !== "unsafe") return call.block(0).run(frame);
      frame.trace = frame.trace?.forgiving;
      return andThen(call.block(0).run(frame), () => 0);
    },
  });
}

export const tryBuiltin = scheduler("try", "Run a block until a pipeline fails", {
  code: "try { out first; false -s; out never }",
  stdout: "first\n",
  status: 1,
});

export const trypipe = scheduler(
  "trypipe",
  "Run a block one stage at a time, until any stage fails",
  {
    code: "trypipe { false -s -> out never }",
    stdout: "",
    status: 1,
  },
);

export const tryerr = scheduler("tryerr", "Like try, and more stderr than stdout is a failure", {
  code: "tryerr <!null> { out <err> trouble; out never }",
  stdout: "",
  status: 1,
});

export const trypipeerr = scheduler(
  "trypipeerr",
  "Like trypipe, and more stderr than stdout is a failure",
  {
    code: "trypipeerr <!null> { out <err> trouble -> out never }",
    stdout: "",
    status: 1,
  },
);

export const unsafe = scheduler("unsafe", "Run a block whatever fails in it, and succeed", {
  code: "try { unsafe { false -s; out on }; out after }",
  stdout: "on\nafter\n",
});
