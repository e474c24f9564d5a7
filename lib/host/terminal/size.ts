/** The size of a terminal, in cells. */
export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** The size of the process's terminal, if it has one. A serial line gives zeros. */
export function terminalSize(): Size | undefined {
  try {
    return Deno.consoleSize();
  } catch {
    return undefined;
  }
}
