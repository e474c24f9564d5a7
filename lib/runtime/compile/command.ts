import { andThen, type Awaitable } from "../../data/awaitable.ts";
import type { Location } from "../../diagnostics/source.ts";
import type { Command } from "../../syntax/ast.ts";
import { constantText } from "../../syntax/parts.ts";
import { Block } from "../block.ts";
import { Call, type CallSite } from "../call.ts";
import type { Frame } from "../frame.ts";
import type { Module } from "../scope.ts";
import type { Target } from "../target.ts";
import { runaway } from "../unwind.ts";
import { compileParameters, type Parameters, withBareNames } from "./parameters.ts";
import type { Evaluate, Role, Site } from "./site.ts";
import { compileText } from "./text.ts";

/** How deep blocks may nest, with no function between them, when they are made from text. */
const MAX_BLOCK_DEPTH = 500;

/** What a name meant when it was last looked up, and what that depended on. */
interface Resolution {
  readonly target: Target;
  readonly version: number;
  readonly module: Module;
  /** What the builtin's `prepare` made of the command. */
  prepared: Evaluate<number | void> | undefined;
}

/** A command as written, ready to be called. */
export class CompiledCommand implements CallSite {
  readonly location: Location;
  /** Its name, unless that is only known when it runs. */
  readonly name: string | undefined;
  readonly #inner: Site;
  #resolution?: Resolution;
  #parameters?: Evaluate<Parameters>;
  #parametersWithNames?: Evaluate<Parameters>;

  constructor(readonly node: Command, readonly site: Site, readonly role: Role) {
    this.location = { source: site.source, span: node };
    const name = this.name = constantText(node.name);
    const startsFunction = name === undefined || name === "function" || name === "private";
    this.#inner = { ...site, enclosing: startsFunction ? [] : [...site.enclosing, name] };
  }

  blockFrom(text: string): Block {
    if (this.#inner.enclosing.length > MAX_BLOCK_DEPTH) {
      const problem = `blocks that are held in values nest more than ${MAX_BLOCK_DEPTH} deep`;
      throw runaway(problem, this.location);
    }
    return Block.ofText({ name: "<block>", text }, this.#inner.enclosing);
  }

  resolve(frame: Frame): Awaitable<Target> {
    return this.#current(frame)?.target ?? this.#lookUp(frame);
  }

  #current({ shell: { commands }, scope }: Frame): Resolution | undefined {
    const last = this.#resolution;
    const holds = last !== undefined && last.version === commands.version &&
      last.module === scope.module;
    return holds ? last : undefined;
  }

  /** Runs it as a stage. Errors are thrown. */
  run(frame: Frame, isMethod: boolean): Awaitable<number | void> {
    const prepared = this.#current(frame)?.prepared;
    const isUnwatched = frame.shell.watcher === undefined && frame.job.guard === undefined;
    return prepared !== undefined && isUnwatched ? prepared(frame) : this.invoke(frame, isMethod);
  }

  #lookUp(frame: Frame): Awaitable<Target> {
    const { shell: { commands }, scope: { module } } = frame;
    if (this.name === undefined) {
      const name = compileText(this.node.name, this.site)(frame);
      return andThen(name, (name) => commands.resolve(name, module));
    }
    const { version } = commands;
    return andThen(commands.resolve(this.name, module), (target) => {
      this.#resolution = { target, version, module, prepared: undefined };
      return target;
    });
  }

  parameters(frame: Frame, takesNames: boolean | "first" = false): Awaitable<Parameters> {
    const words = this.node.parameters;
    const evaluate = takesNames
      ? this.#parametersWithNames ??= compileParameters(
        withBareNames(words, takesNames === "first"),
        this.site,
        this.#inner,
      )
      : this.#parameters ??= compileParameters(words, this.site, this.#inner);
    return evaluate(frame);
  }

  /** Calls it, with the parameters as written unless others are given. Errors are thrown. */
  invoke(frame: Frame, isMethod: boolean, given?: Parameters): Awaitable<number | void> {
    const target = this.resolve(frame);
    if (target instanceof Promise) return this.#expandLater(target, frame, isMethod, given);
    const parameters = given ?? this.parameters(frame, target.builtin?.takesNames);
    if (parameters instanceof Promise) {
      return this.#expandLater(target, frame, isMethod, parameters);
    }
    return this.#call(target, parameters, frame, isMethod);
  }

  async #expandLater(
    resolving: Awaitable<Target>,
    frame: Frame,
    isMethod: boolean,
    given?: Awaitable<Parameters>,
  ): Promise<number | void> {
    const target = resolving instanceof Promise ? await resolving : resolving;
    const parameters = await (given ?? this.parameters(frame, target.builtin?.takesNames));
    frame.job.check();
    return this.#call(target, parameters, frame, isMethod);
  }

  #call(
    target: Target,
    given: Parameters,
    frame: Frame,
    isMethod: boolean,
  ): Awaitable<number | void> {
    const call = new Call(this, target, given, frame, isMethod);
    frame.job.guard?.command(call);
    if (frame.trace !== undefined && !target.builtin?.opensNoFiles) {
      frame.trace.mention(call.params, frame.shell.cwd);
    }
    if (given.isFixed && !isMethod) this.#prepare(call);
    const { watcher } = frame.shell;
    return watcher === undefined ? target.run(call) : watcher(call, target.run.bind(target, call));
  }

  #prepare(call: Call): void {
    const { builtin } = call.target;
    if (builtin === undefined || !("prepare" in builtin)) return;
    if (this.#resolution?.target === call.target) {
      this.#resolution.prepared ??= builtin.prepare!(call);
    }
  }
}
