import { CONTROL_ESCAPES, resolveEscape } from "../../data/encoding/escapes.ts";
import { encodeText } from "../../data/text.ts";
import { builtin } from "../../runtime/builtin.ts";
import { readText } from "../../runtime/typed_io.ts";
import { recode } from "./recode.ts";

const NEEDS_ESCAPE = /["\\]|[^\p{L}\p{M}\p{N}\p{P}\p{S} ]/gu;
const ESCAPE = /\\([0-3][0-7]{2}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^\d]|)/g;

export const escape = builtin({
  name: "escape",
  aliases: ["!escape"],
  summary: "Put text in double quotes, with escapes for what does not print",
  usage: ["<stdin> -> escape", "escape TEXT...", "<stdin> -> !escape", "!escape TEXT..."],
  description: "`!escape` turns it back. Text that is not properly quoted passes as it is.",
  examples: [
    { code: 'out "a\\tb" -> escape', stdout: '"a\\tb\\n"' },
    { code: `!escape '"caf\\u00e9"'`, stdout: "café" },
  ],
  input: "any",
  output: "str",
  safe: true,
  opensNoFiles: true,
  async run(call): Promise<void> {
    if (!call.negated) {
      return recode(call, { convert: (text) => text.replace(NEEDS_ESCAPE, escapeOf), quote: '"' });
    }
    const text = call.isMethod ? await readText(call.stdin) : call.params.join(" ");
    call.stdout.setType("str");
    await call.stdout.write(encodeText(unquote(text) ?? text));
  },
});

function escapeOf(character: string): string {
  if (character === '"' || character === "\\") return `\\${character}`;
  const letter = Object.keys(CONTROL_ESCAPES).find((key) => CONTROL_ESCAPES[key] === character);
  if (letter !== undefined) return `\\${letter}`;
  const hex = (code: number, width: number): string => code.toString(16).padStart(width, "0");
  const bytes = encodeText(character);
  if (bytes.length === 1) return `\\x${hex(bytes[0], 2)}`;
  const code = character.codePointAt(0)!;
  return code > 0xffff ? `\\U${hex(code, 8)}` : `\\u${hex(code, 4)}`;
}

function unquote(text: string): string | undefined {
  const [, quote, inside, lineEnd = ""] = /^(["'`])(.*)\1(\r?\n)?$/s.exec(text) ?? [];
  if (quote === undefined) return undefined;
  if (quote === "`") return inside.includes(quote) ? undefined : inside + lineEnd;
  const pieces = inside.split(ESCAPE).map((piece, index) => {
    if (index % 2 === 1) return piece === quote ? quote : resolveEscape(piece);
    return piece.includes(quote) ? undefined : piece;
  });
  return pieces.includes(undefined) ? undefined : pieces.join("") + lineEnd;
}
