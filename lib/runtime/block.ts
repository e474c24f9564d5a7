import { andThen, type Awaitable } from "../data/awaitable.ts";
import { isTruthy } from "../data/coerce.ts";
import { type Diagnostic, ShellError } from "../diagnostics/error.ts";
import type { Location, Source, Span } from "../diagnostics/source.ts";
import { Capture } from "../streams/capture.ts";
import type { Script } from "../syntax/ast.ts";
import { parse, parseBlock } from "../syntax/parse.ts";
import { compileCondition } from "./compile/condition.ts";
import type { Evaluate, Site } from "./compile/site.ts";
import type { Frame } from "./frame.ts";
import { compileScript } from "./schedule/sequence.ts";

/** What a block wrote and how it ended. */
export interface Captured {
  readonly status: number;
  readonly output: Capture;
}

/** Code that can be run. It is parsed and compiled on first use, once. */
export class Block {
  #script?: Script;
  #run?: Evaluate<number>;
  #test?: Evaluate<boolean>;

  /** Without `script`, `span` holds the code and its braces. */
  constructor(readonly site: Site, readonly span: Span, script?: Script) {
    this.#script = script;
  }

  /** A whole script. A syntax error in it is thrown now. */
  static ofSource(source: Source): Block {
    const script = checked(parse(source));
    return new Block({ source, enclosing: [] }, script, script);
  }

  /** A text that, but for white space, starts and ends with a brace. */
  static ofText(source: Source, enclosing: readonly string[] = []): Block {
    const span = { start: source.text.indexOf("{"), end: source.text.trimEnd().length };
    return new Block({ source, enclosing }, span);
  }

  get location(): Location {
    return { source: this.site.source, span: this.span };
  }

  get text(): string {
    return this.site.source.text.slice(this.span.start, this.span.end);
  }

  get script(): Script {
    return this.#script ??= checked(parseBlock(this.site.source, this.span));
  }

  /** Runs it in a frame, which no other code may be running in at the same time. */
  run(frame: Frame): Awaitable<number> {
    return (this.#run ??= compileScript(this.script, this.site))(frame);
  }

  /** Runs it and gathers what it writes. */
  capture(frame: Frame): Awaitable<Captured> {
    const inner = frame.fork();
    const output = inner.stdout = new Capture();
    return andThen(this.run(inner), (status) => ({ status, output }));
  }

  /** Runs it as a condition, in silence: it holds if it succeeds and writes something true. */
  test(frame: Frame): Awaitable<boolean> {
    return (this.#test ??= compileCondition(this))(frame);
  }
}

/** Whether a command's status and output amount to "true". A negative status is a yes. */
export function holds(status: number, output: string): boolean {
  return status < 0 || status === 0 && isTruthy(output);
}

function checked(parsed: { script: Script; diagnostics: readonly Diagnostic[] }): Script {
  const error = parsed.diagnostics.find(({ severity }) => severity === "error");
  if (error !== undefined) throw new ShellError(error.message, error);
  return parsed.script;
}
