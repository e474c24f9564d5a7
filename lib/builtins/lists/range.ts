import { compilePattern } from "../../data/regex/pattern.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Element, ListFormat } from "../../streams/lists/list.ts";
import { type Cut, type Marker, spanByContent, spanByPosition } from "./stages/span.ts";
import { asText, LIST_FILTER, type ListStream, listStream, type Stage } from "./stages/stage.ts";

export const range = builtin({
  ...LIST_FILTER,
  name: "@[",
  summary: "Keep one stretch of a list",
  usage: "<stdin> -> [START..END]FLAGS",
  description: "Both ends are included, and either may be left out. They are positions from 1, " +
    "where -1 is the last. Flags are letters after the bracket: `n` counts from 0, `s` takes " +
    "the ends as whole elements, `r` as regular expressions, and `e` leaves the ends out. " +
    "First, `b` drops blank elements, `t` trims white space and `8` applies backspaces.",
  examples: [
    { code: "a [a..f] -> [2..3]", stdout: "b\nc\n" },
    { code: "a [a..f] -> [-2..]", stdout: "e\nf\n" },
    { code: "a [Jan..Dec] -> [Oct..]se", stdout: "Nov\nDec\n" },
  ],
  async transform(call, type): Promise<ListStream> {
    const flags = flagsOf(call);
    const makeSpan = await spanOf(call, flags);
    let isEmpty = true;
    return listStream(call, (format) => {
      const span = makeSpan(format);
      const pass = (element: Element): Element => {
        isEmpty = false;
        return asText(element, format);
      };
      return {
        push: (elements) => span.push(cleaned(elements, flags)).map(pass),
        isDone: span.isDone,
        *end(): Generator<Element> {
          for (const element of span.end?.() ?? []) yield pass(element);
          if (isEmpty && type === "json") throw call.error("nothing is in the range");
        },
      };
    });
  },
});

function flagsOf(call: Call): string {
  const flags = call.params[2] ?? "";
  const unknown = /[^8beinrst]/u.exec(flags);
  if (unknown) {
    throw call.error(`a range has no flag \`${unknown[0]}\``, {
      hint: "its flags are 8, b, e, n, r, s and t",
    });
  }
  if (flags.includes("r") && flags.includes("s")) {
    throw call.error("a range takes the flag `r` or `s`, not both");
  }
  return flags;
}

async function spanOf(call: Call, flags: string): Promise<(format: ListFormat) => Stage> {
  const [start = "", end = ""] = call.params;
  const excludesEnds = flags.includes("e");
  if (/[rs]/.test(flags)) {
    const [opens, closes] = [await markerOf(start, flags), await markerOf(end, flags)];
    return () => spanByContent(opens, closes, excludesEnds);
  }
  const first = flags.includes("n") ? 0 : 1;
  const cut = (text: string, isAfter: boolean): Cut => {
    if (!/^\s*[+-]?\d+\s*$/.test(text)) {
      throw call.error(`\`${text}\` is not a position`, {
        hint: `to look for that text, add the flag s: [${start}..${end}]s`,
      });
    }
    const position = Number(text);
    return position < 0
      ? { count: -position - Number(isAfter), fromEnd: true }
      : { count: position - first + Number(isAfter), fromEnd: false };
  };
  const from = start === "" ? { count: 0, fromEnd: false } : cut(start, excludesEnds);
  const to = end === "" ? { count: 0, fromEnd: true } : cut(end, !excludesEnds);
  return (format) => spanByPosition(from, to, format);
}

async function markerOf(bound: string, flags: string): Promise<Marker> {
  if (bound === "") return undefined;
  if (flags.includes("s")) return (text) => text === bound;
  const pattern = await compilePattern(bound);
  return (text) => pattern.test(text);
}

function cleaned(elements: Element[], flags: string): Element[] {
  if (flags.includes("8")) elements = elements.map((e) => e.withText(applyBackspaces(e.text)));
  if (flags.includes("t")) elements = elements.map((e) => e.withText(e.text.trim()));
  return flags.includes("b") ? elements.filter(({ text }) => text !== "") : elements;
}

function applyBackspaces(text: string): string {
  const shown: string[] = [];
  for (const piece of text.split("\b")) {
    const last = shown.pop() ?? "";
    const kept = last.slice(0, last.codePointAt(last.length - 2)! > 0xffff ? -2 : -1);
    shown.push(...[kept, piece].filter(Boolean));
  }
  return shown.join("");
}
