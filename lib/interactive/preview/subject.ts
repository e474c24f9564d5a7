/** F1: the file or the command that the cursor, or a menu's selection, is on. */

import { firePreview } from "../../builtins/events/preview.ts";
import { helpPage } from "../../builtins/help/page.ts";
import { CommandNotes } from "../../builtins/prompt/definitions.ts";
import { Programs } from "../../builtins/prompt/programs.ts";
import { denoFileSystem, statIfAny } from "../../host/files/system.ts";
import type { Interpreter } from "../../runtime/interpreter.ts";
import type { Target } from "../../runtime/target.ts";
import { Document } from "../../syntax/document.ts";
import { constantText } from "../../syntax/parts.ts";
import { commandAt } from "../../syntax/place.ts";
import { runCodeAside } from "../aside.ts";
import { innermost, pagesOf, type Words } from "../assist/conventions.ts";
import { ask } from "../completion/ask.ts";
import { walk } from "../completion/walk.ts";
import type { Editor } from "../editor/editor.ts";
import { BOLD, type Line, paint, parseColours, UNDERLINE } from "../screen/styled.ts";
import type { Session } from "../session.ts";
import { fileLines } from "./file.ts";
import { type Loading, type Page, Pane } from "./pane.ts";

export function previewSubject(editor: Editor, session: Session): void {
  new Pane(editor, { mode: "Autocomplete", current: () => pageAt(editor, session) });
}

function pageAt({ buffer: { text, cursor }, layers }: Editor, session: Session): Page {
  const command = commandAt(new Document({ name: "", text }), cursor);
  const name = command && constantText(command.name) || "help";
  const params = command?.parameters.map((word) => constantText(word) ?? "") ?? [];
  const word = command?.parameters.findLast(({ start }) => start <= cursor);
  const typed = word ? ask(session, text, word.end, false).typed : "";
  const selected = layers.find((layer) => layer.menu)?.menu?.selected?.path;
  const script = word === undefined && pagesOf({ name, params }).length === 0 ? name : "";
  return definedPage(session, name, params) ??
    filePage(session, selected ?? session.shell.resolve(typed || script)) ??
    commandPage(session, innermost({ name, params }), typed, text);
}

function filePage(session: Session, path: string): Page | undefined {
  if (statIfAny(denoFileSystem, path) === undefined) return undefined;
  return { key: path, title: path, load: ({ columns }) => fileLines(path, columns, session) };
}

/** It scrolls to the flag that is `typed`, which may follow others, as in `-a, --all`. */
function commandPage(session: Session, words: Words, typed: string, line: string): Page {
  const [title = words.name] = pagesOf(words);
  const flag = /^--?[\w-]+/.exec(typed)?.[0];
  return {
    key: `command ${title}`,
    title,
    target: flag === undefined ? undefined : new RegExp(`^ +(-\\S+( \\S+)?, +)*${flag}(?![\\w-])`),
    load: (loading) => commandLines(session, words, line, loading),
  };
}

/** The page that an `autocomplete` definition's DynamicPreview gives for the last parameter. */
function definedPage(session: Session, name: string, params: readonly string[]): Page | undefined {
  const definition = session.shell.state(CommandNotes).completions.get(name);
  const destination = definition && walk(definition, params.slice(0, -1));
  const steps = destination && "steps" in destination ? destination.steps : [];
  const code = steps.find(({ directive }) => directive.DynamicPreview)?.directive.DynamicPreview;
  if (code === undefined) return undefined;
  const title = [name, ...params].join(" ");
  const load = async ({ signal }: Loading): Promise<Line[]> => {
    const options = { signal, params: params.slice(-1), module: definition!.module };
    const { stdout, stderr } = await runCodeAside(session, `<autocomplete ${name}>`, code, options);
    return parseColours(stdout.text + stderr.text);
  };
  return { key: title, title, load };
}

/** What whelk knows of a command, and then what the `onPreview` handlers add. */
async function commandLines(
  session: Session,
  words: Words,
  line: string,
  loading: Loading,
): Promise<Line[]> {
  const { shell } = session;
  const target = await shell.commands.resolve(words.name, shell.module);
  const kind = target.kind === "program" ? "exec" : target.kind;
  const pages = await Promise.all([
    describe(shell, target, words.params, loading.columns),
    firePreview(shell, kind, target.name, line, loading.columns, loading.signal),
  ]);
  return parseColours(pages.join("\n").trimEnd());
}

async function describe(
  shell: Interpreter,
  target: Target,
  params: readonly string[],
  columns: number,
): Promise<string> {
  if (target.function) return `function ${target.name} ${target.function.body.text}`;
  if (target.builtin) return helpPage(target.builtin);
  for (const name of pagesOf({ name: target.name, params: [...target.prefix, ...params] })) {
    const page = await shell.state(Programs).page(name, columns, true);
    if (page !== undefined) return withoutOverstrikes(page);
  }
  return `\`${target.name}\` has no manual page`;
}

/** `man` marks bold by printing a letter over itself, and underline by printing it over `_`. */
function withoutOverstrikes(page: string): string {
  return page.replaceAll(
    /(?:(.)[\b])+(.)/gu,
    (_, under, letter) => paint(letter, under === letter ? BOLD : UNDERLINE),
  );
}
