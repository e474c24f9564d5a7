import { andThen, type Awaitable } from "../data/awaitable.ts";
import type { Builtin, Catalogue } from "./builtin.ts";
import type { ShellFunction } from "./function.ts";
import type { Module } from "./scope.ts";
import { builtinTarget, functionTarget, programTarget, type Target } from "./target.ts";

/** The data types that a command takes and gives, for completion after `->`. */
export interface MethodTypes {
  readonly stdin?: string;
  readonly stdout?: string;
}

/** A map that tells its owner of every change. */
class WatchedMap<T> extends Map<string, T> {
  constructor(readonly onChange: () => void) {
    super();
  }

  override set(name: string, value: T): this {
    this.onChange();
    return super.set(name, value);
  }

  override delete(name: string): boolean {
    this.onChange();
    return super.delete(name);
  }
}

/** Everything that can be called by name in one shell. */
export class Commands {
  /** Goes up whenever a name may have changed its meaning, so that call sites can cache. */
  version = 0;
  readonly aliases: Map<string, readonly string[]> = new WatchedMap(() => this.version++);
  readonly functions: Map<string, ShellFunction> = new WatchedMap(() => this.version++);
  /** What `method define` has declared. */
  readonly methods = new Map<string, MethodTypes>();
  /** The modules that have private functions, by name. */
  readonly modules = new Map<string, Module>();
  readonly #catalogue: Catalogue;
  readonly #loaded: Map<string, Builtin> = new WatchedMap(() => this.version++);

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
  }

  /** Adds a builtin to this shell, or replaces the one of that name. */
  addBuiltin(builtin: Builtin): void {
    for (const name of [builtin.name, ...builtin.aliases ?? []]) this.#loaded.set(name, builtin);
  }

  /** Defines a private function or, without a definition, removes it. */
  setPrivate(module: Module, name: string, definition?: ShellFunction): void {
    if (definition === undefined) module.privates.delete(name);
    else module.privates.set(name, definition);
    this.modules.set(module.name, module);
    this.version++;
  }

  hasBuiltin(name: string): boolean {
    return this.#catalogue.has(name) || this.#loaded.has(name);
  }

  /** Every name of every builtin, in order. */
  builtinNames(): string[] {
    return [...new Set([...this.#catalogue.keys(), ...this.#loaded.keys()])].sort();
  }

  /** Every name that can be called from a module, but for programs. */
  names(module: Module): string[] {
    const defined = [module.privates, this.aliases, this.functions].flatMap((m) => [...m.keys()]);
    return [...new Set([...defined, ...this.builtinNames()])];
  }

  builtin(name: string): Awaitable<Builtin | undefined> {
    const load = this.#loaded.has(name) ? undefined : this.#catalogue.get(name);
    if (load === undefined) return this.#loaded.get(name);
    return andThen(load(), (builtin) => {
      if (!this.#loaded.has(name)) this.#loaded.set(name, builtin);
      return this.#loaded.get(name);
    });
  }

  /** Looks among private functions, aliases, functions and builtins; else it is a program. */
  resolve(name: string, module: Module): Awaitable<Target> {
    const alias = module.privates.has(name) ? undefined : this.aliases.get(name);
    // An alias is expanded once, so that `alias ls=ls -l` means the program.
    const [meant, ...prefix] = alias ?? [name];
    const definition = module.privates.get(meant) ?? this.functions.get(meant);
    if (definition !== undefined) return functionTarget(definition, prefix);
    return andThen(
      this.builtin(meant),
      (builtin) => builtin ? builtinTarget(builtin, meant, prefix) : programTarget(meant, prefix),
    );
  }
}
