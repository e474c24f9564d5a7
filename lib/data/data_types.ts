import { ShellError } from "../diagnostics/error.ts";
import { didYouMean } from "../diagnostics/nearest.ts";
import type { Awaitable } from "./awaitable.ts";
import { type Codec, GENERIC } from "./codec.ts";
import { json } from "./codecs/json.ts";
import { bool, float, int, nothing, num } from "./codecs/scalars.ts";
import { ALIASES, EXTENSIONS, LOADERS, mimeTypes } from "./codecs/standard_types.ts";
import { str } from "./codecs/str.ts";

/** The files and downloads that a data type is chosen for. */
export interface Associations {
  /** File extensions, without the dot. */
  readonly extensions?: readonly string[];
  /** Media types such as `text/calendar`, or suffixes such as `+json`. */
  readonly mimeTypes?: readonly string[];
}

/** The data types of one shell. */
export class DataTypes {
  readonly #codecs = new Map<string, Codec>(
    [str, json, int, num, float, bool, nothing].map((codec) => [codec.name, codec]),
  );
  #extensions?: Map<string, string>;
  #mimeTypes?: Map<string, string>;

  /** The codec of a type. All but the commonest are loaded on first use. */
  get(name: string): Awaitable<Codec> {
    return this.#codecs.get(name) ?? this.#find(name);
  }

  #find(name: string): Awaitable<Codec> {
    const meant = ALIASES.get(name);
    if (meant !== undefined) return this.get(meant);
    const load = LOADERS.get(name);
    if (load === undefined) {
      const hint = didYouMean(name, this.names()) ?? `the types are ${this.names().join(", ")}`;
      throw new ShellError(`no data type named \`${name}\``, { hint });
    }
    return load().then((codec) => {
      if (!this.#codecs.has(name)) this.#codecs.set(name, codec);
      return this.#codecs.get(name)!;
    });
  }

  has(name: string): boolean {
    return this.#codecs.has(name) || LOADERS.has(name) || ALIASES.has(name);
  }

  /** Every name that `get` takes, in order. */
  names(): string[] {
    return [...new Set([...this.#codecs.keys(), ...LOADERS.keys(), ...ALIASES.keys()])].sort();
  }

  /** Adds a type, or replaces the one of that name. */
  register(codec: Codec, { extensions = [], mimeTypes = [] }: Associations = {}): void {
    this.#codecs.set(codec.name, codec);
    for (const extension of extensions) this.extensions.set(extension.toLowerCase(), codec.name);
    for (const mimeType of mimeTypes) this.mimeTypes.set(mimeType.toLowerCase(), codec.name);
  }

  /** The type for each lower-case file extension. It may be changed. */
  get extensions(): Map<string, string> {
    return this.#extensions ??= new Map(
      Object.entries(EXTENSIONS).flatMap(([type, list]) =>
        list.split(" ").map((extension) => [extension, type])
      ),
    );
  }

  /** The type for each lower-case media type. It may be changed. */
  get mimeTypes(): Map<string, string> {
    return this.#mimeTypes ??= mimeTypes();
  }

  /** The type of a file, by its extension in any case; that of `x.json.gz` is json. */
  forFile(path: string): string {
    const extension = /\.([^./\\]+)$/.exec(path.toLowerCase().replace(/\.(?:gz|bz2)$/, ""));
    return this.extensions.get(extension?.[1] ?? "") ?? GENERIC;
  }

  /** The type for the value of a `Content-Type` header. */
  forMimeType(contentType: string): string {
    const mimeType = contentType.split(";")[0].trim().toLowerCase();
    const suffix = /\+[^+]+$/.exec(mimeType)?.[0] ?? "";
    return this.mimeTypes.get(mimeType) ?? this.mimeTypes.get(suffix) ??
      (mimeType.startsWith("text/") ? "str" : GENERIC);
  }
}
