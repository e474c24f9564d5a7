import type { Diagnostic } from "./error.ts";
import { type Location, positionAt } from "./source.ts";
import { visible } from "./visible.ts";
import { textWidth } from "./width.ts";

/** How a diagnostic is shown. */
export interface RenderOptions {
  /** Whether to use ANSI colours. */
  readonly color: boolean;
}

type Paint = (style: keyof typeof STYLES, text: string) => string;

const STYLES = { error: "1;31", warning: "1;33", frame: "34", strong: "1" } as const;

/** How much of a long line is shown: before the marked text, of it, and after it. */
const WINDOW = { before: 60, marked: 80, after: 40 } as const;
const TAB = "    ";

/** Shows where, what, and what to do. The text ends in a newline. */
export function renderDiagnostic(diagnostic: Diagnostic, { color }: RenderOptions): string {
  const paint: Paint = (style, text) => color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  const { severity, message, location, hint, note } = diagnostic;
  const lines = [`${paint(severity, `${severity}:`)} ${paint("strong", prose(message))}`];
  if (location !== undefined) lines.push(...excerpt(diagnostic, location, paint));
  else if (hint !== undefined) lines.push(`${paint("strong", "hint:")} ${prose(hint)}`);
  if (note !== undefined) lines.push(`${paint("strong", "note:")} ${prose(note)}`);
  return `${lines.join("\n")}\n`;
}

function excerpt({ severity, hint }: Diagnostic, location: Location, paint: Paint): string[] {
  const { line, column } = positionAt(location.source.text, location.span.start);
  const [before, marked, after] = splitLine(location).map(printable);
  const margin = " ".repeat(String(line).length);
  const marker = "^".repeat(Math.max(textWidth(marked), 1));
  const advice = paint(severity, hint === undefined ? marker : `${marker} ${prose(hint)}`);
  return [
    `${margin} ${paint("frame", "┌─")} ${visible(location.source.name)}:${line}:${column}`,
    `${paint("frame", `${line} │`)} ${before}${marked}${after}`.trimEnd(),
    `${margin} ${paint("frame", "│")} ${" ".repeat(textWidth(before))}${advice}`,
  ];
}

/** The span's first line in three pieces: before the span, in it, and after it. */
function splitLine({ source: { text }, span }: Location): string[] {
  const lineStart = span.start === 0 ? 0 : text.lastIndexOf("\n", span.start - 1) + 1;
  const newline = text.indexOf("\n", span.start);
  const rest = text.slice(span.start, newline === -1 ? undefined : newline).replace(/\r$/, "");
  const before = text.slice(lineStart, span.start).replace(/^\uFEFF/, "");
  const marked = rest.slice(0, span.end - span.start);
  const after = marked.length > WINDOW.marked ? "" : rest.slice(marked.length);
  return [tail(before, WINDOW.before), head(marked, WINDOW.marked), head(after, WINDOW.after)];
}

function head(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

function tail(text: string, length: number): string {
  if (text.length <= length) return text;
  return `…${text.slice(-length).replace(/^[\uDC00-\uDFFF]/, "")}`;
}

function printable(text: string): string {
  return visible(text.replaceAll("\t", TAB));
}

/** A message may quote a user's data, but keeps its own line breaks. */
function prose(text: string): string {
  return text.split("\n").map(printable).join("\n");
}
