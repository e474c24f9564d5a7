import { appendHistory } from "../../lib/host/user/history_file.ts";
import { historyActions } from "../../lib/interactive/history/actions.ts";
import { History } from "../../lib/interactive/history/history.ts";
import { assertEquals } from "../deps.ts";
import { scratchFolder } from "../harness/folder.ts";
import { Editing } from "../pty/editor.ts";
import { alt, ctrl, KEYS, pasted } from "../pty/screen.ts";

const { up, down, enter } = KEYS;

async function blocksIn(history: History) {
  await history.catchUp();
  return history.find(() => true, Infinity).map(({ block }) => block);
}

Deno.test("a torn last line costs only itself", async () => {
  await using folder = await scratchFolder({
    history: '{"version":1,"datetime":"","block":"kept"}\n{"version":1,"datet',
  });
  const history = new History(folder.at("history"));
  assertEquals(await blocksIn(history), ["kept"]);
  appendHistory(folder.at("history"), { block: "two\nlines", datetime: "" });
  assertEquals(await blocksIn(history), ["two\nlines", "kept"]);
});

Deno.test("Murex's records are read, and those of a later version passed over", async () => {
  await using folder = await scratchFolder({
    history:
      '{"datetime":"2024-01-01T00:00:00Z","block":"old"}\nnull\n{"version":2,"block":"new"}\n',
  });
  assertEquals(await blocksIn(new History(folder.at("history"))), ["old"]);
});

Deno.test("a file as the first release wrote it opens whole, and is only added to", async () => {
  const released = String
    .raw`{"version":1,"datetime":"2026-12-21T09:16:03.989Z","block":"out \"日本語 😀\" \\ <null>"}
{"version":1,"datetime":"2026-12-21T09:16:05.089Z","block":"if { true } {\n\tout a\n}"}
{"version":1,"datetime":"2026-12-21T09:16:05.919Z","block":"out \u001b[1m"}
{"version":1,"datetime":"2026-12-21T09:16:06.266Z","block":"out \udcff"}
`;
  await using folder = await scratchFolder({ history: released });
  const history = new History(folder.at("history"));
  await history.catchUp();
  assertEquals(history.find(() => true, Infinity).toReversed(), [
    { datetime: "2026-12-21T09:16:03.989Z", block: 'out "日本語 😀" \\ <null>' },
    { datetime: "2026-12-21T09:16:05.089Z", block: "if { true } {\n\tout a\n}" },
    { datetime: "2026-12-21T09:16:05.919Z", block: "out \x1b[1m" },
    { datetime: "2026-12-21T09:16:06.266Z", block: "out \udcff" },
  ]);
  appendHistory(folder.at("history"), { datetime: "2027-01-01T00:00:00.000Z", block: "ls" });
  assertEquals(
    Deno.readTextFileSync(folder.at("history")),
    `${released}{"version":1,"datetime":"2027-01-01T00:00:00.000Z","block":"ls"}\n`,
  );
});

Deno.test("a file that an editor has saved with a mark and CRLF loses no record", async () => {
  await using folder = await scratchFolder({ history: '\ufeff{"block":"a"}\r\n{"block":"b"}' });
  assertEquals(await blocksIn(new History(folder.at("history"))), ["b", "a"]);
});

Deno.test("a file that was emptied is read from its start again", async () => {
  await using folder = await scratchFolder({ history: '{"block":"old"}\n' });
  const history = new History(folder.at("history"));
  await history.catchUp();
  Deno.truncateSync(folder.at("history"));
  await history.catchUp();
  appendHistory(folder.at("history"), { block: "new", datetime: "" });
  assertEquals((await blocksIn(history))[0], "new");
});

Deno.test("the suggestion follows the text and the history as they change", async () => {
  await using folder = await scratchFolder({ history: '{"block":"git gc"}\n{"block":"grep"}\n' });
  const history = new History(folder.at("history"));
  assertEquals(history.suggest("g"), "");
  await history.catchUp();
  assertEquals(["g", "gi", "gix", "gi"].map((text) => history.suggest(text)), [
    "rep",
    "t gc",
    "",
    "t gc",
  ]);
  history.add("git log", false);
  assertEquals(history.suggest("git"), " log");
});

Deno.test("records of any length come back in order, wherever the blocks are cut", async () => {
  const blocks = Array.from(
    { length: 3000 },
    (_, n) => `${n} ${"日".repeat(n % 997 ? n % 40 : 50_000)}`,
  );
  await using folder = await scratchFolder({
    history: blocks.map((block) => `${JSON.stringify({ version: 1, block })}\n`).join(""),
  });
  assertEquals(await blocksIn(new History(folder.at("history"))), blocks.toReversed());
});

Deno.test("several processes appending at once lose nothing", async () => {
  await using folder = await scratchFolder();
  const module = import.meta.resolve("../../lib/host/user/history_file.ts");
  const code = `import { appendHistory } from "${module}";
    for (let n = 0; n < 300; n++) {
      appendHistory(Deno.args[0], { block: [Deno.pid, n, "x".repeat(9000)].join(), datetime: "" });
    }`;
  const args = ["eval", "--no-config", code, folder.at("history")];
  await Promise.all([1, 2, 3].map(() => new Deno.Command(Deno.execPath(), { args }).output()));
  assertEquals((await blocksIn(new History(folder.at("history")))).length, 900);
});

async function recall(blocks: string[], ...keys: string[]) {
  const history = new History(undefined);
  for (const block of blocks) history.add(block, false);
  await using editing = new Editing({
    actions: historyActions(history),
  });
  await editing.type(...keys);
  return editing.state;
}

Deno.test("Up and Down walk the different commands that hold what was typed", async () => {
  const blocks = ["git add", "ls", "sudo git gc", "if {\n}", "ls"];
  assertEquals(await recall(blocks, up, up, up), "sudo git gc‸");
  assertEquals(await recall(blocks, "git", up, up, up), "git add‸");
  assertEquals(await recall(blocks, "git", up, down, down), "git‸");
  assertEquals(await recall(blocks, up, up, KEYS.left, up), "‸if {\n}");
});

Deno.test("words of earlier commands can be recalled", async () => {
  assertEquals(await recall(["a b", "c d e"], alt("."), alt(".")), "b‸");
  assertEquals(await recall(["a b"], alt("."), alt("."), alt(".")), "b‸");
  assertEquals(await recall(["c d e"], "\x1b[1;2Q"), "d‸");
});

Deno.test("a search takes words in any order, letters in order, and Murex's modes", async () => {
  const blocks = ["cat a.md", "git push origin", "cat b.txt", "make"];
  const search = (query: string) => recall(blocks, ctrl("r"), query, enter);
  assertEquals(await search("ORIGIN git"), "git push origin‸");
  assertEquals(await search(pasted("push\n")), "git push origin‸");
  assertEquals(await search(`make${alt(KEYS.backspace)}.md`), "cat a.md‸");
  assertEquals(await search("gpo"), "git push origin‸");
  assertEquals(await search("or .md push"), "git push origin‸");
  assertEquals(await search("! make txt"), "git push origin‸");
  assertEquals(await search("*.md"), "cat a.md‸");
  assertEquals(await search("rx ^C.*d$"), "cat a.md‸");
  assertEquals(await search(`cat${ctrl("r")}`), "cat a.md‸");
  assertEquals(await recall(blocks, "ca", ctrl("r"), ctrl("g")), "ca‸");
});
