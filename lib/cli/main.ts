import { type StandardStreams, standardStreams } from "../host/stdio/streams.ts";
import { asShellError } from "../runtime/failure.ts";
import { BROKEN_PIPE_STATUS } from "../runtime/unwind.ts";
import { VERSION } from "../runtime/version.ts";
import { BrokenPipe } from "../streams/io.ts";
import { exactArguments } from "./arguments.ts";
import { HELP, type Options, parseOptions } from "./options.ts";
import { runShell } from "./session.ts";

/** Runs the `whelk` command, and gives its status. */
export async function main(args: readonly string[]): Promise<number> {
  const streams = standardStreams();
  try {
    const status = await dispatch(await parseOptions(exactArguments(args)), streams);
    await streams.stdout.flush();
    await streams.stderr.flush();
    return status;
  } catch (thrown) {
    if (thrown instanceof BrokenPipe) return BROKEN_PIPE_STATUS;
    const error = asShellError(thrown);
    const { renderDiagnostic } = await import("../diagnostics/render.ts");
    try {
      await streams.stderr.write(renderDiagnostic(error, { color: usesColour(streams) }));
      await streams.stderr.flush();
    } catch {
      // With stderr gone too, the status is all that can tell.
    }
    return error.status;
  }
}

function usesColour({ stderr }: StandardStreams): boolean {
  return stderr.isTerminal === true && !Deno.noColor;
}

async function dispatch(options: Options, streams: StandardStreams): Promise<number> {
  const { switches } = options;
  if (switches.has("help") || switches.has("version")) {
    await streams.stdout.write(switches.has("help") ? HELP : `whelk ${VERSION}\n`);
    return 0;
  }
  if (!switches.has("check")) return await runShell(options, streams);
  const { checkScripts } = await import("./check.ts");
  return await checkScripts(options, streams, usesColour(streams));
}
