/**
 * The types of whelk 0.1.0's library. This file is only type-checked: that fails if today's library
 * gives a program less than these promise, or accepts less from it.
 */

import * as today from "../../mod.ts";

interface RunOptions {
  stdin?: string | Uint8Array | ReadableStream<Uint8Array>;
  signal?: AbortSignal;
  args?: readonly string[];
}

interface RunResult {
  status: number;
  stdout: string;
  stderr: string;
}

interface Pipeline extends Promise<RunResult>, AsyncIterable<string> {
  with: (options: RunOptions) => Pipeline;
  text: () => Promise<string>;
  lines: () => Promise<string[]>;
  json: <T>() => Promise<T>;
  bytes: () => Promise<Uint8Array>;
  stream: () => ReadableStream<Uint8Array>;
}

type Template = (strings: TemplateStringsArray, ...values: unknown[]) => Pipeline;

interface BuiltinCall {
  params: readonly string[];
  stdin: ReadableStream<Uint8Array>;
  type: string;
  cwd: string;
  env: Readonly<Record<string, string>>;
  signal: AbortSignal;
}

interface Builtin {
  name: string;
  summary?: string;
  output?: string;
  run: (call: BuiltinCall) => unknown;
}

interface DataType {
  name: string;
  extensions?: readonly string[];
  decode: (text: string) => unknown;
  encode: (value: unknown) => string;
}

interface ShellOptions {
  cwd?: string | URL;
  env?: Readonly<Record<string, string | undefined>>;
  clearEnv?: boolean;
  builtins?: readonly Builtin[];
  types?: readonly DataType[];
  portable?: boolean;
}

interface Shell extends AsyncDisposable {
  cwd: string;
  run: (code: string, options?: RunOptions) => Promise<RunResult>;
  $: Template;
  close: () => Promise<void>;
}

interface Place {
  file: string;
  line: number;
  column: number;
}

interface Failure extends RunResult, ErrorOptions {
  place: Place;
}

interface SyntaxNode {
  kind: string;
  start: number;
  end: number;
  value?: string;
  children: readonly SyntaxNode[];
}

interface ParseResult {
  tree: SyntaxNode;
  errors: readonly { message: string; place: Place }[];
}

today satisfies {
  $: Template;
  Shell: new (options?: ShellOptions) => Shell;
  PipelineError: new (message: string, details: Failure) => Error & Failure;
  parse: (code: string, file?: string) => ParseResult;
};

/** Gives the members that a type has lost. Comparing types would miss those that are optional. */
type Lost<Released, Today> = Exclude<keyof Released, keyof Today>;

export const lost = (
  member:
    | Lost<RunOptions, today.RunOptions>
    | Lost<RunResult, today.RunResult>
    | Lost<Pipeline, today.Pipeline>
    | Lost<BuiltinCall, today.BuiltinCall>
    | Lost<Builtin, today.Builtin>
    | Lost<DataType, today.DataType>
    | Lost<ShellOptions, today.ShellOptions>
    | Lost<Place, today.Place>
    | Lost<SyntaxNode, today.SyntaxNode>
    | Lost<ParseResult, today.ParseResult>,
): never => member;
