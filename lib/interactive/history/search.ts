import type { HistoryEntry } from "../../host/user/history_file.ts";
import type { Editor } from "../editor/editor.ts";
import { Finder } from "../menu/finder.ts";
import type { Choice } from "../menu/menu.ts";
import type { History } from "./history.ts";

/** Nobody scrolls further; typing more finds the rest. */
const MAX_RESULTS = 500;
/** No screen is wider, and measuring all of a long paste would slow each key. */
const MAX_LABEL_LENGTH = 500;

/** Opens a search of the history, starting from what has been typed. */
export async function search(editor: Editor, history: History): Promise<void> {
  const finder = new Finder(editor, {
    title: "history",
    query: editor.buffer.text,
    isList: true,
    find: (test) => history.find(test, MAX_RESULTS).map(toChoice),
    accept: ({ text }) => editor.buffer.replaceAll(text),
  });
  await history.loaded;
  await finder.open();
}

function toChoice({ block, datetime }: HistoryEntry): Choice {
  return {
    text: block,
    label: block.slice(0, MAX_LABEL_LENGTH).replaceAll(/\s*\n\s*/g, " ↵ "),
    description: localTime(datetime),
  };
}

function localTime(datetime: string): string {
  const date = new Date(datetime);
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return local.toJSON()?.slice(0, 16).replace("T", " ") ?? "";
}
