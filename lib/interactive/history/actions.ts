/** The keys that bring back earlier commands. */

import type { EditBuffer } from "../editor/buffer.ts";
import type { Action, Actions } from "../editor/contracts.ts";
import type { Editor } from "../editor/editor.ts";
import { vertical } from "../editor/motions.ts";
import type { History } from "./history.ts";

/** A trip through the commands that hold `typed`; `steps` is how far back it has gone. */
interface Walk {
  readonly buffer: EditBuffer;
  readonly typed: string;
  steps: number;
  shown: string;
}

export function historyActions(history: History): Actions {
  let walk: Walk | undefined;
  let lastWord = { steps: 0, length: 0 };

  const step = (direction: -1 | 1): Action => async ({ buffer }) => {
    if (walk?.buffer !== buffer || walk.shown !== buffer.text) {
      walk = { buffer, typed: buffer.text, steps: 0, shown: buffer.text };
    }
    // A recalled command of several lines is passed over whole until the cursor moves into it.
    const isPassing = walk.steps > 0 && buffer.isAtEnd;
    const place = isPassing ? undefined : vertical(buffer.text, buffer.cursor, direction);
    if (place !== undefined) buffer.cursor = place;
    else await advance(history, walk, walk.steps - direction);
  };

  const recent = (steps: number): Promise<string | undefined> =>
    nthMatch(history, () => true, steps);

  const recallLast = async ({ buffer, lastAction }: Editor): Promise<void> => {
    const previous = lastAction === "RecallWordLast" ? lastWord : { steps: 0, length: 0 };
    const block = await recent(previous.steps + 1);
    lastWord = previous;
    if (block === undefined) return;
    const word = (await wordsOf(block)).at(-1) ?? "";
    buffer.replace(buffer.cursor - previous.length, buffer.cursor, word);
    lastWord = { steps: previous.steps + 1, length: word.length };
  };

  const recall = (index: number): Action => async ({ buffer }) =>
    buffer.insert((await wordsOf(await recent(1) ?? ""))[index] ?? "");

  return {
    ModePreviousLine: step(-1),
    ModeNextLine: step(1),
    ModeSearchHistory: async (editor) => (await import("./search.ts")).search(editor, history),
    RecallWordLast: recallLast,
    ...Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`RecallWord${n + 1}`, recall(n)])),
  };
}

async function wordsOf(block: string): Promise<string[]> {
  return (await import("./words.ts")).wordsOf(block);
}

async function advance(history: History, walk: Walk, steps: number): Promise<void> {
  if (steps < 0) return;
  const { typed } = walk;
  const isSimilar = (block: string): boolean => block !== typed && block.includes(typed);
  const block = steps === 0 ? typed : await nthMatch(history, isSimilar, steps);
  if (block === undefined) return;
  walk.steps = steps;
  walk.buffer.replaceAll(walk.shown = block);
}

/** Waits for the rest of the history only if what is in memory has no answer. */
async function nthMatch(
  history: History,
  test: (block: string) => boolean,
  n: number,
): Promise<string | undefined> {
  const find = (): string | undefined => history.find(test, n)[n - 1]?.block;
  return find() ?? await history.loaded.then(find);
}
