/** The stages that treat each element by itself. */

import { GENERIC } from "../../../data/codec.ts";
import type { ShellError } from "../../../diagnostics/error.ts";
import type { Call } from "../../../runtime/call.ts";
import { type Element, Passage } from "../../../streams/lists/list.ts";
import { alignTabs } from "./align.ts";
import { asText, type ListStream, listStream, type Stage } from "./stage.ts";

/** How {@link filterElements} chooses. In the bang form it keeps the others. */
export interface Filter {
  test(text: string): boolean;
  /** Found in every line that passes the test. */
  readonly sieve?: RegExp;
  /** The first element is kept, whatever it is. */
  readonly keepsHeading?: boolean;
  /** The error to fail with if nothing is kept. */
  readonly ifEmpty?: () => ShellError;
}

/** Keeps the elements that pass a test. */
export function filterElements(call: Call, filter: Filter): Promise<ListStream> {
  const { test, sieve, ifEmpty } = filter;
  const { negated } = call;
  const shortcut = sieve && { sieve, others: negated ? "keep" : "drop" } as const;
  let awaitsHeading = filter.keepsHeading === true;
  let isEmpty = true;
  return listStream(call, (format) => ({
    get shortcut(): Stage["shortcut"] {
      return awaitsHeading ? undefined : shortcut;
    },
    push(elements): Element[] {
      const kept: Element[] = [];
      for (const element of elements) {
        if (awaitsHeading || element instanceof Passage || test(element.text) !== negated) {
          kept.push(asText(element, format));
          isEmpty &&= awaitsHeading;
          awaitsHeading = false;
        }
      }
      return kept;
    },
    end(): Element[] {
      if (isEmpty && ifEmpty) throw ifEmpty();
      return [];
    },
  }));
}

/** The error of a filter that looked for `sought`, and kept no element. */
export function nothingKept(call: Call, sought: string): ShellError {
  const which = call.negated ? "nothing is left: everything" : "nothing";
  return call.error(`${which} matched \`${sought}\``);
}

/** Changes the text of every element. Lines that `sieve` does not find must need no change. */
export function mapElements(
  call: Call,
  change: (text: string) => string,
  sieve?: RegExp,
): Promise<ListStream> {
  return listStream(call, (format) => ({
    shortcut: sieve && { sieve, others: "keep" },
    push: (elements) =>
      elements.map((element) => {
        const text = element instanceof Passage ? element.text : change(element.text);
        return text === element.text ? asText(element, format) : element.withText(text);
      }),
  }));
}

/**
 * {@link mapElements} with Murex's tidying: the lines of a `str` lose their outer white space, and
 * a program's tab-separated output is lined up if a person reads it.
 */
export async function reshapeElements(
  call: Call,
  change: (text: string) => string,
): Promise<ListStream> {
  const type = await call.stdin.type();
  if (type === "str") return mapElements(call, (text) => change(text.trim()));
  if (type !== GENERIC || !call.stdout.pretty) return mapElements(call, change);
  const generic = await call.shell.types.get(GENERIC);
  return listStream(
    call,
    () => alignTabs(change, () => generic.writeRows!(call.frame.codecContext())),
  );
}

/** Replaces each element with any number of others. Lines that `sieve` does not find give none. */
export function expandElements(
  call: Call,
  expand: (text: string) => readonly string[],
  sieve?: RegExp,
): Promise<ListStream> {
  return listStream(call, () => ({
    shortcut: sieve && { sieve, others: "drop" },
    push(elements): Element[] {
      const results: Element[] = [];
      for (const element of elements) {
        for (const text of expand(element.text)) results.push(element.withText(text));
      }
      return results;
    },
  }));
}
