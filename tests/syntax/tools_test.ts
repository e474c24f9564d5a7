import { Document } from "../../lib/syntax/document.ts";
import { commandAt, placeAt } from "../../lib/syntax/place.ts";
import { tokensOf } from "../../lib/syntax/tokens.ts";
import { assertEquals } from "../deps.ts";
import { outline } from "./outline.ts";

function highlight(text: string) {
  const tokens = tokensOf(new Document({ name: "", text }));
  return tokens.map((token) => `${token.class}(${text.slice(token.start, token.end)})`).join(" ");
}

Deno.test("tokens cover commands, words, pipes and comments", () => {
  assertEquals(
    highlight("ls <err> -l a \\; '$b' # c\n -> wc"),
    "command(ls) redirect(<) redirect(err) redirect(>) flag(-l) escape(\\;) " +
      "string(') string($b) string(') comment(# c) pipe(->) command(wc)",
  );
});

Deno.test("tokens go into blocks that are code, even open ones, and into no others", () => {
  assertEquals(
    highlight("if { $a > 1 } { out {b}"),
    "command(if) bracket({) variable($a) operator(>) number(1) bracket(}) " +
      "bracket({) command(out) string({b})",
  );
});

/** The place at the end of the text, as `kind|start|prefix|command|parameters|upstream`. */
function place(text: string) {
  const { kind, start, prefix, command, parameters, upstream } = placeAt(`${text}|`, text.length);
  return [kind, start, prefix, command, parameters, upstream.map(outline)].join("|");
}

Deno.test("the place being typed is found", () => {
  assertEquals(place(""), "command|0||||");
  assertEquals(place("a | b -> gr"), "command|9|gr|||«a»,«b»");
  assertEquals(place("git 'a b' "), "parameter|10||git|a b|");
  assertEquals(place("if { ls ~/a\\ 'b"), "parameter|8|~/a b|ls||");
  assertEquals(place("open f -> [ a n"), "parameter|14|n|[|a|«open f»");
  assertEquals(place("out $v["), "parameter|7||[||var(v)");
  assertEquals(place('out "a $b.'), "variable|7|$b.|||");
  assertEquals(place("out <!"), "redirect|4|<!|||");
  assertEquals(place("out # a"), "other|7||||");
});

Deno.test("the command under the cursor is the innermost one", () => {
  const document = new Document({ name: "", text: "if { ls a  } b | wc " });
  const nameAt = (offset: number) => outline(commandAt(document, offset)!.name);
  assertEquals([0, 6, 10, 13, 20].map(nameAt), ["if", "ls", "ls", "if", "wc"]);
});
