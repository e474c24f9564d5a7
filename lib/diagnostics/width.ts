/** How text looks on a terminal: what counts as one character, and how many cells it takes. */

/** East Asian wide and full-width code points that are not emoji. V8 has no class for them. */
const WIDE_RANGES: readonly (readonly [first: number, last: number])[] = [
  [0x1100, 0x115f],
  [0x2329, 0x232a],
  [0x2630, 0x2637],
  [0x268a, 0x268f],
  [0x2e80, 0x303e],
  [0x3041, 0x3247],
  [0x3250, 0xa4cf],
  [0xa960, 0xa97f],
  [0xac00, 0xd7a3],
  [0xf900, 0xfaff],
  [0xfe10, 0xfe19],
  [0xfe30, 0xfe6f],
  [0xff01, 0xff60],
  [0xffe0, 0xffe6],
  [0x16fe0, 0x1b2ff],
  [0x1d300, 0x1d376],
  [0x1f200, 0x1f265],
  [0x20000, 0x3fffd],
];

/** Text in which every UTF-16 unit is a character of one cell, or a tab or line break. */
const SIMPLE = /^[\t\n -~\u00a0-\u00ac\u00ae-\u02ff\u2026\u2500-\u259f]*$/;
const ZERO_WIDTH = /^[\p{Mn}\p{Me}\p{Cf}\p{Cc}\p{Default_Ignorable_Code_Point}]+$/u;
/** The vowel and the last consonant of a Korean syllable that is spelt in parts. */
const LATER_JAMO = /[\u1160-\u11ff\ud7b0-\ud7ff]/;
const EMOJI = /^(?:\p{Emoji_Presentation}|\p{Emoji}[\ufe0f\p{Emoji_Modifier}])/u;

let segmenter: Intl.Segmenter | undefined;

/** Splits text into what a person sees as characters: a flag or an accented letter is one. */
export function graphemes(text: string): string[] {
  if (SIMPLE.test(text)) return text.split("");
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** The cells that one grapheme takes. */
export function graphemeWidth(grapheme: string): number {
  if (SIMPLE.test(grapheme)) return 1;
  if (EMOJI.test(grapheme)) return 2;
  if (grapheme.length === 1) return characterWidth(grapheme);
  // A vowel sign that stands beside its letter, as in Hindi or Thai, has a cell of its own.
  const [first, ...rest] = grapheme;
  return rest.filter((character) => !LATER_JAMO.test(character))
    .reduce((width, character) => width + characterWidth(character), characterWidth(first));
}

function characterWidth(character: string): number {
  if (ZERO_WIDTH.test(character)) return 0;
  const code = character.codePointAt(0)!;
  return WIDE_RANGES.some(([first, last]) => code >= first && code <= last) ? 2 : 1;
}

/** The cells that a line of text without control characters takes. */
export function textWidth(text: string): number {
  if (SIMPLE.test(text)) return text.length;
  return graphemes(text).reduce((width, grapheme) => width + graphemeWidth(grapheme), 0);
}

/** Cuts a line to at most `width` cells, ending it with an ellipsis if anything was lost. */
export function truncateToWidth(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  let kept = "";
  let used = 1;
  for (const grapheme of graphemes(text)) {
    used += graphemeWidth(grapheme);
    if (used > width) break;
    kept += grapheme;
  }
  return width > 0 ? `${kept}…` : "";
}

/** Adds spaces to a line until it takes `width` cells. */
export function padToWidth(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - textWidth(text)));
}
