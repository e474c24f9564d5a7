/**
 * What runs inside a bundle. These functions get there by `toString`, so they may use nothing but
 * their parameters and the globals.
 */

type Load = (id: number | string) => Promise<unknown>;
type Code = (load: Load, ...imports: unknown[]) => Promise<unknown>;

/** A chunk's function, or where that is stored, followed by what it needs. */
type Entry = [Code | [start: number, end: number], ...(number | string)[]];

/** Gives the text of a stored chunk. */
type Read = (start: number, end: number) => string | Promise<string>;

/** Runs the first chunk, and each other when it is first needed. */
export function start(entries: Entry[], read: Read): void {
  const loaded = new Map<number | string, Promise<unknown>>();
  const load: Load = (id) => {
    if (!loaded.has(id)) loaded.set(id, typeof id === "string" ? import(id) : run(entries[id]));
    return loaded.get(id)!;
  };
  async function run([code, ...needs]: Entry): Promise<unknown> {
    const imports = Promise.all(needs.map(load));
    // deno-lint-ignore no-eval
    if (Array.isArray(code)) code = (0, eval)(`"use strict";(${await read(...code)})`) as Code;
    return code(load, ...await imports);
  }
  load(0);
}

/** Reads deflated base64 from the comment in a function, which nothing has had to parse. */
export function fromComment(holder: () => void): Read {
  return async (start, end) => {
    const text = holder.toString();
    const offset = text.indexOf("/*") + 2;
    const { readable, writable } = new DecompressionStream("deflate-raw");
    const writer = writable.getWriter();
    writer.write(Uint8Array.fromBase64(text.slice(offset + start, offset + end)));
    writer.close();
    const decoder = new TextDecoder();
    let code = "";
    for await (const bytes of readable) code += decoder.decode(bytes, { stream: true });
    return code;
  };
}

/** Reads from a file, which is opened now so that a later build may remove it. */
export function fromFile(path: string): Read {
  const file = Deno.openSync(path);
  return (start, end) => {
    const bytes = new Uint8Array(end - start);
    file.seekSync(start, Deno.SeekMode.Start);
    file.readSync(bytes);
    return new TextDecoder().decode(bytes);
  };
}
