import { compilePattern } from "../../data/regex/pattern.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { expandElements, filterElements, mapElements, nothingKept } from "./stages/edit.ts";
import { LIST_FILTER, type ListStream } from "./stages/stage.ts";

export const regexp = builtin({
  ...LIST_FILTER,
  name: "regexp",
  aliases: ["!regexp", "list.regex", "!list.regex"],
  summary: "Filter, rewrite or search a list with a regular expression",
  usage: [
    "<stdin> -> regexp m/PATTERN/",
    "<stdin> -> regexp M/PATTERN/",
    "<stdin> -> regexp s/PATTERN/REPLACEMENT/",
    "<stdin> -> regexp f/PATTERN/",
  ],
  description: "`m` keeps the elements that match, and fails if none does; `M` keeps the first " +
    "too, as a heading; `!regexp` keeps the others. `s` replaces every match, where `$1` or " +
    "`${name}` stands for a group. `f` lists the groups of every match. Any character can take " +
    "the place of `/`, or the parts can be separate parameters. A last part may hold the flags " +
    "`i`, `m` and `s`, as in `m/error/i`. Patterns are RE2, and take time in line with the text. " +
    "Lines that are kept pass byte for byte.",
  examples: [
    { code: "a [Mon..Fri] -> regexp m/^T/", stdout: "Tue\nThu\n" },
    { code: "out 2024-12 -> regexp 's#(\\d+)-(\\d+)#$2/$1#'", stdout: "12/2024\n" },
    { code: "out 'w=3 h=44' -> regexp 'f/=(\\d+)/'", stdout: "3\n44\n" },
  ],
  async transform(call): Promise<ListStream> {
    const { action, source, replacement } = expressionOf(call);
    const pattern = await compilePattern(source);
    const { sieve } = pattern;
    if (action === "s") return mapElements(call, pattern.replacer(replacement), sieve);
    if (action === "f") return expandElements(call, (text) => pattern.groups(text), sieve);
    return filterElements(call, {
      test: (text) => pattern.test(text),
      sieve,
      keepsHeading: action === "M",
      ifEmpty: () => nothingKept(call, source),
    });
  },
});

interface Expression {
  readonly action: string;
  /** The pattern, with any flags that were written after it. */
  readonly source: string;
  readonly replacement: string;
}

function expressionOf(call: Call): Expression {
  const first = call.required(0, "an expression");
  const [action, ...parts] = call.params.length > 1 ? call.params : splitExpression(first);
  if (!/^[mMsf]$/.test(action)) {
    throw call.usageError(`the action must be m, M, s or f, not \`${action}\``, 0);
  }
  if (call.negated && /[sf]/.test(action)) {
    throw call.error(`\`${call.name}\` works only with m and M`, { param: 0 });
  }
  const pattern = parts.shift();
  if (pattern === undefined) throw call.usageError("the pattern is missing", 0);
  const replacement = action === "s" ? parts.shift() : "";
  if (replacement === undefined) throw call.usageError("the replacement is missing", 0);
  const [flags = "", ...others] = parts.map((part) => part.trim());
  const stray = /^[gims]*$/.test(flags) ? others.find(Boolean) : flags;
  if (stray !== undefined) {
    throw call.error(`\`${stray}\` is left over after the expression`, {
      param: call.params.length - 1,
      hint: "if the pattern holds its separator, choose another, as in m#/usr/bin#",
    });
  }
  // Every match counts already, so `g` adds nothing.
  const modes = flags.replaceAll("g", "");
  return { action, source: modes === "" ? pattern : `(?${modes})${pattern}`, replacement };
}

/** Splits `s/a/b/` at its second character. A backslash before that character makes it text. */
function splitExpression(expression: string): string[] {
  const [action = "", separator, ...characters] = expression;
  if (characters.length === 0) return [action];
  const parts = [action, ""];
  for (let at = 0; at < characters.length; at++) {
    let text = characters[at];
    if (text === separator) parts.push(text = "");
    else if (text === "\\") text += characters[++at] ?? "";
    // In the pattern, `\|` must stay escaped.
    const staysEscaped = parts.length === 2 && /[!-/:-@[-`{-~]/.test(separator);
    parts[parts.length - 1] += text === `\\${separator}` && !staysEscaped ? separator : text;
  }
  return parts;
}
