import { decodeInput } from "../../data/encoding.ts";
import { fileSource } from "../../diagnostics/source.ts";
import { Block } from "../../runtime/block.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { runBody } from "../../runtime/function.ts";
import { Module } from "../../runtime/scope.ts";
import { readText } from "../../runtime/typed_io.ts";
import { readBytes } from "../../streams/read.ts";
import { fileInput } from "../files/file_input.ts";

export const source = builtin({
  name: "source",
  aliases: ["."],
  summary: "Run a file, a block or the input as code",
  usage: ["source FILE", "source { CODE }", "source module:PACKAGE/MODULE", "<stdin> -> source"],
  description:
    "The code shares the caller's variables, and is a module of its own for `private`, " +
    "`$MOD` and `runmode`.",
  examples: [{
    code: "source lib.mx; twice ab",
    files: { "lib.mx": "function twice { out $1$1 }\n" },
    stdout: "abab\n",
  }],
  input: "any",
  async run(call) {
    const [, installed] = /^module:(.+)$/.exec(call.params[0] ?? "") ?? [];
    if (installed) {
      return (await import("../modules/load.ts")).loadNamedModule(call.frame, installed);
    }
    const code = await codeOf(call);
    const module = new Module(`source/${code.site.source.name}`);
    const scope = call.frame.scope.derive({ module });
    return runBody(code, call.frame.with({ scope, mode: "normal" }));
  },
});

async function codeOf(call: Call): Promise<Block> {
  if (call.isMethod && call.params.length === 0) {
    const text = await readText(call.stdin);
    return isBraced(text) ? call.blockFrom(text.trim()) : Block.ofSource({ name: "<stdin>", text });
  }
  const name = call.required(0, "a file or a block");
  if (call.isBlock(0) || (name.startsWith("{") && !call.origins[0]?.isData)) return call.block(0);
  const input = fileInput(call, name);
  const file = fileSource(name, decodeInput(await readBytes(input).finally(() => input.cancel())));
  return isBraced(file.text) ? Block.ofText(file) : Block.ofSource(file);
}

function isBraced(text: string): boolean {
  return /^\s*\{/.test(text) && text.trimEnd().endsWith("}");
}
