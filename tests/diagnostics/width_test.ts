import { assertEquals, loadStringWidth } from "../deps.ts";
import { graphemes, textWidth, truncateToWidth } from "../../lib/diagnostics/width.ts";

Deno.test("widths agree with string-width on letters, symbols and emoji", async () => {
  const { default: stringWidth } = await loadStringWidth();
  const samples = ["e\u0301", "👩‍👩‍👧", "🇯🇵", "❤️", "❤", "👍🏽", "1️⃣", "ｶﾀ", "한글", "a日b"];
  for (let code = 0x20; code < 0x21000; code += code < 0x3400 ? 1 : 7) {
    const character = String.fromCodePoint(code);
    if (/[\p{L}\p{N}\p{P}\p{S}]/u.test(character) && !/\p{RI}/u.test(character)) {
      samples.push(character);
    }
  }
  assertEquals(samples.filter((text) => textWidth(text) !== stringWidth(text)), []);
});

Deno.test("a mark that stands beside its letter takes a cell, as glibc's wcwidth says", () => {
  const words = ["किताब", "தமிழ்", "น้ำ", "ｶﾞ", "한".normalize("NFD")];
  assertEquals(words.map(textWidth), [5, 4, 2, 2, 2]);
});

Deno.test("a grapheme is what a person sees as one character", () => {
  assertEquals(graphemes("e\u0301🇯🇵👩‍👩‍👧x"), ["e\u0301", "🇯🇵", "👩‍👩‍👧", "x"]);
});

Deno.test("truncating never splits a wide character", () => {
  assertEquals(truncateToWidth("日本語です", 6), "日本…");
  assertEquals(truncateToWidth("日本語", 6), "日本語");
});
