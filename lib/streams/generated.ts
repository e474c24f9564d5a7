import type { Input } from "./io.ts";
import { pullInput } from "./read.ts";

/** An input that reads what a generator yields. Cancelling it runs the generator's `finally`. */
export function generatedInput(
  chunks: AsyncGenerator<Uint8Array>,
  options: { type?: string; origin?: string } = {},
): Input {
  return pullInput(async () => (await chunks.next()).value ?? null, {
    ...options,
    // What goes wrong from here on has no reader left to tell.
    cancel: () => void chunks.return(undefined).catch(() => {}),
  });
}
