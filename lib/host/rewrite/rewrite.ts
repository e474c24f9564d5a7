import { attempt, type Awaitable } from "../../data/awaitable.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { fileError, tryTo } from "../errors.ts";
import type { Place } from "../files/scratch.ts";
import { type FileSystem, flush, flushSync, type OpenFile, unlessAbsent } from "../files/system.ts";
import { delay } from "../timer.ts";
import { copyBack } from "./copy.ts";
import { Draft } from "./draft.ts";
import { isUnchanged } from "./identity.ts";
import { openLocked } from "./lock.ts";
import { StandIn } from "./stand_in.ts";
import * as target from "./target.ts";
import { watchWriters, type WriterWatch } from "./writers.ts";

/** What to rewrite, and how. */
export interface RewriteRequest {
  readonly files: FileSystem;
  /** For the temporary file, when the target's own folder cannot be written. */
  readonly place: Place;
  readonly path: string;
  /** The file as the user spelled it, for errors. */
  readonly name: string;
  /** The file as it was before anything read it; absent if there was none. */
  readonly before?: Deno.FileInfo;
  /** Keeps the old content, with `.bak` after the name. */
  readonly backup?: boolean;
  /** Called if another writer has changed the file. It throws to leave that change alone. */
  readonly onConflict: () => void;
  readonly signal?: AbortSignal;
}

/** How long a writer that opened the file in the instant of its renaming is given to finish. */
const LATE_WRITER_MS = 500;
const POLL_MS = 5;
/** What any new file is created with. The system takes the umask from it. */
const USUAL_MODE = 0o666;
const READ_WRITE = { read: true, write: true };

/**
 * Replaces the content of a regular file, all or nothing. Every failure is a `ShellError` that
 * says what became of the file. Call `close` in the end, whatever happened.
 */
export class Rewrite {
  readonly #request: RewriteRequest;
  readonly #files: FileSystem;
  readonly #draft: Draft;
  /** The request's path, with its links followed. */
  #path: string;
  #isBeside = true;
  /** What the file holds. While it is `mixed`, the draft is the only whole copy. */
  #content: "old" | "mixed" | "new" = "old";
  #standIn?: StandIn;
  #cleanups: (() => void)[] = [];
  /** An interrupt removes the draft at once, for the shell may not wait for the earlier stages. */
  readonly #giveUp = (): void => this.close();

