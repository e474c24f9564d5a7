import { fileError, tryTo } from "../../host/errors.ts";
import { resolvePath, splitPath } from "../../host/files/paths.ts";
import { statIfAny } from "../../host/files/system.ts";
import type { EventType, Handler } from "./handler.ts";

/** Fires for each change to a file, or to what is directly in a folder, one after another. */
export const onFileSystemChange: EventType = {
  parse(interrupt, call): string {
    try {
      return call.shell.files.realPathSync(call.shell.resolve(interrupt));
    } catch (error) {
      throw fileError("watch", interrupt, error);
    }
  },
  watch(handler): () => void {
    try {
      return new Watch(handler).stop;
    } catch (error) {
      throw fileError("watch", handler.interrupt, error);
    }
  },
};

/** Deno does not tell a write from a change of mode, so what each file was like is kept. */
interface State {
  readonly content: string;
  readonly access: string;
}

class Watch {
  readonly #handler: Handler;
  readonly #isFolder: boolean;
  readonly #watcher: Deno.FsWatcher;
  readonly #states = new Map<string, State>();
  #firing: Promise<void> = Promise.resolve();
  #lastRemoved?: string;
  #isStopped = false;

  constructor(handler: Handler) {
    const { interrupt: path, shell } = handler;
    this.#handler = handler;
    this.#isFolder = statIfAny(shell.files, path)?.isDirectory === true;
    const names = this.#isFolder ? Array.from(Deno.readDirSync(path), ({ name }) => name) : [];
    for (const name of [path, ...names]) this.#look(resolvePath(path, name));
    // A file is watched through its folder, since saving it often puts another in its place.
    const folder = this.#isFolder ? path : splitPath(path).folder;
    this.#watcher = Deno.watchFs(folder, { recursive: false });
    this.#follow().catch(async (error) => {
      if (!this.#isStopped) await handler.report(fileError("watch", path, error));
    });
  }

  readonly stop = (): void => {
    this.#isStopped = true;
    tryTo(() => this.#watcher.close());
  };

  /** Never waits for the handler, as Deno may drop the changes that are not taken at once. */
  async #follow(): Promise<void> {
    for await (const { kind, paths } of this.#watcher) {
      const [Path] = paths;
      for (const Operation of this.#covers(Path) ? this.#operations(kind, paths) : []) {
        this.#firing = this.#firing.then(() =>
          this.#isStopped ? undefined : this.#handler.fire({ Path, Operation })
        );
      }
    }
  }

  /** All watchers share one source, and so hear of some changes that were meant for the others. */
  #covers(path: string = ""): boolean {
    const watched = this.#handler.interrupt;
    return path === watched ||
      this.#isFolder && resolvePath(watched, splitPath(path).name) === path;
  }

  #operations(kind: Deno.FsEvent["kind"], [path, newPath]: readonly string[]): string[] {
    // A rename comes as the removal of one name, the making of another, and then with both.
    if (newPath !== undefined) return kind === "rename" ? ["rename"] : [];
    if (!["create", "remove", "rename", "modify"].includes(kind)) return [];
    const before = this.#states.get(path);
    const now = this.#look(path);
    const isRemoval = kind === "remove" || kind === "rename" && now === undefined;
    // Each change to a file that has gone by the time that Deno hears of it comes as a removal.
    const isRepeat = isRemoval && path === this.#lastRemoved;
    this.#lastRemoved = isRemoval ? path : undefined;
    if (isRemoval) return isRepeat ? [] : ["remove"];
    if (kind !== "modify") return ["create"];
    if (before === undefined || now === undefined || before.access === now.access) return ["write"];
    return before.content === now.content ? ["chmod"] : ["write", "chmod"];
  }

  #look(path: string): State | undefined {
    const info = statIfAny(this.#handler.shell.files, path);
    if (info === undefined) return void this.#states.delete(path);
    const { mtime, size, mode, uid, gid } = info;
    const state = { content: `${mtime?.getTime()} ${size}`, access: `${mode} ${uid} ${gid}` };
    this.#states.set(path, state);
    return state;
  }
}
