import { ShellError } from "../../diagnostics/error.ts";
import { placeOf } from "../../host/files/scratch.ts";
import { statIfAny } from "../../host/files/system.ts";
import { Rewrite } from "../../host/rewrite/rewrite.ts";
import { type Builtin, builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { formatBytes, Progress } from "../../streams/progress.ts";
import { chunksOf } from "../../streams/read.ts";
import { type Download, download } from "./download.ts";
import { urlOf } from "./http_call.ts";

export const getfile: Builtin = builtin({
  name: "getfile",
  summary: "Download a URL, into a pipe or into the working folder",
  usage: ["getfile URL", "getfile URL -> COMMAND", "<stdin> -> getfile URL"],
  description: "Into a pipe, the body streams with the data type that the server gives. Alone, " +
    "it is saved under the last part of the URL, once it is whole. Piped input is sent as the " +
    "body of the request. See `config http` for the settings.",
  input: "any",
  examples: [{ code: "getfile <!null> ftp://host/f || out 'HTTP only'", stdout: "HTTP only\n" }],
  async run(call): Promise<void> {
    const address = call.required(0, "a URL");
    call.atMost(1);
    const name = fileNameOf(urlOf(call, address));
    const body = await download(call, address, call.isMethod ? call.stdin : undefined);
    try {
      if (call.stdout.pretty) await save(call, body, name);
      else await passOn(call, body, name);
    } finally {
      body.cancel();
    }
  },
});

/** The user's own URL gives the name. No redirect or header has a say, and it names no folder. */
function fileNameOf({ pathname, hostname }: URL): string {
  let name = pathname.split("/").findLast((part) => part !== "") ?? hostname;
  try {
    name = decodeURIComponent(name);
  } catch {
    // A stray percent sign is just part of the name.
  }
  return name.replace(/[\\/:\p{Cc}]/gu, "_").replace(/^\.+$/, "_");
}

async function passOn(call: Call, body: Download, name: string): Promise<void> {
  using progress = new Progress(call.stderr, name, body.size);
  call.stdout.setType(await body.type(), body.origin);
  for await (const chunk of chunksOf(body)) {
    progress.add(chunk.length);
    await call.stdout.write(chunk);
  }
}

async function save(call: Call, body: Download, name: string): Promise<void> {
  const { shell: { files }, signal } = call;
  const place = placeOf(call.shell);
  const path = call.shell.resolve(name);
  const before = statIfAny(files, path);
  if (before?.isFile === false) throw call.error(`\`${name}\` is there already, and is no file`);
  const onConflict = (): never => {
    throw new ShellError(`something else changed \`${name}\` during the download`, {
      note: `${name} was left with that change`,
    });
  };
  const rewrite = new Rewrite({ files, place, path, name, before, onConflict, signal });
  const progress = new Progress(call.stderr, name, body.size);
  try {
    for await (const chunk of chunksOf(body)) {
      progress.add(chunk.length);
      await rewrite.write(chunk);
    }
    await rewrite.commit();
  } finally {
    progress[Symbol.dispose]();
    rewrite.close();
  }
  await call.stderr.write(`saved ${formatBytes(progress.bytes)} as ${name}\n`);
}
