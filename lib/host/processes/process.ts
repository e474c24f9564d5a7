/** Running programs: the interface that the posix and the portable back end both implement. */

import type { Descriptor, Input, Output } from "../../streams/io.ts";

/** What a program's stdin, stdout or stderr is joined to. */
export type Stdio = "null" | "piped" | Descriptor;

/** Everything needed to start a program. */
export interface SpawnRequest {
  /** The executable, as `findProgram` gave it. */
  readonly path: string;
  /** The name that the program is told it was called by. */
  readonly name: string;
  readonly args: readonly string[];
  readonly cwd: string;
  /** The whole environment; nothing is inherited from the host process. */
  readonly env: Readonly<Record<string, string>>;
  readonly stdin: Stdio;
  /** A piped stdin is also for later commands, so the child's `leftOver` will be called. */
  readonly isStdinShared?: boolean;
  readonly stdout: Stdio;
  readonly stderr: Stdio;
  /** Without it, or on the portable back end, the program stays in the shell's process group. */
  readonly placement?: Placement;
}

/** A program's place under job control. */
export interface Placement {
  /** The process group to join. A new one is made if there is none, or it has ended. */
  readonly group: number | undefined;
  /** The group is given this terminal. */
  readonly terminal: ControllingTerminal | undefined;
  /** Called whenever the program is stopped, as by Ctrl-Z. */
  onStop(signal: Deno.Signal): void;
}

/** The terminal of an interactive shell, which one process group owns at a time. */
export interface ControllingTerminal {
  readonly fd: number;
  /** Gives the terminal to a process group. */
  give(group: number): void;
  /** Takes it back for the shell. */
  reclaim(): void;
  /** Remembers its modes, such as echo. The function that is returned restores them. */
  saveModes(): () => void;
  /** Whether it echoes, edits lines and sends signals, as programs expect to find it. */
  isCooked(): boolean;
  /** Gives it back to whoever had it before the shell. */
  close(): void;
}

/** How a program ended. */
export interface Exit {
  /** Its exit code, or 128 plus the number of the signal that killed it. */
  readonly status: number;
  readonly signal?: Deno.Signal;
}

/** The writing end of a program's stdin. */
export interface ChildInput extends Output {
  /** Signals the end of input, and fails any write that is still waiting. Safe to repeat. */
  close(): void;
}

/** A running program. A stream is there if it was asked for as `"piped"`. */
export interface Child {
  readonly pid: number;
  /** Its process group, if that is not the shell's. */
  readonly group?: number;
  readonly stdin?: ChildInput;
  /** Once it has ended, reads what it left in a shared stdin. Only the posix back end can. */
  readonly leftOver?: () => Input;
  /** Closes by itself at its end, or on `cancel`. */
  readonly stdout?: Input;
  readonly stderr?: Input;
  readonly exit: Promise<Exit>;
  /** Does nothing once the program has ended. */
  kill(signal: Deno.Signal): void;
}

/** One end of an OS pipe. */
export interface PipeEnd extends Descriptor {
  /** Safe to repeat. */
  close(): void;
}

/** A way of running programs. */
export interface ProcessBackend {
  readonly name: "posix" | "portable";
  /** Throws a `ShellError` if the program cannot start. The caller closes its own descriptors. */
  spawn(request: SpawnRequest): Child;
  /** Waits for what is left over from programs that have ended. */
  settle?(): Promise<void>;
  /** Makes a pipe for two programs to share. Without it, the shell relays their bytes. */
  openPipe?(): { readonly read: PipeEnd; readonly write: PipeEnd };
  /** Makes the shell a process group that owns its terminal, if it has one. */
  takeTerminal?(): ControllingTerminal | undefined;
}
