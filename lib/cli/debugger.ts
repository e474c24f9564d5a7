import { loadInspector } from "../deps.ts";
import { tryTo } from "../host/errors.ts";
import { isGranted } from "../host/permissions.ts";
import { onSignal } from "../host/signals.ts";
import { delay } from "../host/timer.ts";

/** Deno opens the port in its own time, at most a few turns of the event loop after the signal. */
const LOOKS = 100;
const LOOK_MILLISECONDS = 1;

/**
 * From 2.9.2, SIGUSR1 has Deno open a debugger on a local port, through which any user of the
 * machine could run code. Scripts use that signal, and no flag turns this off, so it is closed again.
 */
export function refuseDebugger(): void {
  if (Deno.build.os !== "windows") onSignal("SIGUSR1", closeDebugger);
}

async function closeDebugger(): Promise<void> {
  if (!isGranted({ name: "sys" })) return;
  const inspector = await loadInspector();
  for (let look = 0; look < LOOKS; look++) {
    await delay(LOOK_MILLISECONDS);
    // Deno 2.6 has the functions, which throw, but opens no debugger.
    tryTo(() => inspector.url() && inspector.close());
  }
}
