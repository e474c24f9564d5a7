import {
  COLLECTION_STYLE,
  type CollectionEvent,
  EVENT_ID,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
} from "../yaml/events.ts";
import { lineStart } from "./splices.ts";

/** Where a YAML node is written. */
export interface Node {
  /** A pair is a map without braces in a flow list: `[a: 1]`. */
  readonly kind: "scalar" | "alias" | "block" | "flow" | "pair";
  /** Just past the `:` or `-` that introduces it. */
  readonly lead: number;
  /** It is the null of a key that stands alone: `? a` or `{a}`. */
  readonly lacksColon?: boolean;
  /** Its content, after any anchor and tag. */
  readonly start: number;
  readonly end: number;
  readonly anchor: string;
  /** Where its tag starts, if it has one. */
  readonly tagStart?: number;
  /** A scalar's text, for when it is a key. */
  readonly text?: string;
  readonly children?: ReadonlyMap<string, Node>;
}

/** The top node of each document. */
export function locateDocuments(text: string): Node[] {
  const events = parseEvents(text);
  let next = 0;

  /** Steps past the sticky `mark` if it is the next thing after `at`, comments aside. */
  function past(at: number, mark: RegExp): number {
    const trivia = /\s+|#.*/y;
    let end = trivia.lastIndex = at;
    while (trivia.test(text)) end = trivia.lastIndex;
    mark.lastIndex = end;
    return mark.test(text) ? mark.lastIndex : at;
  }

  function node(lead: number): Node {
    const event = events[next++];
    if (!("anchorStart" in event)) throw new Error("the YAML parser left out a node");
    if (event.type === EVENT_ID.ALIAS) {
      const [start, end] = [event.anchorStart - 1, event.anchorEnd];
      return { kind: "alias", lead, start, end, anchor: "" };
    }
    const anchor = text.slice(event.anchorStart, event.anchorEnd);
    const from = Math.max(lead, event.anchorEnd, event.tagEnd);
    const place = event.type === EVENT_ID.SCALAR ? scalar(event, from) : collection(event);
    return { ...place, lead, anchor, tagStart: event.tagStart < 0 ? undefined : event.tagStart };
  }

  function scalar(event: ScalarEvent, from: number): Pick<Node, "kind" | "start" | "end" | "text"> {
    const { valueStart, valueEnd, style } = event;
    const known = { kind: "scalar", text: getScalarValue(text, event) } as const;
    if (valueStart < 0) return { ...known, start: from, end: from };
    if (style === SCALAR_STYLE.PLAIN) return { ...known, start: valueStart, end: valueEnd };
    if (style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED) {
      return { ...known, start: valueStart - 1, end: valueEnd + 1 };
    }
    const start = past(from, /[|>]/y) - 1;
    const written = text.slice(start, valueEnd);
    // With `+`, the blank lines at its end belong to the value.
    const kept = /^[|>]\d?\+/.test(written) ? written.replace(/\r?\n$/, "") : written.trimEnd();
    return { ...known, start, end: start + kept.length };
  }

  function collection(event: CollectionEvent): Pick<Node, "kind" | "start" | "end" | "children"> {
    const { start } = event;
    const isFlow = event.style === COLLECTION_STYLE.FLOW;
    const isSequence = event.type === EVENT_ID.SEQUENCE;
    const hasBrackets = isFlow && text[start] === (isSequence ? "[" : "{");
    const children = new Map<string, Node>();
    let end = hasBrackets ? start + 1 : start;
    for (let count = 0; events[next].type !== EVENT_ID.POP; count++) {
      const key = isSequence ? undefined : node(past(end, isFlow ? /,/y : /\?/y));
      const child = node(key ? past(key.end, /:/y) : past(end, isFlow ? /,/y : /-/y));
      if (key === undefined) children.set(String(count), child);
      else children.set(key.text ?? `\0${count}`, { ...child, lacksColon: child.lead === key.end });
      end = child.end;
    }
    next++;
    if (hasBrackets) end = past(past(end, /,/y), /[\]}]/y);
    return { kind: hasBrackets ? "flow" : isFlow ? "pair" : "block", start, end, children };
  }

  const documents: Node[] = [];
  for (; next++ < events.length; next++) {
    documents.push(node(past(past(documents.at(-1)?.end ?? 0, /\.\.\./y), /---/y)));
  }
  return documents;
}

export function columnOf(text: string, node: Node): number {
  return node.start - lineStart(text, node.start);
}
