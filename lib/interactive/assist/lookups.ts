import { type Manual, Programs } from "../../builtins/prompt/programs.ts";
import { denoFileSystem, statIfAny } from "../../host/files/system.ts";
import { findProgram } from "../../host/processes/find_program.ts";
import { after } from "../../host/timer.ts";
import type { Builtin } from "../../runtime/builtin.ts";
import type { Session } from "../session.ts";

/** A manual page is read only once its name has stood this long, not for each `g`, `gi`, `git`. */
const PAUSE_MILLISECONDS = 150;

/** Facts about commands that never keep a key waiting: a slow one arrives with a redraw. */
export class Lookups {
  readonly #session: Session;
  readonly #refresh: () => void;
  readonly #paths = new Map<string, string | undefined>();
  readonly #manuals = new Map<string, Manual | undefined>();
  #wanted?: { readonly page: string; readonly cancel: () => void };

  constructor(session: Session, refresh: () => void) {
    this.#session = session;
    this.#refresh = refresh;
  }

  reset(): void {
    this.#paths.clear();
    this.#manuals.clear();
    this.cancel();
  }

  /** Drops a look-up that has not started. */
  cancel(): void {
    this.#wanted?.cancel();
    this.#wanted = undefined;
  }

  exists(name: string): boolean {
    const { shell } = this.#session;
    const { aliases, functions } = shell.commands;
    return [aliases, functions, shell.module.privates].some((names) => names.has(name)) ||
      shell.commands.hasBuiltin(name) || this.pathOf(name) !== undefined ||
      this.#session.isOn("auto-cd") &&
        !!statIfAny(denoFileSystem, shell.resolve(name))?.isDirectory;
  }

  pathOf(program: string): string | undefined {
    if (this.#paths.has(program)) return this.#paths.get(program);
    try {
      this.#paths.set(program, findProgram(program, this.#session.shell));
    } catch {
      this.#paths.set(program, undefined);
    }
    return this.#paths.get(program);
  }

  builtin(name: string): Builtin | undefined {
    const builtin = this.#session.shell.commands.builtin(name);
    if (!(builtin instanceof Promise)) return builtin;
    builtin.then(this.#refresh, () => {});
    return undefined;
  }

  /** The first of some pages that there is, as far as they have been read. */
  manual(pages: readonly string[]): { page: string; manual: Manual } | undefined {
    const unread = pages.filter((page) => !this.#manuals.has(page));
    if (unread.length > 0 && unread[0] !== this.#wanted?.page) {
      this.cancel();
      const cancel = after(PAUSE_MILLISECONDS, () => unread.forEach((page) => this.#read(page)));
      this.#wanted = { page: unread[0], cancel };
    }
    const page = pages.find((page) => this.#manuals.get(page));
    return page === undefined ? undefined : { page, manual: this.#manuals.get(page)! };
  }

  async #read(page: string): Promise<void> {
    const manual = await this.#session.shell.state(Programs).manual(page).catch(() => undefined);
    this.#manuals.set(page, manual);
    this.#refresh();
  }
}
