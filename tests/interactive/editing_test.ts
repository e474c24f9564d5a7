import { assertEquals, fc } from "../deps.ts";
import { EditBuffer } from "../../lib/interactive/editor/buffer.ts";
import { vertical } from "../../lib/interactive/editor/motions.ts";
import { typeInPairs } from "../../lib/interactive/editor/pairs.ts";
import { Editing } from "../pty/editor.ts";
import { alt, ctrl, KEYS, pasted } from "../pty/screen.ts";

const { left, right, backspace, home } = KEYS;
/** Ctrl-G does what Esc does, without the wait that tells Esc from Alt. */
const esc = ctrl("g");
const shiftEnter = "\x1b[13;2u";

async function check(cases: [keys: string[], state: string][]) {
  for (const [keys, state] of cases) {
    await using editing = new Editing();
    await editing.type(...keys);
    assertEquals(editing.state, state, JSON.stringify(keys));
  }
}

Deno.test("Emacs keys", () =>
  check([
    [["ac", left, "b"], "ab‸c"],
    [["one two", ctrl("a"), alt("f"), "!", ctrl("e"), "?"], "one! two?‸"],
    [["a/b c/d", alt("b"), alt("b")], "a/b ‸c/d"],
    [["a/b c/d", ctrl("w")], "a/b ‸"],
    [["a/b c/d", alt(backspace)], "a/b c/‸"],
    [["one two three", ctrl("w"), ctrl("w"), home, ctrl("y")], "two three‸one "],
    [["one two", home, alt("d")], "‸ two"],
    [["one two", alt("b"), ctrl("k")], "one ‸"],
    [["one two", left, ctrl("u"), "x", ctrl("y")], "xone two‸"],
    [["abc", home, ctrl("d"), ctrl("f")], "b‸c"],
    [["sl", ctrl("t")], "ls‸"],
    [["one two SIX", home, alt("u"), alt("c"), alt("l")], "ONE Two six‸"],
    [["mv new old", alt("t")], "mv old new‸"],
    [["a-b c", home, right, alt("t")], "b-a‸ c"],
    [["a", ctrl("v"), "\t", ctrl("v"), ctrl("a")], "a\t\x01‸"],
    [["a", ctrl("x"), "b"], "ab‸"],
    [["old", ctrl("w"), "a b", ctrl("l"), ctrl("w"), ctrl("y")], "a b‸"],
    [["old", ctrl("w"), "a b", ctrl("k"), ctrl("w"), ctrl("y")], "a b‸"],
    [["a", shiftEnter, "b"], "a\nb‸"],
  ]));

Deno.test("a character of several code points is passed over and deleted as one", () =>
  check([
    [["a👩‍👩‍👧b", left, left], "a‸👩‍👩‍👧b"],
    [["a🇯🇵e\u0301", backspace], "a🇯🇵‸"],
    [["a🇯🇵", backspace], "a‸"],
  ]));

Deno.test("undo goes back a word at a time, and redo forward", () =>
  check([
    [["one two", ctrl("z")], "one ‸"],
    [["one two", ctrl("u"), ctrl("_")], "one two‸"],
    [["one two", ctrl("z"), ctrl("x"), ctrl("u"), ctrl("z"), alt("/")], "one ‸"],
  ]));

Deno.test("vi keys", () =>
  check([
    [["one two", esc], "one tw‸o"],
    [["one two", alt("b")], "one ‸two"],
    [["one two", alt("0"), "x"], "‸ne two"],
    [["one two", alt(ctrl("a")), "x"], "‸ne two"],
    [["a.b c.d e", esc, "0wW"], "a.b ‸c.d e"],
    [["one two six", esc, "0ee"], "one tw‸o six"],
    [["one two six", esc, "02dw"], "‸six"],
    [["one two six", esc, "0cwten"], "ten‸ two six"],
    [["one two six", esc, "0dw."], "‸six"],
    [["abcdefg", esc, "05x"], "‸fg"],
    [["one two", esc, "bD"], "one‸ "],
    [["one two", esc, "ddu"], "one tw‸o"],
    [["one two", esc, "ddu", ctrl("r")], "‸"],
    [["ab", esc, "0xp"], "b‸a"],
    [["one ", esc, "0ywP"], "one‸ one "],
    [["a,b,c,d", esc, "0f,;dt,"], "a,b‸,d"],
    [["a,b,c", esc, "dF,"], "a,b‸c"],
    [["abc", esc, "0rx~l~"], "Xb‸C"],
    [["abc", esc, "0Rxyzw", esc], "xyz‸w"],
    [["b", esc, "Ia", esc, "Ac"], "abc‸"],
    [["if { a { b } }", esc, "%"], "if ‸{ a { b } }"],
    [["if { a } { b }", esc, "0]]]["], "if { a ‸} { b }"],
    [['out "a b" c', esc, '0ci"x'], 'out "x‸" c'],
    [["f(a, (b)) c", esc, "0fada("], "f‸ c"],
    [["one two six", esc, "0wldaw"], "one ‸six"],
    [["a", esc, "ob", esc, "Oc"], "a\nc‸\nb"],
    [["one two", "\x1b\x1b[H", "x"], "‸ne two"],
    [["a,b,c,d", esc, "0t,;;"], "a,b,‸c,d"],
    [["abc", esc, "xxx2u"], "a‸b"],
    [["abc", esc, "5rx"], "ab‸c"],
    [["abc", esc, "0d%"], "‸abc"],
    [["one two", esc, "yb"], "one ‸two"],
    [["one two", esc, "daw"], "on‸e"],
    [["f(a, b)", esc, "0cibx"], "f(x‸)"],
  ]));

