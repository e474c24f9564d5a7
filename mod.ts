/**
 * whelk as a library: typed pipelines, with values that can never turn into code.
 *
 * ```ts
 * import { $ } from "./mod.ts";
 *
 * const words = ["b; c", "a"];
 * console.log(await $`%[${words}] -> [[/0]] -> msort`.json()); // [ "a", "b; c" ]
 * ```
 *
 * @module
 */

export { $, Shell, type ShellOptions } from "./lib/library/shell.ts";
export type { RunOptions, RunResult } from "./lib/library/execution.ts";
export type { Pipeline } from "./lib/library/pipeline.ts";
export { PipelineError, type Place } from "./lib/library/error.ts";
export type { Builtin, BuiltinCall } from "./lib/library/builtin.ts";
export type { DataType } from "./lib/library/data_type.ts";
export { parse, type ParseResult, type SyntaxNode } from "./lib/library/syntax.ts";
