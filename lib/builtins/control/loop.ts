import type { Awaitable } from "../../data/awaitable.ts";
import { GENERIC } from "../../data/codec.ts";
import type { Value } from "../../data/value.ts";
import type { Block } from "../../runtime/block.ts";
import type { Call } from "../../runtime/call.ts";
import type { Frame } from "../../runtime/frame.ts";
import { isStrict } from "../../runtime/schedule/mode.ts";
import { Jump } from "../../runtime/unwind.ts";

/** A loop's `$.`, which is made only on the turns that look at it. */
class Meta {
  #turn = 0;
  #value: Value | undefined = undefined;

  advance(): void {
    this.#turn++;
    this.#value = undefined;
  }

  get value(): Value {
    return this.#value ??= { i: this.#turn };
  }

  set value(value: Value) {
    this.#value = value;
  }
}

/** What every loop does on each turn: count it, run the body, and see to `continue`. */
export class Loop {
  /** The frame that the body runs in, with meta values of its own. */
  readonly frame: Frame;
  /** Not 0 once a turn has failed under a strict scheduler, which ends the loop. */
  status = 0;
  readonly #name: string;
  readonly #meta = new Meta();

  constructor(call: Call) {
    this.frame = call.frame.fork();
    this.frame.meta = this.#meta;
    this.#name = call.negated ? call.name.slice(1) : call.name;
  }

  /** Only a pipe of its own is typed, so that a function may still write any type after its loop. */
  static pipeAsGeneric({ written, stdout }: Call): void {
    if (!written.role.isLast) stdout.setType(GENERIC);
  }

  /** Starts the next turn, which `$.i` counts from 1. */
  advance(): void {
    this.#meta.advance();
  }

  /** Runs the body once. There is a promise only if it had to wait. */
  turn(body: Block, frame: Frame = this.frame): Awaitable<void> {
    try {
      const status = body.run(frame);
      if (typeof status === "number") return this.#end(status);
      return status.then((status) => this.#end(status), (thrown) => this.resume(thrown));
    } catch (thrown) {
      return this.resume(thrown);
    }
  }

  /** Goes on after this loop's `continue`, and throws anything else on. */
  resume(thrown: unknown): Awaitable<void> {
    const isMine = thrown instanceof Jump && thrown.kind === "continue" &&
      thrown.target.replace(/^!/, "") === this.#name;
    if (!isMine) throw thrown;
    return this.#end(0);
  }

  #end(status: number): Awaitable<void> {
    if (status !== 0 && isStrict(this.frame.mode)) this.status = status;
    return this.frame.job.pace();
  }
}