Deno.test("vi's dot repeats what was typed too", () =>
  check([
    [["a b c", esc, "0cwnew", esc, "w."], "new ne‸w c"],
    [["a", esc, "A!", esc, ".."], "a!!‸!"],
    [["abcdef", esc, "0x3."], "‸ef"],
    [["a,b,c", esc, "0f,i!", esc, "l;"], "a!,b‸,c"],
  ]));

Deno.test("vi keys keep to the lines of a block", () => {
  const block = [pasted("a b\n  c\nd,"), ctrl("e"), esc, "gg"];
  return check([
    [[...block, "ddp"], "  c\n‸a b\nd,"],
    [[...block, "yyGP"], "a b\n  c\n‸a b\nd,"],
    [[...block, "2dd"], "‸d,"],
    [[...block, "Gdk"], "‸a b"],
    [[...block, "wdw"], "a‸ \n  c\nd,"],
    [[...block, "df,"], "‸a b\n  c\nd,"],
  ]);
});

Deno.test("an answer from the terminal is not a key", () =>
  check([[["a", ctrl("v"), "\x1b]11;rgb:dd/dd/dd\x07", "b"], "ab‸"]]));

Deno.test("the line above keeps the column, counted in cells", () => {
  assertEquals(vertical("日本語\nabcd", 8, -1), 2);
  assertEquals(vertical("abcdef\n日本", 3, 1), 8);
  assertEquals(vertical("abc", 1, -1), undefined);
});

Deno.test("pairs close themselves, but an apostrophe does not", () => {
  const buffer = new EditBuffer();
  for (const character of 'if { "a" } it\'s (') typeInPairs(buffer, character);
  assertEquals([buffer.text, buffer.cursor], ['if { "a" } it\'s ()', 17]);
});

Deno.test("a suggestion is taken whole or a word at a time", async () => {
  const suggest = (text: string) => text ? "git push origin".slice(text.length) : "";
  await using editing = new Editing({ assistant: { suggest } });
  await editing.type("git", alt("f"));
  assertEquals(editing.state, "git push‸");
  await editing.type(right);
  assertEquals(editing.state, "git push origin‸");
});

Deno.test("a long suggestion is shown cut, and taken whole", async () => {
  const suggest = (text: string) => text === "a" ? "b".repeat(500) : "";
  await using editing = new Editing({ columns: 8, assistant: { suggest } });
  await editing.type("a");
  assertEquals(await editing.screen(), ["> abbbbb", "bbbbbbbb", "bb…"]);
  await editing.type(right);
  assertEquals(editing.state, `a${"b".repeat(500)}‸`);
});

Deno.test("a wide character that does not fit moves whole to the next row", async () => {
  await using editing = new Editing({ columns: 9 });
  await editing.type("日本語で😀す", left, left, left);
  assertEquals(await editing.screen(), ["> 日本語", "で😀す"]);
  assertEquals(editing.cursor, { row: 1, column: 0 });
});

Deno.test("text taller than the screen scrolls to follow the cursor, above the hint", async () => {
  await using editing = new Editing({ rows: 3 });
  await editing.type(pasted("1\n2\n3\n4\n5"));
  assertEquals((await editing.screen()).map((row) => row.slice(0, 8)), [". 4", ". 5", "Pasted 5"]);
  await editing.type("!");
  assertEquals(await editing.screen(), [". 3", ". 4", ". 5!"]);
  await editing.type(esc, "gg");
  assertEquals(await editing.screen(), ["> 1", ". 2", "-- vi keys (i to type) --"]);
});

Deno.test("nothing is left under a line that exactly fills its row", async () => {
  const hint = (text: string) => text.includes("?") ? [[{ text: "hint" }]] : [];
  await using entered = new Editing({ columns: 8, assistant: { hint } });
  await entered.type("abcde?");
  assertEquals(await entered.screen(), ["> abcde?", "", "hint"]);
  await entered.type("\r");
  assertEquals(await entered.screen(), ["> abcde?"]);

  await using edited = new Editing({ columns: 8 });
  await edited.type("abcdefg", home);
  await edited.screen();
  await edited.type(ctrl("d"));
  assertEquals(await edited.screen(), ["> bcdefg"]);
});

Deno.test("pasted control characters are shown, not obeyed", async () => {
  await using editing = new Editing();
  await editing.type(pasted("a\x1b[2Jb\x07\n"));
  assertEquals(await editing.screen(), ["> a^[[2Jb^G"]);
});

Deno.test("after any keys the screen is what a fresh drawing gives", async () => {
  const key = fc.constantFrom(
    ...["a", "bcdefg ", "日", "😀", left, home, backspace, ctrl("w"), ctrl("k"), alt("\r")],
    ctrl("t"),
  );
  const hint = (text: string) => text.length % 3 ? [] : [[{ text: "hint" }]];
  const width = fc.integer({ min: 8, max: 16 });
  await fc.assert(
    fc.asyncProperty(fc.array(key, { maxLength: 12 }), width, async (keys, columns) => {
      await using edited = new Editing({ columns, rows: 30, assistant: { hint } });
      for (const key of keys) await edited.type(key).then(() => edited.editor.view.draw());
      await using fresh = new Editing({ columns, rows: 30, assistant: { hint } });
      fresh.editor.buffer = edited.editor.buffer;
      fresh.editor.view.clearScreen();
      assertEquals(await edited.screen(), await fresh.screen());
      assertEquals(edited.cursor, fresh.cursor);
    }),
    { seed: 6, numRuns: 60 },
  );
});
