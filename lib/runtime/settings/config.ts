import type { Value } from "../../data/value.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { didYouMean } from "../../diagnostics/nearest.ts";
import type { Block } from "../block.ts";
import type { Module, Scope } from "../scope.ts";

/** One key of `config`. */
export interface Setting {
  readonly description: string;
  /** A data type. The value is held decoded for scalars and json, and otherwise as text. */
  readonly type: string;
  readonly default: Value;
  /** A change applies everywhere, not just in the function that makes it. */
  readonly global?: boolean;
  /** Values for completion to offer. */
  readonly options?: readonly string[];
  /** The table of the shell's data types that holds the value, if one does. */
  readonly table?: "extensions" | "mimeTypes";
  /** Code that `config` runs to read or store the value. */
  readonly dynamic?: { readonly read?: Block; readonly write?: Block; readonly module: Module };
}

/** The settings of one app, by key. */
export type Settings = Readonly<Record<string, Setting>>;

/** One shell's settings: which there are, and the values that hold outside functions. */
export class Config {
  readonly #apps: Map<string, Settings>;
  readonly #values = new Map<Setting, Value>();

  constructor(apps: Readonly<Record<string, Settings>>) {
    this.#apps = new Map(Object.entries(apps));
  }

  get apps(): ReadonlyMap<string, Settings> {
    return this.#apps;
  }

  define(app: string, key: string, setting: Setting): void {
    this.#apps.set(app, { ...this.#apps.get(app), [key]: setting });
  }

  find(app: string, key: string): Setting {
    const settings = this.#apps.get(app);
    if (settings !== undefined && Object.hasOwn(settings, key)) return settings[key];
    const hint = settings
      ? didYouMean(key, Object.keys(settings))
      : didYouMean(app, this.#apps.keys());
    throw new ShellError(`no setting \`${app} ${key}\``, { hint: hint ?? "`config` lists them" });
  }

  value(setting: Setting, scope?: Scope): Value {
    if (scope?.settings?.has(setting)) return scope.settings.get(setting)!;
    return this.#values.size > 0 && this.#values.has(setting)
      ? this.#values.get(setting)!
      : setting.default;
  }

  isSet(setting: Setting, scope?: Scope): boolean {
    return scope?.settings?.has(setting) || this.#values.has(setting);
  }

  /** Changes a setting for a scope or, without one, for the shell. */
  set(setting: Setting, value: Value, scope?: Scope): void {
    if (isShellWide(setting, scope)) this.#values.set(setting, value);
    else (scope!.settings ??= new Map()).set(setting, value);
  }

  reset(setting: Setting, scope?: Scope): void {
    if (isShellWide(setting, scope)) this.#values.delete(setting);
    else if (this.#values.has(setting)) this.set(setting, setting.default, scope);
    else scope!.settings?.delete(setting);
  }
}

function isShellWide(setting: Setting, scope?: Scope): boolean {
  return setting.global === true || scope === undefined || scope.isTopLevel;
}
