/** A prompt's session without a terminal, for what needs no keys. */

import { catalogue } from "../../lib/builtins/catalogue.ts";
import { Session } from "../../lib/interactive/session.ts";
import { Interpreter } from "../../lib/runtime/interpreter.ts";
import { Job } from "../../lib/runtime/jobs/job.ts";
import { Capture } from "../../lib/streams/capture.ts";
import { inputOf } from "../../lib/streams/read.ts";
import { assertEquals } from "../deps.ts";
import { type Files, scratchFolder } from "../harness/folder.ts";

/** Starts in a home folder that holds `files`, and runs `profile` there. */
export async function sessionWith(files: Files, profile = "") {
  const folder = await scratchFolder(files);
  const env = Object.entries({ HOME: folder.path, PATH: Deno.env.get("PATH")! });
  const shell = new Interpreter({ cwd: folder.path, env, builtins: catalogue });
  const streams = { stdin: inputOf(""), stdout: new Capture(), stderr: new Capture() };
  const text = `config set shell autocomplete-hard-timeout 60000\n${profile}`;
  const { status } = await shell.run({ name: "<profile>", text }, new Job(streams));
  assertEquals(status, 0, streams.stderr.text);
  return {
    folder,
    session: new Session(shell, streams),
    async [Symbol.asyncDispose]() {
      await shell.dispose();
      await folder[Symbol.asyncDispose]();
    },
  };
}
