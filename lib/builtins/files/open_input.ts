import type { Call } from "../../runtime/call.ts";
import type { Input } from "../../streams/io.ts";
import { retyped } from "../../streams/views.ts";
import { fileInput } from "./file_input.ts";

/** What a file or a URL holds. Cancel `input` when done. */
export interface OpenedInput {
  readonly input: Input;
  /** A file that holds just what `input` does, if there is one. */
  readonly path?: string;
}

/** Opens a file or a URL with its data type, and unpacks `.gz` and `.bz2`. */
export async function openInput(call: Call, name: string): Promise<OpenedInput> {
  const isUrl = /^https?:\/\//i.test(name);
  const stored = isUrl
    ? await (await import("../network/download.ts")).download(call, name)
    : fileInput(call, name);
  const format = /\.(gz|bz2)$/i.exec(isUrl ? new URL(name).pathname : name)?.[1].toLowerCase();
  if (format === undefined) {
    return { input: stored, path: isUrl ? undefined : call.shell.resolve(name) };
  }
  const { gunzip, bunzip2 } = await import("../../streams/compression.ts");
  return {
    input: retyped(format === "gz" ? gunzip(stored) : bunzip2(stored), await stored.type()),
  };
}
