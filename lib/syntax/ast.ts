/** The tree that the parser builds. Every node has a span into the source that it came from. */

import type { Diagnostic } from "../diagnostics/error.ts";
import type { Span } from "../diagnostics/source.ts";

/** A whole file, or the inside of a block or sub-shell. */
export interface Script extends Span {
  readonly kind: "script";
  readonly pipelines: readonly Pipeline[];
}

/** Stages joined by pipes. */
export interface Pipeline extends Span {
  readonly kind: "pipeline";
  /** The operator that joins it to the pipeline before; `;` also stands for a new line. */
  readonly after: ";" | "&&" | "||";
  /** It opens with a pipe, as in `{ -> sort }`, so it reads the enclosing block's input. */
  readonly fromStdin: boolean;
  /** Never empty. */
  readonly stages: readonly Stage[];
}

/** One step of a pipeline. */
export type Stage = Command | ExpressionStage;

/** What every kind of stage has. */
export interface StageBase extends Span {
  /** It is followed by `?`, which swaps its stdout and stderr. */
  readonly swapsOutputs: boolean;
  /** The type in a leading `:type:`, which its input is read as. */
  readonly cast?: string;
}

/**
 * A name with parameters. Operators that are really builtins become commands too:
 *
 * | source             | name                | parameters             |
 * | ------------------ | ------------------- | ---------------------- |
 * | `\|> f`, `>> f`    | `>`, `>>`           | as written             |
 * | `=>`               | `format`            | `generic`              |
 * | `cmd ~> value`     | `~>`                | the expression         |
 * | `<name>`           | `read-named-pipe`   | the name               |
 * | `[a b]`, `![a b]`  | `[`, `![`           | those inside           |
 * | `[[/a/b]]`         | `[[`                | the path               |
 * | `[a..b]flags`      | `@[`                | from, to, flags        |
 * | `[{ code }]`       | `[{`                | the block              |
 *
 * `@[a..b]` and `@name[a..b]` count from 0, so their flags get an `n` when they name no mode.
 */
export interface Command extends StageBase {
  readonly kind: "command";
  /** Without the colon of the `cmd:` form. */
  readonly name: Word;
  readonly redirects: readonly Redirect[];
  readonly parameters: readonly Word[];
  /** Why text that began as an expression is none: the error to show if no command has the name. */
  readonly notExpression?: Diagnostic;
}

/** An expression as a stage. A lone `$var`, `%(text)` or `%[list]` is one too. */
export interface ExpressionStage extends StageBase {
  readonly kind: "expression-stage";
  readonly expression: Expression;
}

/** `<target>` or `<!target>` after a command's name. `K=v cmd` gives the target `env:K=v`. */
export interface Redirect extends Span {
  readonly kind: "redirect";
  readonly stream: "stdout" | "stderr";
  readonly target: Word;
}

/** One parameter, made of parts that touch: `a'b'$c`. A splat is always alone in its word. */
export interface Word extends Span {
  readonly kind: "word";
  readonly parts: readonly WordPart[];
}

/** A piece of a word. */
export type WordPart =
  | Text
  | Quote
  | Tilde
  | BlockLiteral
  | Variable
  | Subshell
  | Splat
  | InlineCall
  | Group
  | ArrayLiteral
  | ObjectLiteral
  | Hole;

/** Characters that stand for themselves, with escapes resolved. */
export interface Text extends Span {
  readonly kind: "text";
  readonly value: string;
  /** Neither quoted nor escaped, so that `*` and `?` in it may be a glob at the prompt. */
  readonly bare: boolean;
}

/** `'..'`, `".."`, `%(..)`, or `(..)` that is not an expression. Its value is always a string. */
export interface Quote extends Span {
  readonly kind: "quote";
  /** `(` stands for `%(` too. Its text has ANSI constants, such as `{RED}`, expanded. */
  readonly delimiter: "'" | '"' | "`" | "(";
  readonly parts: readonly (Text | Tilde | Variable | Subshell | Hole)[];
}

