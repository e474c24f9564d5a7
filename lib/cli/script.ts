import { checkSize, MAX_DOCUMENT_LENGTH } from "../data/limits.ts";
import { decodeText } from "../data/text.ts";
import { ShellError } from "../diagnostics/error.ts";
import { fileSource, holeMarker, type Source } from "../diagnostics/source.ts";
import { fileError } from "../host/errors.ts";
import type { Input } from "../streams/io.ts";
import { readBytes, streamInput } from "../streams/read.ts";
import { type Options, USAGE_STATUS } from "./options.ts";

/** What shells give when the script to run is not there. */
const NO_SCRIPT_STATUS = 127;
/** The file name that stands for stdin. */
const STDIN = "-";

/** A script with its arguments. */
export interface Script {
  readonly source: Source;
  readonly args: readonly string[];
}

export function codeSource(text: string): Source {
  return { name: "<command line>", text };
}

/** The script that the command line asks for, if it asks for one. */
export async function chooseScript(
  { code, operands, switches }: Options,
  stdin: Input,
): Promise<Script | undefined> {
  if (code !== undefined) return { source: codeSource(code), args: operands };
  const [name, ...args] = operands;
  if (switches.has("execute")) {
    if (name === undefined) {
      throw new ShellError("`--execute` needs a command", { status: USAGE_STATUS });
    }
    const source = codeSource(`${holeMarker(0)} ${holeMarker(1)}`);
    return { source: { ...source, holes: [name, args] }, args: [] };
  }
  const wantsNone = switches.has("interactive") || switches.has("run-tests") || stdin.isTerminal;
  if (name === undefined && wantsNone) return undefined;
  return { source: await readScript(name ?? STDIN, stdin), args };
}

/** Reads a script. Bytes that are not UTF-8 are kept, unless a mark says that it is UTF-16. */
export async function readScript(name: string, stdin: Input): Promise<Source> {
  const bytes = name === STDIN ? await readBytes(stdin) : await readFile(name);
  const isUtf16 = bytes[0] >= 0xfe && bytes[1] >= 0xfe;
  const decode = isUtf16 ? (await import("../data/encoding.ts")).decodeInput : decodeText;
  return fileSource(name === STDIN ? "<stdin>" : name, decode(bytes));
}

async function readFile(name: string): Promise<Uint8Array> {
  try {
    const { isFile, size } = Deno.statSync(name);
    checkSize(size, MAX_DOCUMENT_LENGTH, "bytes", name);
    // A pipe or a device has no size to check, and may have no end.
    return isFile
      ? Deno.readFileSync(name)
      : await readBytes(streamInput(Deno.openSync(name).readable));
  } catch (error) {
    if (error instanceof ShellError) throw error;
    throw fileError("read", name, error, { status: NO_SCRIPT_STATUS });
  }
}
