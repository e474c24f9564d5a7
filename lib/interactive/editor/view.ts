import { truncateToWidth } from "../../diagnostics/width.ts";
import type { Terminal } from "../../host/terminal/terminal.ts";
import { after } from "../../host/timer.ts";
import { clip, layOut } from "../screen/layout.ts";
import { freshRow, Painter } from "../screen/painter.ts";
import {
  CLEAR_SCREEN,
  ENTER_FULL_SCREEN,
  LEAVE_FULL_SCREEN,
  PASTE_MARKS_OFF,
  PASTE_MARKS_ON,
  SANE_MODES,
} from "../screen/sequences.ts";
import { GREY, type Line, styleText } from "../screen/styled.ts";
import type { Prompt } from "./contracts.ts";
import type { Editor } from "./editor.ts";

/** A long command from the history must not push all else off the screen. */
const SUGGESTION_ROWS = 2;
/** Drawing gets half of the time, and may run this far ahead of that before a redraw waits. */
const BURST_MILLISECONDS = 20;

/** Keeps the screen in step with an editor, and holds the terminal in raw mode meanwhile. */
export class View {
  readonly #terminal: Terminal;
  readonly #editor: Editor;
  readonly #inline: Painter;
  #fullScreen?: Painter;
  /** Set while the view has the terminal. */
  #prompt?: Prompt;
  #stopWatchingSize?: () => void;
  #cancelLateDraw?: () => void;
  #nextDrawAt = 0;

  constructor(terminal: Terminal, editor: Editor) {
    this.#terminal = terminal;
    this.#editor = editor;
    this.#inline = this.#newPainter();
  }

  get columns(): number {
    return this.#terminal.size().columns;
  }

  open(prompt: Prompt): void {
    this.#prompt = prompt;
    this.#terminal.setRaw(true);
    this.#terminal.write(SANE_MODES + freshRow(this.#terminal));
    this.draw();
    this.#terminal.write(PASTE_MARKS_ON);
    this.#stopWatchingSize = this.#terminal.onResize(() => this.refresh());
  }

  /** Leaves the text on the screen, followed by `mark`, and gives the terminal back. */
  close(mark: string): void {
    this.#release(this.#textLines([{ text: mark, style: GREY }]));
  }

  /** Takes the prompt off the screen while something else uses the terminal. */
  async stepAside<T>(work: () => Promise<T>): Promise<T> {
    const prompt = this.#prompt!;
    this.#release([]);
    try {
      return await work();
    } finally {
      this.open(prompt);
    }
  }

  clearScreen(): void {
    this.#terminal.write(CLEAR_SCREEN);
    (this.#fullScreen ?? this.#inline).forget();
  }

  /** Redraws, at once unless keys come so fast that drawing would take most of the time. */
  refresh(): void {
    if (this.#cancelLateDraw !== undefined) return;
    const wait = this.#nextDrawAt - BURST_MILLISECONDS - performance.now();
    if (wait <= 0) this.draw();
    else this.#cancelLateDraw = after(wait, () => this.draw());
  }

  /** Redraws now, if the view has the terminal. */
  draw(): void {
    this.#cancelLateDraw?.();
    this.#cancelLateDraw = undefined;
    if (this.#prompt === undefined) return;
    const started = performance.now();
    this.#setFullScreen(this.#editor.layers.some((layer) => layer.isFullScreen));
    const suggestion = abridged(this.#editor.suggestion(), SUGGESTION_ROWS * this.columns);
    const text = this.#textLines([{ text: suggestion, style: GREY }], this.#editor.buffer.cursor);
    (this.#fullScreen ?? this.#inline).draw(text, this.#linesUnder(text));
    this.#nextDrawAt = Math.max(this.#nextDrawAt, started) + 2 * (performance.now() - started);
  }

  #textLines(ending: Line, cursor?: number): Line[] {
    const { buffer: { text }, assistant } = this.#editor;
    const { lines, continuation } = this.#prompt!;
    const typed = styleText(text, assistant.styles(text, cursor ?? -1), cursor);
    typed.at(-1)!.push(...ending);
    const prefix = (index: number): Line => index ? continuation(index + 1) : lines.at(-1) ?? [];
    return [...lines.slice(0, -1), ...typed.map((line, index) => [...prefix(index), ...line])];
  }

  #linesUnder(text: readonly Line[]): Line[] {
    const { buffer, assistant, layers, message } = this.#editor;
    const { columns, rows: height } = this.#terminal.size();
    const urgent = message ?? layers.map((layer) => layer.hint?.()).find((hint) => hint);
    const lines = urgent ? [urgent] : [...assistant.hint(buffer.text, buffer.cursor)];
    if (lines.length === 0 && this.#fullScreen) lines.push([]);
    const textRows = layOut(text.slice(0, height), columns).rows.length;
    const room = Math.max(height - textRows, Math.floor(height / 2));
    const menuShare = this.#fullScreen ? Math.ceil(room / 4) : room;
    const fullScreenLast = layers.toSorted((a, b) =>
      Number(!b.isFullScreen) - Number(!a.isFullScreen)
    );
    for (const layer of fullScreenLast) {
      const most = layer.isFullScreen ? room : Math.min(assistant.menuRows(), menuShare);
      const rows = Math.min(most, room - lines.length);
      // The last column stays empty, so that no terminal takes these lines for wrapped ones.
      lines.push(...layer.lines?.({ columns: columns - 1, rows }) ?? []);
    }
    return lines.map((line) => clip(line, columns - 1));
  }

  #setFullScreen(wanted: boolean): void {
    if (wanted === (this.#fullScreen !== undefined)) return;
    this.#terminal.write(wanted ? ENTER_FULL_SCREEN : LEAVE_FULL_SCREEN);
    this.#fullScreen = wanted ? this.#newPainter() : undefined;
  }

  #release(remains: readonly Line[]): void {
    this.#cancelLateDraw?.();
    this.#cancelLateDraw = this.#prompt = undefined;
    this.#stopWatchingSize?.();
    this.#setFullScreen(false);
    this.#terminal.write(PASTE_MARKS_OFF);
    this.#inline.commit(remains);
    this.#terminal.setRaw(false);
  }

  #newPainter(): Painter {
    return new Painter(this.#terminal, () => this.#editor.assistant.hasColour());
  }
}

/** The first line of `text`, in no more than `cells`. */
function abridged(text: string, cells: number): string {
  // No more is measured than could fit, even were each cell to hold a long emoji.
  return truncateToWidth(text.slice(0, cells * 8).replace(/\n.*/s, " …"), cells);
}
