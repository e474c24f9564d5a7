import { expandAnsi } from "../../data/display/ansi.ts";
import { check, type Finding } from "../../syntax/check.ts";
import { Document } from "../../syntax/document.ts";
import { isUnfinished } from "../../syntax/parse.ts";
import { type Token, tokensOf } from "../../syntax/tokens.ts";
import {
  type Line,
  parseColours,
  type Style,
  type StyledSpan,
  UNDERLINE,
} from "../screen/styled.ts";
import type { Session } from "../session.ts";
import { highlight } from "./highlight.ts";
import { hintAt } from "./hint.ts";
import { Lookups } from "./lookups.ts";
import { Spelling } from "./spelling.ts";

/** What the parser makes of the text. */
export interface Analysis {
  readonly document: Document;
  readonly tokens: readonly Token[];
  readonly findings: readonly Finding[];
}

/** Longer text is left plain, so that each key stays quick. */
const MAX_ANALYSED_LENGTH = 20_000;

/** Colours and explains the text, parsing it once for each change. */
export class Analyst {
  readonly #session: Session;
  readonly #lookups: Lookups;
  readonly #spelling: Spelling;
  #last?: Analysis;

  constructor(session: Session, refresh: () => void) {
    this.#session = session;
    this.#lookups = new Lookups(session, refresh);
    this.#spelling = new Spelling(session, refresh);
    // V8 compiles a function when it is first called, which is better done before the first key.
    this.styles("out 'a' -> $b", -1);
  }

  reset(): void {
    this.#lookups.reset();
  }

  isUnfinished(text: string): boolean {
    return isUnfinished(text);
  }

  /** `cursor` is -1 for text that has been entered. */
  styles(text: string, cursor: number): StyledSpan[] {
    if (cursor === -1) this.#lookups.cancel();
    const analysis = this.#analyse(text);
    if (analysis === undefined) return [];
    const isColoured = this.#session.isOn("syntax-highlighting-enabled");
    const misspelt = this.#spelling.misspelt(analysis, cursor);
    return [
      ...isColoured ? highlight(analysis, this.#lookups, cursor) : [],
      ...misspelt.map((span) => ({ ...span, style: UNDERLINE })),
    ];
  }

  hint(text: string, cursor: number): Line | undefined {
    const analysis = this.#analyse(text);
    if (analysis === undefined) return undefined;
    const word = this.#spelling.misspelt(analysis, cursor)
      .find(({ start, end }) => start <= cursor && cursor <= end + 1);
    if (word) {
      return [{
        text: `spelling: \`${text.slice(word.start, word.end)}\` is not in the dictionary`,
      }];
    }
    return hintAt(analysis, cursor, this.#lookups, this.#session);
  }

  hintStyle(): Style | undefined {
    const format = expandAnsi(String(this.#session.setting("hint-text-formatting")), true);
    return parseColours(`${format}x`).at(-1)!.at(-1)?.style;
  }

  #analyse(text: string): Analysis | undefined {
    if (text.length > MAX_ANALYSED_LENGTH) return undefined;
    if (this.#last?.document.source.text === text) return this.#last;
    const document = new Document({ name: "<prompt>", text });
    return this.#last = {
      document,
      tokens: tokensOf(document),
      findings: check(document, "prompt"),
    };
  }
}
