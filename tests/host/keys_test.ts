import { KeyDecoder } from "../../lib/host/terminal/keys.ts";
import { assert, assertEquals } from "../deps.ts";
import { fuzzTest, soupOf } from "../harness/fuzz.ts";

function decode(...pieces: string[]) {
  const decoder = new KeyDecoder();
  return [...pieces.flatMap((piece) => decoder.push(piece)), ...decoder.flush()];
}

Deno.test("keys are named as xterm, rxvt and the Linux console send them", () => {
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
    "\x1b[99~": "unknown",
    "\x1b[?1;2c": "unknown",
    "\x9b": "unknown",
  };
  for (const [sequence, name] of Object.entries(names)) {
    assertEquals(decode(sequence), [{ name, sequence }]);
  }
});

Deno.test("a paste is one key, whatever it holds", () => {
  assertEquals(decode("\x1b[200~a\r\x1b[A\x03\x1b[20", "1~b"), [
    { name: "paste", sequence: "a\r\x1b[A\x03" },
    { name: "text", sequence: "b" },
  ]);
});

Deno.test("a broken sequence does not swallow Enter or Ctrl-C", () => {
  assertEquals(decode("\x1b[1;\x03").map((key) => key.name), ["unknown", "ctrl+c"]);
});

const INPUT = soupOf([..."\x1b[O1;~A\r\x9bé😀", "\x1b[", "\x1b[200~", "\x1b[201~", "9".repeat(20)]);
const lettersOf = (text: string) => text.replaceAll(/[^\p{L}]/gu, "");

fuzzTest("decoding keys loses nothing, holds little, and ignores cuts", 2000, INPUT, (text) => {
  const keys = decode(text);
  assertEquals(decode(...text), keys);
  assertEquals(lettersOf(keys.map((key) => key.sequence).join("")), lettersOf(text));
  const decoder = new KeyDecoder();
  decoder.push(text);
  assert(decoder.held.length <= 32);
});
