import type { Datum } from "../data/datum.ts";
import type { Value } from "../data/value.ts";
import type { ShellFunction } from "./function.ts";
import type { RunMode } from "./schedule/mode.ts";
import type { Setting } from "./settings/config.ts";

/** A script or sourced file, with what is private to it. */
export class Module {
  /** The variables under `$MOD`. */
  readonly variables = new Map<string, Datum>();
  readonly privates = new Map<string, ShellFunction>();
  /** The scheduler that its functions start with. */
  mode: RunMode = "normal";

  /** `name` is `package/module`. */
  constructor(readonly name: string) {}
}

/** One call of a function, or a script: its parameters, local variables and settings. */
export class Scope {
  /** Settings changed here, which end with the scope. A top-level scope changes the shell's. */
  settings: Map<Setting, Value> | undefined = undefined;
  isTopLevel = false;
  isMethod = false;
  /** The boolean that the last pipeline gave, and kept quiet about for `&&` or `||`. */
  unspoken: boolean | undefined = undefined;
  /** Tells it from the shell's other scopes. */
  id = 0;

  constructor(
    readonly module: Module,
    /** `$0`. */
    readonly name: string,
    readonly params: readonly string[],
    readonly variables: Map<string, Datum> = new Map(),
  ) {}

  /** A scope with the same parameters and settings, and other variables or another module. */
  derive({ module = this.module, variables = this.variables }: Partial<Scope>): Scope {
    const scope = new Scope(module, this.name, this.params, variables);
    scope.settings = this.settings && new Map(this.settings);
    scope.isTopLevel = this.isTopLevel;
    scope.isMethod = this.isMethod;
    scope.id = this.id;
    return scope;
  }
}
