import { tryTo } from "../errors.ts";
import { listFolder } from "../files/glob.ts";
import { splitPath } from "../files/paths.ts";
import {
  createPrivate,
  createTemporary,
  type Place,
  PRIVATE_MODE,
  randomName,
  type Temporary,
} from "../files/scratch.ts";
import type { FileSystem, OpenFile } from "../files/system.ts";
import { isAllowed } from "../permissions.ts";
import { createNameless, type Nameless } from "./nameless.ts";
import { findWriting } from "./writers.ts";

/** Leaves room for the rest of a temporary name within 255 bytes. */
const MAX_STEM = 50;
/** Ends the name of a file that nobody needs once its shell has gone. */
const PART = ".part";
const PART_NAME = /^\..*\.whelk-[\da-f]{12}\.part$/s;
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

/** A temporary file that is to take the place of another. Where it can, it starts with no name. */
export class StandIn {
  readonly file: OpenFile;
  readonly #files: FileSystem;
  #path: string;
  #nameless?: Nameless;

  private constructor(files: FileSystem, { path, file }: Temporary, nameless?: Nameless) {
    this.#files = files;
    this.file = file;
    this.#path = path;
    this.#nameless = nameless;
  }

  /** Makes one in the folder of `path`, so that it can be renamed over it. */
  static beside(files: FileSystem, path: string, mode: number = PRIVATE_MODE): StandIn {
    const { folder, name } = splitPath(path, files.platform);
    const prefix = `${folder}.${[...name].slice(0, MAX_STEM).join("")}.whelk-`;
    const nameless = createNameless(files, folder || ".", mode);
    const temporary = nameless === undefined
      ? createPrivate(files, prefix, { mode, suffix: PART })
      : { path: randomName(prefix, PART), file: nameless.file };
    return new StandIn(files, temporary, nameless);
  }

  /** Makes one in the temporary folder. */
  static elsewhere(files: FileSystem, place: Place): StandIn {
    return new StandIn(files, createTemporary(place, files, PART));
  }

  /** Its name, which it is sure to have only after `close`. */
  get path(): string {
    return this.#path;
  }

  /** A path to it that someone who can write its folder cannot turn into a link. It must be open. */
  pinnedPath(): string {
    const info = this.file.statSync();
    if (this.#nameless !== undefined) return this.#nameless.path;
    return (this.#files.platform === "linux" ? findWriting("self", info) : undefined) ?? this.#path;
  }

  /** Closes the finished file, and gives it its name. */
  close(): void {
    this.file.close();
    this.#nameless?.link(this.#path);
    this.#nameless?.release();
    this.#nameless = undefined;
  }

  /** Tries to rename the closed file so that no sweep takes it: it is about to be the only copy. */
  preserve(): void {
    const lasting = this.#path.slice(0, -PART.length);
    if (tryTo(() => this.#files.renameSync(this.#path, lasting))) this.#path = lasting;
  }

  /** Closes and removes it, in whatever state it is. */
  discard(): void {
    tryTo(() => this.file.close());
    if (this.#nameless === undefined) tryTo(() => this.#files.removeSync(this.#path));
    else this.#nameless.release();
  }

  /** Where such files have names, removes those that killed shells left in its folder long ago. */
  sweepFolder(): void {
    const { folder } = splitPath(this.#path, this.#files.platform);
    if (this.#nameless !== undefined || !isAllowed({ name: "read", path: folder })) return;
    let names: string[] = [];
    tryTo(() => names = listFolder(folder).filter((name) => PART_NAME.test(name)));
    for (const name of names) tryTo(() => this.#removeIfAbandoned(folder + name));
  }

  #removeIfAbandoned(path: string): void {
    const { isFile, mtime } = this.#files.lstatSync(path);
    const age = Date.now() - (mtime?.getTime() ?? Infinity);
    if (isFile && age > ABANDONED_AFTER_MS) this.#files.removeSync(path);
  }
}
