import type { Awaitable } from "../../data/awaitable.ts";
import { encodeText } from "../../data/text.ts";
import { fileError, tryTo } from "../../host/errors.ts";
import { createTemporary, placeOf } from "../../host/files/scratch.ts";
import { statIfAny, writeAllSync } from "../../host/files/system.ts";
import { delay } from "../../host/timer.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";

const POLL_MS = 20;

/** The lock files of one shell, which go when it does. */
class Locks {
  readonly #removals = new Map<string, () => void>();
  #prefix?: string;

  pathOf({ shell }: Call, name: string): string {
    const { files } = shell;
    if (this.#prefix === undefined) {
      const { path, file } = createTemporary(placeOf(shell), files);
      file.close();
      files.removeSync(path);
      this.#prefix = path;
    }
    const safeName = name.replace(/[^\w.-]/g, (unit) => `%${unit.charCodeAt(0).toString(16)}%`);
    const path = `${this.#prefix}-${safeName}.lockfile`;
    this.#removals.set(path, () => files.removeSync(path));
    return path;
  }

  dispose(): void {
    for (const remove of this.#removals.values()) tryTo(remove);
  }
}

const ACTIONS: Readonly<Record<string, (call: Call, path: string) => Awaitable<void>>> = {
  lock(call, path): void {
    try {
      const file = call.shell.files.openSync(path, { write: true, createNew: true });
      tryTo(() => writeAllSync(file, encodeText(`${Deno.pid}\n`)));
      file.close();
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw fileError("write", path, error);
      throw call.error(`\`${call.params[1]}\` is already locked`, { param: 1 });
    }
  },
  unlock(call, path): void {
    if (tryTo(() => call.shell.files.removeSync(path))) return;
    throw call.error(`\`${call.params[1]}\` is not locked`, { param: 1 });
  },
  async wait(call, path): Promise<void> {
    while (statIfAny(call.shell.files, path) !== undefined) await delay(POLL_MS, call.signal);
  },
  path: (call, path) => call.print(path),
};

export const lockfile: Builtin = builtin({
  name: "lockfile",
  summary: "Make, remove or wait for a lock file, so that jobs can take turns",
  usage: "lockfile lock|unlock|wait|path NAME",
  description: "Locking a name that is locked fails. The locks belong to one shell, and go when " +
    "it ends; a program can use one through its `path`.",
  output: "str",
  examples: [{
    code: "lockfile lock job; bg { out working; lockfile unlock job }; lockfile wait job; out done",
    stdout: "working\ndone\n",
  }],
  run(call): Awaitable<void> {
    const action = call.required(0, "`lock`, `unlock`, `wait` or `path`");
    if (!Object.hasOwn(ACTIONS, action)) {
      throw call.usageError(`\`lockfile\` cannot \`${action}\``, 0);
    }
    call.atMost(2);
    return ACTIONS[action](call, call.shell.state(Locks).pathOf(call, call.required(1, "a name")));
  },
});
