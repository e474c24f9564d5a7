import { KeyReader } from "../../lib/host/terminal/key_reader.ts";
import { KeyDecoder, SEQUENCE_LIMIT } from "../../lib/host/terminal/keys.ts";
import { after } from "../../lib/host/timer.ts";
import { assert, assertEquals } from "../deps.ts";
import { fuzzTest, soupOf } from "../harness/fuzz.ts";

function decode(...pieces: string[]) {
  const decoder = new KeyDecoder();
  return [...pieces.flatMap((piece) => decoder.push(piece)), ...decoder.flush()];
}

Deno.test("keys are named as xterm, kitty, rxvt and the Linux console send them", () => {
  const names = {
    "a": "text",
    "😀": "text",
    "\r": "enter",
    "\x01": "ctrl+a",
    "\x1f": "ctrl+_",
    "\x1b": "escape",
    "\x1bb": "alt+b",
    "\x1b\x7f": "alt+backspace",
    "\x1b\r": "alt+enter",
    "\x1b\x05": "ctrl+alt+e",
    "\x1b[A": "up",
    "\x1bOA": "up",
    "\x1b[1;5D": "ctrl+left",
    "\x1b[1;3C": "alt+right",
    "\x1b[Z": "shift+tab",
    "\x1b[3~": "delete",
    "\x1b[7~": "home",
    "\x1bOP": "f1",
    "\x1b[[E": "f5",
    "\x1b[1;2P": "shift+f1",
    "\x1b[20~": "f9",
    "\x1b[24;2~": "shift+f12",
    "\x1bOM": "enter",
    "\x1bOd": "ctrl+left",
    "\x1b[a": "shift+up",
    "\x1b[3^": "ctrl+delete",
    "\x1b[23$": "shift+f11",
    "\x1b\x1b[D": "alt+left",
    "\x1b[13;2u": "shift+enter",
    "\x1b[99;133u": "ctrl+c",
    "\x1b[27u": "escape",
    "\x1b[27;5;13~": "ctrl+enter",
    "\x1b]": "alt+]",
    "\x1bO": "alt+O",
    "\x1b[57358u": "unknown",
    "\x1b[99999999u": "unknown",
    "\x1b[99~": "unknown",
    "\x1b[?1;2c": "unknown",
    "\x9b": "unknown",
  };
  for (const [sequence, name] of Object.entries(names)) {
    assertEquals(decode(sequence), [{ name, sequence }]);
  }
});

Deno.test("a character that is sent by its code is text", () => {
  assertEquals(decode("\x1b[32;2u\x1b[27;2;65~\x1b[233;2u"), decode(" AÉ"));
});

Deno.test("a terminal's answer to a program that has gone is no key", () => {
  for (
    const sequence of [
      "\x1b]11;rgb:dddd/dddd/dddd\x07",
      "\x1b]10;rgb:0000/0000/0000\x1b\\",
      "\x1bP>|XTerm(379)\x1b\\",
      "\x1b_Gi=1;OK\x1b\\",
      "\x1b[?2026;2$y",
      "\x1b[12;2R",
      "\x1b[?64;1;2;6;9;15;16;17;18;21;22;28c",
    ]
  ) assertEquals(decode(sequence, "a"), [{ name: "unknown", sequence }, ...decode("a")]);
});

Deno.test("Esc stays a key of its own before another Esc, Alt or a paste", () => {
  const names = (text: string) => decode(text).map((key) => key.name);
  assertEquals(names("\x1b\x1b"), ["escape", "escape"]);
  assertEquals(names("\x1b\x1bb"), ["escape", "alt+b"]);
  assertEquals(names("\x1b\x1b[200~a\x1b[201~"), ["escape", "paste"]);
});

Deno.test("a paste is one key, whatever it holds", () => {
  assertEquals(decode("\x1b[200~a\r\x1b[A\x03\x1b[20", "1~b"), [
    { name: "paste", sequence: "a\r\x1b[A\x03" },
    { name: "text", sequence: "b" },
  ]);
});

Deno.test("a broken sequence does not swallow Enter or Ctrl-C", () => {
  assertEquals(decode("\x1b[1;\x03").map((key) => key.name), ["unknown", "ctrl+c"]);
  assertEquals(decode("\x1b]11;\r").map((key) => key.name), ["unknown", "enter"]);
});

Deno.test("an arrow is not taken for Esc because the shell was busy meanwhile", async () => {
  const pieces = ["\x1b", "[D"];
  const read = async () => {
    if (pieces.length === 1) {
      queueMicrotask(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 80));
      await new Promise<void>((resolve) => after(60, resolve));
    }
    return new TextEncoder().encode(pieces.shift());
  };
  assertEquals((await new KeyReader({ read }).next())?.name, "left");
});

Deno.test("a key that comes while Esc is being acted on is not lost", async () => {
  const late = Promise.withResolvers<Uint8Array>();
  const reads = [Promise.resolve(Uint8Array.of(0x1b)), late.promise];
  const keys = new KeyReader({ read: () => reads.shift() ?? Promise.resolve(null) });
  assertEquals((await keys.next())?.name, "escape");
  late.resolve(new TextEncoder().encode("x"));
  await late.promise;
  assertEquals((await keys.next())?.sequence, "x");
});

const INPUT = soupOf([
  ..."\x1b[O1;~A\r\x9bé😀]P\\$\x07",
  "\x1b[",
  "\x1b[200~",
  "\x1b[201~",
  "9".repeat(20),
]);
const lettersOf = (text: string) => text.replaceAll(/[^\p{L}]/gu, "");

fuzzTest("decoding keys loses nothing, holds little, and ignores cuts", 2000, INPUT, (text) => {
  const keys = decode(text);
  assertEquals(decode(...text), keys);
  assertEquals(lettersOf(keys.map((key) => key.sequence).join("")), lettersOf(text));
  const decoder = new KeyDecoder();
  decoder.push(text);
  assert(decoder.held.length <= SEQUENCE_LIMIT + 1);
});
