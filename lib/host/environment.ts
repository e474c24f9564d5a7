import type { Platform } from "./files/paths.ts";

/** Environment variables. On Windows names ignore case, and keep the spelling first given. */
export class Environment extends Map<string, string> {
  /** Each name by its upper case, where case is ignored. */
  readonly #spellings?: Map<string, string>;
  #record?: Readonly<Record<string, string>>;

  constructor(
    entries: Iterable<readonly [string, string]> = [],
    platform: Platform = Deno.build.os,
  ) {
    super();
    if (platform === "windows") this.#spellings = new Map();
    for (const [name, value] of entries) this.set(name, value);
  }

  override get(name: string): string | undefined {
    return super.get(this.#spell(name));
  }

  override has(name: string): boolean {
    return super.has(this.#spell(name));
  }

  override set(name: string, value: string): this {
    const spelling = this.#spell(name);
    this.#spellings?.set(name.toUpperCase(), spelling);
    this.#record = undefined;
    return super.set(spelling, value);
  }

  override delete(name: string): boolean {
    const spelling = this.#spell(name);
    this.#spellings?.delete(name.toUpperCase());
    this.#record = undefined;
    return super.delete(spelling);
  }

  override clear(): void {
    this.#spellings?.clear();
    this.#record = undefined;
    super.clear();
  }

  /** The same frozen object until a variable changes, so that a back end can keep its encoding. */
  toRecord(): Readonly<Record<string, string>> {
    return this.#record ??= Object.freeze(Object.fromEntries(this));
  }

  #spell(name: string): string {
    return this.#spellings?.get(name.toUpperCase()) ?? name;
  }
}
