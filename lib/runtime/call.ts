import type { Awaitable } from "../data/awaitable.ts";
import { type ErrorDetails, ShellError } from "../diagnostics/error.ts";
import type { Location } from "../diagnostics/source.ts";
import { Verdict } from "../streams/capture.ts";
import type { Input, Output } from "../streams/io.ts";
import type { Command } from "../syntax/ast.ts";
import type { Block } from "./block.ts";
import type { Origin, Parameters } from "./compile/parameters.ts";
import type { Role, Site } from "./compile/site.ts";
import { type FlagPlacement, Flags } from "./flags.ts";
import type { Frame } from "./frame.ts";
import type { Interpreter } from "./interpreter.ts";
import type { Upstream } from "./schedule/upstream.ts";
import type { Target } from "./target.ts";
import { TemplateBlocks } from "./template_blocks.ts";

/** A command as it is written, which every run of it shares. */
export interface CallSite {
  readonly location: Location;
  readonly node: Command;
  /** The site of the code around the command. */
  readonly site: Site;
  readonly role: Role;
  /** Compiles text that was not written as a block, but that the command runs as one. */
  blockFrom(text: string): Block;
}

/** One run of one command: what a builtin is given. */
export class Call {
  readonly params: readonly string[];
  /** Where each of `params` was written. */
  readonly origins: readonly (Origin | undefined)[];

  constructor(
    readonly written: CallSite,
    readonly target: Target,
    { params, origins }: Parameters,
    readonly frame: Frame,
    /** Something is piped into it. */
    readonly isMethod: boolean,
  ) {
    const { prefix } = target;
    this.params = prefix.length === 0 ? params : [...prefix, ...params];
    this.origins = prefix.length === 0 ? origins : [...prefix.map(() => undefined), ...origins];
  }

  /** The name that it was called by, after aliases. */
  get name(): string {
    return this.target.name;
  }

  /** It was called in its bang form, as in `!match`. */
  get negated(): boolean {
    return this.target.name[0] === "!";
  }

  get shell(): Interpreter {
    return this.frame.shell;
  }

  get location(): Location {
    return this.written.location;
  }

  /** What is piped into it. If nothing is, asking is a usage error. */
  get stdin(): Input {
    if (!this.isMethod) throw this.usageError(`\`${this.name}\` needs input from a pipe`);
    return this.frame.stdin;
  }

  get stdout(): Output {
    return this.frame.stdout;
  }

  get stderr(): Output {
    return this.frame.stderr;
  }

  /** The stages that feed `stdin`. */
  get upstream(): Upstream | undefined {
    return this.isMethod ? this.frame.upstream : undefined;
  }

  /** Aborts when the job is interrupted. Its reason is an `Unwind`: throw it as it is. */
  get signal(): AbortSignal {
    return this.frame.job.signal;
  }

  /** Call on each turn of a long loop, and await the result: it lets signals and timers in. */
  pace(): Awaitable<void> {
    return this.frame.job.pace();
  }

  /** Writes text of a type to stdout. */
  print(text: string, type: string = "str"): Awaitable<void> {
    this.frame.stdout.setType(type);
    return this.frame.stdout.write(text);
  }

  /** Gives the status for a yes or a no. Only a condition, which needs output, is told in words. */
  answer(holds: boolean): number {
    const { stdout } = this.frame;
    if (stdout instanceof Verdict) stdout.write(`${holds}`);
    else if (!this.written.role.isLast) stdout.setType("bool");
    return holds ? 0 : 1;
  }

  /** Sorts the parameters by the flags that the builtin declares. */
  flags(placement: FlagPlacement = "anywhere"): Flags {
    return new Flags(this, this.target.builtin?.flags ?? {}, placement);
  }

  /** The flags of a builtin that takes nothing else. */
  onlyFlags(): Flags {
    const flags = this.flags();
    if (flags.rest.length === 0) return flags;
    throw this.usageError(`\`${this.name}\` takes only flags`, flags.positions[0]);
  }

  /** A parameter that must be there; `what` names it in the error, as in "a file name". */
  required(index: number, what: string): string {
    if (index >= this.params.length) throw this.usageError(`\`${this.name}\` needs ${what}`);
    return this.params[index];
  }

  /** A parameter that must be a whole number. */
  integer(index: number, what: string): number {
    const text = this.required(index, what);
    if (/^\s*[+-]?\d+\s*$/.test(text)) return Number(text);
    throw this.error(`${what} must be a whole number, not \`${text}\``, { param: index });
  }

  /** Fails if there are more than `count` parameters. */
  atMost(count: number): void {
    if (this.params.length <= count) return;
    throw this.usageError(`\`${this.name}\` was given too many parameters`, count);
  }

  /** Whether a parameter was written as `{ .. }`. A value that looks like a block is not one. */
  isBlock(index: number): boolean {
    return this.origins[index]?.block !== undefined;
  }

  /** A parameter as code: a block as written, or one that was handed on in a variable. */
  block(index: number): Block {
    const origin = this.origins[index];
    if (origin?.block !== undefined) return origin.block;
    const text = this.required(index, "a block of code").trim();
    if (this.isData(index) || !text.startsWith("{") || !text.endsWith("}")) {
      throw this.usageError(`\`${this.name}\` needs a block of code here`, index);
    }
    return this.blockFrom(text);
  }

  /** Text in braces as code. If it is that of a template's block, its values stay data. */
  blockFrom(text: string): Block {
    return this.shell.state(TemplateBlocks).find(text) ?? this.written.blockFrom(text);
  }

  /** A parameter that is to be read as code, or as a document that holds code. */
  code(index: number, what: string): string {
    const text = this.required(index, what);
    if (!this.isData(index)) return text;
    throw this.error(`${what} may hold code, so no value can be interpolated into it`, {
      param: index,
    });
  }

  /** Whether a parameter holds a value of a `$` template, or is one that was handed on. */
  isData(index: number): boolean {
    const { holes = [] } = this.location.source;
    return this.origins[index]?.isData || holes.flat().includes(this.params[index]);
  }

  /** Runs another command in this one's place, with the parameters from `from` on. */
  forward(target: Target, from: number): Awaitable<number | void> {
    const parameters = { params: this.params.slice(from), origins: this.origins.slice(from) };
    return target.run(new Call(this.written, target, parameters, this.frame, this.isMethod));
  }

  /** Tells a waiting write further down the pipe that its input is not whole. */
  failWrites(status: number, problem?: string): void {
    this.frame.trace?.fail({ name: this.name, status, location: this.location, problem });
  }

  /** An error that points at the command or, with `param`, at one of its parameters. */
  error(message: string, details: ErrorDetails & { param?: number } = {}): ShellError {
    const span = details.param === undefined ? undefined : this.origins[details.param]?.word;
    const location = span === undefined ? this.location : { source: this.location.source, span };
    return new ShellError(message, { location, ...details });
  }

  /** An error whose hint is the builtin's usage. */
  usageError(message: string, param?: number): ShellError {
    const usage = this.target.builtin?.usage;
    return this.error(message, { param, hint: usage && `usage: ${[usage].flat().join("  or  ")}` });
  }
}
