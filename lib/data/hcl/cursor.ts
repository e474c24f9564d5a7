import { positionAt } from "../../diagnostics/source.ts";
import { resolveEscape } from "../encoding/escapes.ts";
import { MAX_DATA_DEPTH, TOO_DEEP } from "../limits.ts";
import { describeAt, malformed } from "../malformed.ts";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const ESCAPE = /\\([nrt"\\]|u[\da-fA-F]{4}|U[\da-fA-F]{8})/y;
const COMMENT = /(?:#|\/\/)[^\r\n]*|\/\*[^]*?\*\//y;
const HEREDOC_START = /<<(-?)([\p{ID_Continue}-]+)[ \t]*(?:\r\n?|\n)/uy;
/** A `$` or `%` that opens no template sequence. */
const LITERAL_SIGN = /\$\$\{|%%\{|[$%](?!\{)/y;
/** An operator that holds `=`, or any character but that. */
const NOT_ASSIGNMENT = /[=!<>]=|=>|[^=]/y;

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
    if (this.take(COMMENT) !== null) return true;
    if (this.text.startsWith("/*", this.at)) this.fail("this comment is never closed");
    return false;
  }

  /** What `look` finds from here. The place stays. */
  peek<T>(look: () => T): T {
    const start = this.at;
    const found = look();
    this.at = start;
    return found;
  }

  /** Runs `read` some levels further down. */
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
      if (this.take(/"/y) !== null) return value;
      if (this.next === "\\") value += this.#escape();
      else if (this.next === "$" || this.next === "%") value += this.#sequence();
      else this.fail("this string is never closed", start);
    }
  }

  #escape(): string {
    const start = this.at;
    const escape = this.take(ESCAPE)?.[1];
    return (escape && resolveEscape(escape)) ?? this.fail("this escape means nothing", start);
  }

  /** The text of a `$` or `%`, with the braces that follow it. */
  #sequence(): string {
    const start = this.at;
    if (this.take(LITERAL_SIGN) === null) {
      this.at++;
      this.#skipBrackets();
    }
    return this.text.slice(start, this.at);
  }

  /** Reads a `<<MARK` text, if one starts here. `<<-MARK` drops the indentation that lines share. */
  heredoc(): string | undefined {
    const start = this.at;
    if (!this.text.startsWith("<<", start)) return undefined;
    const [, dash, mark] = this.take(HEREDOC_START) ??
      this.fail("`<<` must be followed by a name, and that by a line break");
    const lines: string[] = [];
    for (let line; (line = this.take(/[^\r\n]*/y)![0]).trim() !== mark; lines.push(line)) {
      if (this.take(/\r\n?|\n/y) === null) this.fail(`no line has the closing \`${mark}\``, start);
    }
    return (dash === "" ? lines : outdent(lines)).map((line) => line + "\n").join("");
  }

  /** Steps to the end of an expression, and gives the offset past its last character. */
  skipExpression(spansLines: boolean): number {
    for (let end = this.at;; end = this.at) {
      this.skipSpace(spansLines);
      if (this.atExpressionEnd()) return end;
      this.#skipToken();
    }
  }

  /** Steps to the `=` or `:` after a key that is an expression, and gives its text. */
  keyExpression(): string {
    const start = this.at;
    while (!this.atExpressionEnd() && this.next !== "=" && this.next !== ":") this.#skipToken();
    return this.text.slice(start, this.at).trimEnd();
  }

  atExpressionEnd(): boolean {
    return this.next === undefined || ",)]}\r\n".includes(this.next);
  }

  #skipToken(): void {
    if (this.next === '"') this.quoted();
    else if (this.next! in CLOSERS) this.#skipBrackets();
    else if (this.heredoc() === undefined && this.take(NOT_ASSIGNMENT) === null) {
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

/** Blank lines neither count nor change. */
function outdent(lines: readonly string[]): string[] {
  const indents = lines.map((line) => line.search(/\S/));
  const shared = indents.reduce((least, n) => n < 0 ? least : Math.min(least, n), Infinity);
  return lines.map((line, at) => indents[at] < 0 ? line : line.slice(shared));
}
