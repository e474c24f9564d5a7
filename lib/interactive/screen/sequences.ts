/** The escape sequences that the prompt sends, all from xterm but for those of a frame. */

export const ERASE_ROW = "\x1b[K";
export const ERASE_BELOW = "\x1b[J";
export const CLEAR_SCREEN = "\x1b[H\x1b[2J";

/** A terminal that knows these shows what is between them all at once, without flicker. */
export const BEGIN_FRAME = "\x1b[?2026h";
export const END_FRAME = "\x1b[?2026l";

export const PASTE_MARKS_ON = "\x1b[?2004h";
export const PASTE_MARKS_OFF = "\x1b[?2004l";

export const ENTER_FULL_SCREEN = `\x1b[?1049h${CLEAR_SCREEN}`;
export const LEAVE_FULL_SCREEN = "\x1b[?1049l";
/** Saving the cursor first makes this do nothing where the usual screen is showing. */
export const ENSURE_MAIN_SCREEN = `\x1b7${LEAVE_FULL_SCREEN}\x1b8`;

/** What the editor needs of the terminal, whatever a program has left behind. */
export const SANE_MODES: string = Object.values({
  visibleCursor: "\x1b[?25h",
  wrapping: "\x1b[?7h",
  overwriting: "\x1b[4l",
  plainArrows: "\x1b[?1l",
  numericKeypad: "\x1b>",
  noMouseReports: "\x1b[?1000l\x1b[?1002l\x1b[?1003l",
  noFocusReports: "\x1b[?1004l",
  asciiLetters: "\x1b(B\x0f",
}).join("");