/** `~` or `~user`. */
export interface Tilde extends Span {
  readonly kind: "tilde";
  /** Empty for the current user. */
  readonly user: string;
}

/** `{ .. }`, braces included. It is only text until a builtin runs it: see `parseBlock`. */
export interface BlockLiteral extends Span {
  readonly kind: "block";
  /** The text ended before the closing brace. */
  readonly unclosed?: true;
}

/** `$name`, `$(name)`, `$name.a.0`, `$name.($i + 1)` or `$name[..]`. */
export interface Variable extends Span {
  readonly kind: "variable";
  /** `.` for the meta values: `$.i` has the name `.` and the path `i`. */
  readonly name: string;
  readonly path: readonly (string | Expression)[];
  /** The `[`, `[[`, `@[` or `[{` command that the value goes through. */
  readonly selector?: Command;
}

/** `${ .. }`. */
export interface Subshell extends Span {
  readonly kind: "subshell";
  readonly script: Script;
}

/** `@name` or `@{ .. }`: a list, spread over parameters or elements. */
export interface Splat extends Span {
  readonly kind: "splat";
  readonly of: Variable | Subshell;
}

/** `name(parameters)`. */
export interface InlineCall extends Span {
  readonly kind: "call";
  readonly command: Command;
}

/** `(expression)`. */
export interface Group extends Span {
  readonly kind: "group";
  readonly expression: Expression;
}

/** A value interpolated into a `$` template: `Source.holes[index]`. */
export interface Hole extends Span {
  readonly kind: "hole";
  readonly index: number;
}

/** `%[ .. ]`. */
export interface ArrayLiteral extends Span {
  readonly kind: "array";
  readonly elements: readonly (Expression | RangeElement)[];
}

/** An element of `%[ .. ]` that stands for many: `1..3` or `[A,B]:[1..4]`. */
export interface RangeElement extends Span {
  readonly kind: "range";
  /** As the `a` builtin takes it, with brackets: `[1..3]`. */
  readonly pattern: Word;
}

/** `%{ .. }`. */
export interface ObjectLiteral extends Span {
  readonly kind: "object";
  readonly entries: readonly ObjectEntry[];
}

/** One `key: value` of an object. */
export interface ObjectEntry {
  readonly key: Expression;
  readonly value: Expression;
}

/** Anything that has a value. A `Word` is a bare string inside `%[]` or `%{}`. */
export type Expression =
  | Exclude<WordPart, Text>
  | Word
  | Constant
  | NumberLiteral
  | Negation
  | Binary
  | Assignment;

/** `true`, `false` or `null`. */
export interface Constant extends Span {
  readonly kind: "constant";
  readonly value: boolean | null;
}

/** A number as written, so that no digit is lost. */
export interface NumberLiteral extends Span {
  readonly kind: "number";
  readonly text: string;
}

/** `-operand`. */
export interface Negation extends Span {
  readonly kind: "negation";
  readonly operand: Expression;
}

/** The operators that take two values. `&&` and `||` occur only inside parentheses. */
export type BinaryOperator =
  | ("*" | "/" | "%" | "+" | "-" | "~>")
  | ("<" | "<=" | ">" | ">=" | "==" | "!=" | "~~" | "!!" | "=~" | "!~")
  | ("&&" | "||" | "?:" | "??");

/** `left operator right`. */
export interface Binary extends Span {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** The operators that store a value. `$x++` is parsed as `$x += 1`. */
export type AssignmentOperator = "=" | ":=" | "+=" | "-=" | "*=" | "/=" | "<~";

/** `target operator value`; the target may be written without its `$`. */
export interface Assignment extends Span {
  readonly kind: "assignment";
  readonly operator: AssignmentOperator;
  readonly target: Variable;
  readonly value: Expression;
}

/** Any part of the tree. */
export type Node = Script | Pipeline | Stage | Redirect | Expression | Text | RangeElement;
