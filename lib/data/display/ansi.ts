/** The constants such as `{RED}` that `out` and brace quotes turn into control sequences. */

const ESC = "\x1b";
const COLOURS = ["BLACK", "RED", "GREEN", "YELLOW", "BLUE", "MAGENTA", "CYAN", "WHITE"];
const EFFECTS = { RESET: 0, BOLD: 1, ITALIC: 3, UNDERLINE: 4, BLINK: 5, INVERT: 7 };
const FUNCTION_KEYS = "OP OQ OR OS [15~ [17~ [18~ [19~ [20~ [21~ [23~ [24~";

const CONTROLS: Readonly<Record<string, string>> = {
  "BELL": "\x07",
  "CR": "\r",
  "LF": "\n",
  "CRLF": "\r\n",
  "EOF": "\x04",
  "EOT": "\x04",
  "ESC": ESC,
  "ESCAPE": ESC,
  "CSI": `${ESC}[`,
  "CURSOR-UP": `${ESC}[A`,
  "CURSOR-DOWN": `${ESC}[B`,
  "CURSOR-FORWARDS": `${ESC}[C`,
  "CURSOR-BACKWARDS": `${ESC}[D`,
  "CURSOR-HOME": `${ESC}[H`,
  "CURSOR-END": `${ESC}[F`,
  "INSERT": `${ESC}[2~`,
  "DEL": `${ESC}[3~`,
  "DELETE": `${ESC}[3~`,
};

function styleCode(name: string): string | undefined {
  if (Object.hasOwn(EFFECTS, name)) return String(EFFECTS[name as keyof typeof EFFECTS]);
  const [, background, colour, bright] = /^(BG-)?([A-Z]+)(-BRIGHT)?$/.exec(name) ?? [];
  const index = COLOURS.indexOf(colour);
  return index === -1 ? undefined : `${bright ? "1;" : ""}${(background ? 40 : 30) + index}`;
}

function controlSequence(name: string): string | undefined {
  if (Object.hasOwn(CONTROLS, name)) return CONTROLS[name];
  if (/^\^[A-Z]$/.test(name)) return String.fromCharCode(name.charCodeAt(1) - 64);
  if (/^ALT-\d$/.test(name)) return ESC + name.slice(-1);
  if (/^F([1-9]|1[0-2])$/.test(name)) return ESC + FUNCTION_KEYS.split(" ")[+name.slice(1) - 1];
}

/** Replaces the constants in a text. Without `useColour`, colours and effects are dropped. */
export function expandAnsi(text: string, useColour: boolean): string {
  return text.replace(/\{([-^A-Z0-9]+)\}/g, (constant, name: string) => {
    const code = styleCode(name);
    if (code === undefined) return controlSequence(name) ?? constant;
    return useColour ? `${ESC}[${code}m` : "";
  });
}
