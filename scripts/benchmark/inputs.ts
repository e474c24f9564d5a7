/** Made-up input, the same on every run. */

import { createHash } from "node:crypto";

const CITIES = ["Oslo", "Lima", "Zürich", "Nairobi", "Osaka", "Perth", "Quito"];
const SERVICES = ["api", "auth", "billing", "mailer", "scheduler"];
const LEVELS = ["info", "debug", "notice", "warning"];
const BATCH = 10_000;

/** Scatters the integers, so that the input has no short period. */
function scatter(n: number): number {
  const mixed = Math.imul(n ^ (n >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39) >>> 8;
}

async function writePieces(
  path: string,
  count: number,
  piece: (n: number) => string,
): Promise<void> {
  await Deno.writeTextFile(path, "");
  for (let first = 0; first < count; first += BATCH) {
    const pieces = Array.from(
      { length: Math.min(BATCH, count - first) },
      (_, n) => piece(first + n),
    );
    await Deno.writeTextFile(path, pieces.join(""), { append: true });
  }
}

function logLine(n: number): string {
  const random = scatter(n);
  const level = random % 10 === 0 ? "error" : LEVELS[(random >> 4) % LEVELS.length];
  const time = new Date(Date.UTC(2024, 0, 1) + n * 37).toISOString();
  return `${time} ${level} ${SERVICES[n % SERVICES.length]}[${1000 + random % 9000}]: ` +
    `request ${random.toString(16)} from 10.0.${n % 251}.${random % 241} took ${
      random % 1100
    } ms\n`;
}

/** A log of about that size, in which a tenth of the lines hold "error". */
export function writeLog(path: string, bytes: number): Promise<void> {
  const sample = Array.from({ length: BATCH }, (_, n) => logLine(n)).join("");
  return writePieces(path, Math.round(bytes / sample.length * BATCH), logLine);
}

function person(n: number): Record<string, string | number> {
  const random = scatter(n);
  return { id: n, name: `user${random}`, city: CITIES[random % CITIES.length], age: random % 90 };
}

export function writeJson(path: string, rows: number): Promise<void> {
  const row = (n: number): string =>
    `${n === 0 ? "[" : ","}${JSON.stringify(person(n))}${n === rows - 1 ? "]" : ""}\n`;
  return writePieces(path, rows, row);
}

export function writeCsv(path: string, rows: number): Promise<void> {
  const cells = (n: number): unknown[] =>
    n === 0 ? Object.keys(person(n)) : Object.values(person(n));
  return writePieces(path, rows + 1, (n) => cells(n).join(",") + "\n");
}

export async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of (await Deno.open(path)).readable) hash.update(chunk);
  return hash.digest("hex");
}

/** Digests a JSON array of flat objects, whatever its spacing, key order and quoting of numbers. */
export async function digestOfRows(path: string): Promise<string> {
  const hash = createHash("sha256");
  let rest = "";
  for await (const text of (await Deno.open(path)).readable.pipeThrough(new TextDecoderStream())) {
    const rows = (rest + text).split("}");
    rest = rows.pop()!;
    for (const row of rows) {
      const fields = Object.entries(JSON.parse(row.slice(row.indexOf("{")) + "}"));
      hash.update(fields.sort().join() + "\n");
    }
  }
  return hash.digest("hex");
}
