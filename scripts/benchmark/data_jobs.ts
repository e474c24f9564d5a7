/** Reading and converting structured data. */

import { bash, command, nushell, whelk } from "./command.ts";
import { digestOfRows, writeCsv, writeJson } from "./inputs.ts";
import type { Contender, Job } from "./job.ts";

const ROWS = 1e6;

const json: Job = {
  name: "json",
  summary: "one value from 1M JSON objects",
  target: { ratio: { to: "jq", most: 0.5 } },
  async prepare(bench): Promise<Contender[]> {
    await writeJson(`${bench.folder}/rows.json`, Math.round(ROWS * bench.scale));
    return [
      whelk(bench, "open rows.json -> [[/777/city]]"),
      command(bench, "jq", ["jq", "-r", ".[777].city", "rows.json"], { needs: ["jq"] }),
      nushell(bench, "open rows.json | get 777.city"),
    ];
  },
};

const csv: Job = {
  name: "csv",
  summary: "1M CSV rows to JSON",
  target: { ratio: { to: "Miller", most: 1 }, megabytes: 200 },
  async prepare(bench): Promise<Contender[]> {
    const output = `${bench.folder}/out.json`;
    await writeCsv(`${bench.folder}/rows.csv`, Math.round(ROWS * bench.scale));
    const options = {
      reset: (): Promise<void> => Deno.writeTextFile(output, ""),
      answer: (): Promise<string> => digestOfRows(output),
    };
    const miller = "mlr --icsv --ojson cat rows.csv > out.json";
    return [
      whelk(bench, "open rows.csv -> format json |> out.json", options),
      bash(bench, "Miller", miller, { ...options, needs: ["mlr"] }),
      nushell(bench, "open rows.csv | to json --raw | save -f out.json", options),
    ];
  },
};

export const dataJobs: readonly Job[] = [json, csv];
