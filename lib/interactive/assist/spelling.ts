import { toText } from "../../data/coerce.ts";
import type { Span } from "../../diagnostics/source.ts";
import { findProgram } from "../../host/processes/find_program.ts";
import { after } from "../../host/timer.ts";
import { readElements } from "../../runtime/typed_io.ts";
import { inputOf } from "../../streams/read.ts";
import { constantText } from "../../syntax/parts.ts";
import { runCodeAside } from "../aside.ts";
import type { Session } from "../session.ts";
import type { Analysis } from "./analyst.ts";

/** A word between spaces or punctuation: not part of a path, an address or an identifier. */
const WORD = /(?<![^\s"'(#])\p{L}\p{Ll}{2,}(?:'\p{Ll}+)?(?=[.,;:!?]*(?:[\s"')]|$))/gu;
const PRINTS_PROSE = /^(out|echo|err)$/;
const PAUSE_MILLISECONDS = 250;

/** Finds misspelt words in quotes, comments and messages. The checker runs when typing pauses. */
export class Spelling {
  readonly #session: Session;
  readonly #refresh: () => void;
  readonly #isWrong = new Map<string, boolean>();
  #cancelCheck?: () => void;
  /** A checker that has failed, as aspell does without a dictionary. It is not run again. */
  #broken?: string;

  constructor(session: Session, refresh: () => void) {
    this.#session = session;
    this.#refresh = refresh;
  }

  /** The words known to be wrong, but for the one being typed. Text that was entered has none. */
  misspelt(analysis: Analysis, cursor: number): Span[] {
    this.#cancelCheck?.();
    const code = String(this.#session.setting("spellcheck-func"));
    if (cursor === -1 || code === this.#broken || !this.#session.isOn("spellcheck-enabled")) {
      return [];
    }
    const words = proseIn(analysis).filter(({ end }) => end !== cursor);
    const unknown = words.map(({ word }) => word).filter((word) => !this.#isWrong.has(word));
    if (unknown.length > 0) {
      this.#cancelCheck = after(
        PAUSE_MILLISECONDS,
        () => this.#check(code, unknown).catch(() => {}),
      );
    }
    return words.filter(({ word }) => this.#isWrong.get(word) && !this.#isName(word));
  }

  async #check(code: string, words: readonly string[]): Promise<void> {
    for (const word of words) this.#isWrong.set(word, false);
    const session = this.#session;
    const stdin = inputOf(`${words.join(" ")}\n`, "str");
    const { stdout, stderr } = await runCodeAside(session, "<spellcheck-func>", code, { stdin });
    if (stdout.text === "" && stderr.text !== "") {
      this.#broken = code;
      return this.#isWrong.clear();
    }
    for await (const batch of readElements(session.frame, stdout.input())) {
      for (const word of batch.map((element) => toText(element))) {
        this.#isWrong.set(word, findProgram(word, session.shell) === undefined);
      }
    }
    this.#refresh();
  }

  #isName(word: string): boolean {
    const { commands, globals, variables } = this.#session.shell;
    return [commands.aliases, commands.functions, globals, variables].some((names) =>
      names.has(word)
    ) ||
      commands.hasBuiltin(word) || this.#session.names("spellcheck-user-dictionary").includes(word);
  }
}

function proseIn({ document, tokens }: Analysis): (Span & { word: string })[] {
  const messages = document.visits.flatMap(({ node }) =>
    node.kind === "command" && PRINTS_PROSE.test(constantText(node.name) ?? "")
      ? node.parameters.filter(({ parts }) => parts.length === 1 && parts[0].kind === "text")
      : []
  );
  const quoted = tokens.filter((token) => token.class === "string" || token.class === "comment");
  return [...messages, ...quoted].flatMap(({ start, end }) =>
    Array.from(document.source.text.slice(start, end).matchAll(WORD), ({ 0: word, index }) => (
      { word, start: start + index, end: start + index + word.length }
    ))
  );
}
