import { byteAsText, percentEscaped } from "../../data/encoding/escapes.ts";
import { ShellError } from "../../diagnostics/error.ts";
import { builtin } from "../../runtime/builtin.ts";
import { recode } from "./recode.ts";

export const escurl = builtin({
  name: "escurl",
  aliases: ["!escurl"],
  summary: "Escape text for one segment of a URL's path",
  usage: ["<stdin> -> escurl", "escurl TEXT...", "<stdin> -> !escurl", "!escurl TEXT..."],
  description: "`&`, `=` and `+` are left alone, so build a query with `format qs` instead. " +
    "`!escurl` turns the escapes back.",
  examples: [
    { code: "escurl 'a b/é'", stdout: "a%20b%2F%C3%A9" },
    { code: "!escurl a%20b", stdout: "a b" },
  ],
  input: "any",
  output: "str",
  safe: true,
  opensNoFiles: true,
  run: (call) =>
    recode(call, call.negated ? { convert: decode, unfinished: /%\w?$/ } : { convert: encode }),
});

function encode(text: string): string {
  return text.replace(/[^\w.~$&+:=@-]+/g, percentEscaped);
}

function decode(text: string): string {
  return text.replace(/%([\da-f]{2})?/gi, (_, hex: string | undefined, at: number) => {
    if (hex === undefined) {
      throw new ShellError(`\`${text.slice(at, at + 3)}\` is not a URL escape`);
    }
    return byteAsText(parseInt(hex, 16));
  });
}