  constructor(request: RewriteRequest) {
    this.#request = request;
    this.#files = request.files;
    this.#draft = new Draft(request.files, () => this.#standIn = this.#createStandIn());
    this.#path = request.path;
    request.signal?.addEventListener("abort", this.#giveUp);
  }

  /** Adds to the new content. Await the result before writing again. */
  write(bytes: Uint8Array): Awaitable<void> {
    return attempt(() => this.#draft.write(bytes), (error) => this.#fail(error));
  }

  /** Puts the new content in the file. */
  commit(): Promise<void> {
    return this.#commit().catch((error) => this.#fail(error));
  }

  /** Closes everything and removes the temporary file, unless it is needed. Safe to repeat. */
  close(): void {
    this.#request.signal?.removeEventListener("abort", this.#giveUp);
    for (const cleanup of this.#cleanups.splice(0).reverse()) tryTo(cleanup);
    if (this.#content !== "mixed") this.#standIn?.discard();
  }

  #createStandIn(): StandIn {
    const { before, place, signal } = this.#request;
    signal?.throwIfAborted();
    this.#path = target.followLinks(this.#files, this.#path);
    const info = this.#stat(this.#path);
    if (info !== undefined) target.checkWritable(this.#files, this.#path, info);
    const isNew = before === undefined && info === undefined;
    try {
      return StandIn.beside(this.#files, this.#path, isNew ? USUAL_MODE : undefined);
    } catch (error) {
      const isPseudoFile = error instanceof Deno.errors.NotFound;
      if (info === undefined || !(target.isRefusal(error) || isPseudoFile)) throw error;
      this.#isBeside = false;
      return StandIn.elsewhere(this.#files, place);
    }
  }

  async #commit(): Promise<void> {
    const draft = await this.#draft.finish();
    const old = this.#stat(this.#path);
    const canRename = old === undefined || this.#makeLike(draft, old);
    await flush(draft.file);
    const held = old && await this.#openInTurn({ read: true });
    this.#request.signal?.throwIfAborted();
    this.#request.signal?.removeEventListener("abort", this.#giveUp);
    if (held !== undefined && this.#request.backup) this.#backUp(held);
    draft.close();
    if (canRename && await this.#rename(draft, held)) return;
    tryTo(() => held?.close());
    await this.#copyBack(draft);
  }

  /** Makes the draft just like the old file but for its content, and says whether it could. */
  #makeLike(draft: StandIn, old: Deno.FileInfo): boolean {
    const hasOtherNames = (old.nlink ?? 1) > 1;
    return this.#isBeside && !hasOtherNames && target.makeLike(this.#files, draft, this.#path, old);
  }

  /** Opens the old file until `close`, with a lock that keeps another shell's rewrite out. */
  async #openInTurn(options: Deno.OpenOptions): Promise<OpenFile> {
    const file = await openLocked(this.#files, this.#path, options);
    this.#cleanups.push(() => file.close());
    return file;
  }

  #backUp(held: OpenFile): void {
    const { path, name } = this.#request;
    // A write that is going to be refused must not cost the earlier backup.
    this.#checkUnchanged();
    try {
      target.saveCopy(this.#files, held, this.#path, `${path}.bak`);
    } catch (error) {
      throw fileError("write", `${name}.bak`, error, { note: `${name} was left as it was` });
    }
  }

  /** Renames the draft over the file, unless that would cut a writer off or is not allowed. */
  async #rename(draft: StandIn, held?: OpenFile): Promise<boolean> {
    const writers = held && this.#watch(held, draft);
    if (writers?.found()) return false;
    // Windows refuses to replace a file that is open, so there no writer can be cut off.
    const isWindows = this.#files.platform === "windows";
    if (isWindows) held?.close();
    const last = this.#checkUnchanged();
    try {
      this.#files.renameSync(draft.path, this.#path);
    } catch (error) {
      if (held !== undefined && target.isRefusal(error)) return false;
      throw error;
    }
    this.#content = "new";
    if (held !== undefined && !isWindows) await this.#rescueLateChange(held, last, writers);
    return true;
  }

  #watch(held: OpenFile, draft: StandIn): WriterWatch | undefined {
    if (this.#files.platform !== "linux") return undefined;
    const writers = watchWriters(
      target.libcFor(this.#files),
      this.#path,
      held.statSync(),
      draft.path,
    );
    this.#cleanups.push(() => writers.close());
    return writers;
  }

  /** No system can check and rename in one step, so a writer may have come between the two. */
  async #rescueLateChange(
    held: OpenFile,
    last?: Deno.FileInfo,
    writers?: WriterWatch,
  ): Promise<void> {
    let isHeld = writers?.found();
    for (let waited = 0; isHeld && waited < LATE_WRITER_MS; waited += POLL_MS) {
      await delay(POLL_MS);
      isHeld = writers?.found();
    }
    if (!isHeld && isUnchanged(last, held.statSync())) return;
    const rescued = `${this.#path}.conflict-${Date.now()}`;
    target.saveCopy(this.#files, held, this.#path, rescued);
    const { name } = this.#request;
    throw new ShellError(`something else wrote to \`${name}\` just as it was replaced`, {
      note: `${name} has the new content; the old content, with that change, is in ${rescued}`,
    });
  }

  async #copyBack(draft: StandIn): Promise<void> {
    draft.preserve();
    const from = this.#files.openSync(draft.path, READ_WRITE);
    this.#cleanups.push(() => from.close());
    // Its name is new, and has to outlast a power cut as well.
    flushSync(from);
    const to = await this.#openInTurn(READ_WRITE);
    const size = this.#checkUnchanged()?.size ?? 0;
    copyBack(from, to, size, () => this.#content = "mixed");
    to.close();
    this.#content = "new";
  }

  #checkUnchanged(): Deno.FileInfo | undefined {
    const now = this.#stat(this.#request.path);
    if (!isUnchanged(this.#request.before, now)) this.#request.onConflict();
    return now;
  }

  #stat(path: string): Deno.FileInfo | undefined {
    return unlessAbsent(() => this.#files.statSync(path));
  }

  #fail(error: unknown): never {
    const { name, before, signal } = this.#request;
    if (this.#content === "old") signal?.throwIfAborted();
    if (error instanceof ShellError && error.note !== undefined) throw error;
    const note = {
      old: untouchedNote(name, before),
      mixed: `${name} may be partly written; the whole new content is in ` +
        this.#standIn?.path,
      new: `${name} has the new content`,
    }[this.#content];
    throw fileError("write", name, error, { note });
  }
}

/** Tells the user that a write that failed has done nothing. */
export function untouchedNote(name: string, before?: Deno.FileInfo): string {
  return before === undefined ? `${name} was not written` : `${name} was left as it was`;
}
