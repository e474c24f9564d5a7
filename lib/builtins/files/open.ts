import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Input } from "../../streams/io.ts";
import { copyBytes } from "../../streams/read.ts";
import { openInput } from "./open_input.ts";

export const open: Builtin = builtin({
  name: "open",
  summary: "Read a file or a URL, with the data type that its name or its server gives",
  usage: ["open FILE|URL...", "<stdin> -> open"],
  description: "The bytes pass on unchanged, except that a `.gz` or `.bz2` file is unpacked. At " +
    "a terminal an image is drawn, and a type that has an `openagent` is given to that.",
  input: "any",
  safe: true,
  examples: [
    { code: "open note.txt", files: { "note.txt": "hello\n" }, stdout: "hello\n" },
    { code: "open app.json -> [port]", files: { "app.json": '{"port": 80}' }, stdout: "80" },
  ],
  run,
});

async function run(call: Call): Promise<number> {
  if (call.isMethod && call.params.length === 0) return show(call, call.stdin);
  call.required(0, "a file name or a URL");
  let status = 0;
  for (const name of call.params) {
    const { input, path } = await openInput(call, name);
    try {
      status = await show(call, input, path) || status;
    } finally {
      input.cancel();
    }
  }
  return status;
}

/** `path` is a file that holds just what `input` does, if there is one. */
async function show(call: Call, input: Input, path?: string): Promise<number> {
  const type = await input.type();
  if (call.stdout.isTerminal) {
    const status = await (await import("./open_agents.ts")).runAgent(call, input, type, path);
    if (status !== undefined) return status;
  }
  call.stdout.setType(type, input.origin);
  await copyBytes(input, call.stdout);
  return 0;
}
