import type { Terminal } from "../../host/terminal/terminal.ts";
import { clip, layOut } from "../screen/layout.ts";
import { freshRow, Painter } from "../screen/painter.ts";
import { GREY, type Line, styleText } from "../screen/styled.ts";
import type { Prompt } from "./contracts.ts";
import type { Editor } from "./editor.ts";

const PASTE_MARKS_ON = "\x1b[?2004h";
const PASTE_MARKS_OFF = "\x1b[?2004l";
/** What the editor needs of the terminal, whatever a program has left behind. */
const SANE_MODES = Object.values({
  visibleCursor: "\x1b[?25h",
  wrapping: "\x1b[?7h",
  overwriting: "\x1b[4l",
  plainArrows: "\x1b[?1l",
  numericKeypad: "\x1b>",
  noMouseReports: "\x1b[?1000l\x1b[?1002l\x1b[?1003l",
  noFocusReports: "\x1b[?1004l",
  asciiLetters: "\x1b(B\x0f",
}).join("");
const ENTER_FULL_SCREEN = "\x1b[?1049h\x1b[H\x1b[2J";
const LEAVE_FULL_SCREEN = "\x1b[?1049l";

/** Keeps the screen in step with an editor, and holds the terminal in raw mode meanwhile. */
export class View {
  readonly #terminal: Terminal;
  readonly #editor: Editor;
  readonly #inline: Painter;
  #fullScreen?: Painter;
  /** Set while the view has the terminal. */
  #prompt?: Prompt;
  #stopWatchingSize?: () => void;
  #timer?: ReturnType<typeof setTimeout>;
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
    this.#draw();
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
    this.#terminal.write("\x1b[H\x1b[2J");
    (this.#fullScreen ?? this.#inline).forget();
  }

  /** Redraws, at once unless keys come so fast that drawing would take most of the time. */
  refresh(): void {
    if (this.#prompt === undefined || this.#timer !== undefined) return;
    const wait = this.#nextDrawAt - performance.now();
    if (wait <= 0) this.#draw();
    else this.#timer = setTimeout(() => this.#draw(), wait);
  }

  /** Does a redraw that was put off, so that the screen is right before something slow. */
  flush(): void {
    if (this.#timer !== undefined) this.#draw();
  }

  #draw(): void {
    const started = performance.now();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#setFullScreen(this.#editor.layers.some((layer) => layer.isFullScreen));
    const suggestion = this.#editor.suggestion().replace(/\n.*/s, " …");
    const text = this.#textLines([{ text: suggestion, style: GREY }], this.#editor.buffer.cursor);
    (this.#fullScreen ?? this.#inline).draw(text, this.#linesUnder(text));
    const now = performance.now();
    this.#nextDrawAt = now + (now - started);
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
    clearTimeout(this.#timer);
    this.#timer = this.#prompt = undefined;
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
