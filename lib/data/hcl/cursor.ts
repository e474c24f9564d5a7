import { positionAt } from "../../diagnostics/source.ts";
import { MAX_DATA_DEPTH, TOO_DEEP } from "../limits.ts";
import { describeAt, malformed } from "../malformed.ts";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  '"': '"',
  "\\": "\\",
};

/** A place in HCL text, and the ways to step over what is there. */
export class Cursor {
  at = 0;
  #depth = 0;

  constructor(readonly text: string, private readonly origin?: string) {}

  get next(): string | undefined {
    return this.text[this.at];
  }

  /** Steps over a match of a sticky pattern, if one starts here. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match !== null) this.at = pattern.lastIndex;
    return match;
  }

  /** Steps over spaces and comments, and with `lines` over line breaks too. */
  skipSpace(lines: boolean): void {
    do this.take(lines ? /\s+/y : /[ \t]+/y); while (this.#skipComment());
  }

  #skipComment(): boolean {
    if (this.take(/(?:#|\/\/)[^\r\n]*|\/\*[^]*?\*\//y) !== null) return true;
    if (this.text.startsWith("/*", this.at)) this.fail("this comment is never closed");
    return false;
  }

  /** Runs `read` one level further down. */
  nested<T>(levels: number, read: () => T): T {
    if ((this.#depth += levels) > MAX_DATA_DEPTH) this.fail(TOO_DEEP);
    const result = read();
    this.#depth -= levels;
    return result;
  }

  /** Reads a quoted string. Its `${ }` and `%{ }` parts stay as they are written. */
  quoted(): string {
    const start = this.at++;
    let value = "";
    while (true) {
      value += this.take(/[^"\\$%\r\n]*/y)![0];
      const from = this.at;
      if (this.take(/"/y) !== null) return value;
      if (this.next === "\\") value += this.#escape();
      else if (this.take(/\$\$\{|%%\{|[$%](?!\{)/y) !== null) {
        value += this.text.slice(from, this.at);
      } else if (this.take(/[$%]/y) === null) this.fail("this string is never closed", start);
      else {
        this.#skipBrackets();
        value += this.text.slice(from, this.at);
      }
    }
  }

  #escape(): string {
    const match = this.take(
      /\\(?:([nrt"\\])|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4}))/y,
    );
    if (match === null) this.fail("this escape means nothing");
    return match[1] ? ESCAPES[match[1]] : String.fromCodePoint(parseInt(match[2] ?? match[3], 16));
  }

  /** Reads a `<<MARK` text, if one starts here. `<<-MARK` drops the indentation that lines share. */
  heredoc(): string | undefined {
    const start = this.at;
    const [, dash, mark] = this.take(/<<(-?)([\w-]+)\r?\n/y) ?? [];
    if (mark === undefined) return undefined;
    const lines: string[] = [];
    for (let line; (line = this.take(/[^\r\n]*/y)![0]).trim() !== mark; lines.push(line)) {
      if (this.take(/\r\n?|\n/y) === null) this.fail(`no line has the closing \`${mark}\``, start);
    }
    const shared = dash === "" ? 0 : lines.reduce(
      (least, line) => line.trim() === "" ? least : Math.min(least, line.search(/\S/)),
      Infinity,
    );
    return lines.map((line) => line.slice(shared) + "\n").join("");
  }

  /** Steps to the end of an expression, and gives the offset past its last character. */
  skipExpression(spansLines: boolean): number {
    for (let end = this.at;; end = this.at) {
      this.skipSpace(spansLines);
      if (this.atExpressionEnd()) return end;
      this.#skipToken();
    }
  }

  atExpressionEnd(): boolean {
    return this.next === undefined || ",)]}\r\n".includes(this.next);
  }

  #skipToken(): void {
    if (this.next === '"') this.quoted();
    else if (this.next! in CLOSERS) this.#skipBrackets();
    else if (this.heredoc() === undefined && this.take(/[=!<>]=|=>|[^=]/y) === null) {
      this.expected("an expression");
    }
  }

  #skipBrackets(): void {
    const closer = CLOSERS[this.text[this.at++]];
    this.nested(1, () => {
      for (this.skipSpace(true); this.next !== closer; this.skipSpace(true)) {
        if (this.take(/[,=]/y) !== null) continue;
        if (this.atExpressionEnd()) this.expected(`\`${closer}\``);
        this.#skipToken();
      }
    });
    this.at++;
  }

  expected(what: string): never {
    this.fail(`expected ${what} but found ${describeAt(this.text, this.at)}`);
  }

  fail(problem: string, at = this.at): never {
    throw malformed("HCL", problem, positionAt(this.text, at), this.origin);
  }
}
