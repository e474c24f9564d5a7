import type { Awaitable } from "../../data/awaitable.ts";
import { GENERIC } from "../../data/codec.ts";
import type { Value } from "../../data/value.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import type { Flags } from "../../runtime/flags.ts";
import { JobTable } from "../../runtime/jobs/table.ts";
import { writeValue } from "../../runtime/typed_io.ts";
import { listTasks, stateOf, type Task, tasksOf } from "./tasks.ts";

const FLAGS = {
  "--jobs": { help: "List only the jobs that are stopped or in the background" },
  "--background": { help: "Give a JSON map of what is in the background" },
  "--stopped": { help: "Give a JSON map of what is stopped" },
  "--csv": { help: "Write CSV" },
  "--jsonl": { help: "Write rows as JSON lines, which is the default into a pipe" },
  "--tty": { help: "Write aligned columns, even into a pipe" },
  "--children-of": { help: "List only the programs of a job", value: "FID" },
  "--no-children-of": { help: "Leave out the programs of a job", value: "FID" },
  "--function-groups": { help: "List only jobs, not their programs" },
  "--no-function-groups": { help: "List only programs" },
  "--help": { help: "Give a JSON map of these flags" },
};

const JOB_HEADINGS = ["JobID", "FunctionID", "State", "Background", "Process", "Parameters"];
const TASK_HEADINGS = "FID Parent Scope State RunMode BG OutPipe ErrPipe Command Parameters".split(
  " ",
);

export const fidList = builtin({
  name: "fid-list",
  aliases: ["jobs"],
  summary: "List the running jobs and their programs",
  usage: ["fid-list [FLAG...]", "jobs"],
  description: "`jobs` is `fid-list --jobs`. Each job and each program has a function ID (FID), " +
    "which `fg`, `bg` and `fid-kill` take.",
  flags: FLAGS,
  examples: [{
    code: "bg { sleep 60 }\njobs -> [ :0 :2 ] -> format csv",
    stdout: "JobID,State\n%1,Executing\n",
  }],
  output: "jsonl",
  safe: true,
  opensNoFiles: true,
  run(call): Awaitable<void> {
    const flags = call.flags();
    if (flags.rest.length > 0) call.atMost(flags.positions[0]);
    if (flags.has("--help")) {
      return writeMap(call, Object.entries(FLAGS).map(([name, { help }]) => [name, help]));
    }
    if (call.name === "jobs" || flags.has("--jobs")) return writeRows(call, flags, jobRows(call));
    const tasks = listTasks(call.shell).filter((task) => isWanted(task, flags));
    if (!flags.has("--background") && !flags.has("--stopped")) {
      return writeRows(call, flags, [TASK_HEADINGS, ...tasks.map(taskRow)]);
    }
    return writeMap(
      call,
      tasks.map((task) => [`${task.id}`, `${task.command} ${task.parameters}`]),
    );
  },
});

function isWanted({ job, program }: Task, flags: Flags): boolean {
  const parent = program === undefined ? 0 : job.id;
  return (flags.integer("--children-of") ?? parent) === parent &&
    flags.integer("--no-children-of") !== parent &&
    !flags.has(program === undefined ? "--no-function-groups" : "--function-groups") &&
    (job.isBackground || !flags.has("--background")) &&
    (job.isStopped || !flags.has("--stopped"));
}

/** A job is shown as the programs that it is running, or as itself if there are none. */
function jobRows(call: Call): Value[][] {
  const listed = [...call.shell.state(JobTable).listed].sort(([a], [b]) => a - b);
  const rows = listed.filter(([, job]) => job.interruption === undefined || job.programs.size > 0)
    .flatMap(([number, job]) =>
      tasksOf(job).slice(job.programs.size > 0 ? 1 : 0).map((task) => {
        return [
          `%${number}`,
          task.id,
          stateOf(task),
          !job.isStopped,
          task.command,
          task.parameters,
        ];
      })
    );
  return [JOB_HEADINGS, ...rows];
}

function taskRow(task: Task): Value[] {
  const { id, job, program, command, parameters } = task;
  const parent = program === undefined ? 0 : job.id;
  return [
    id,
    parent,
    job.id,
    stateOf(task),
    "Default",
    job.isBackground,
    "out",
    "err",
    command,
    parameters,
  ];
}

function writeRows(call: Call, flags: Flags, rows: Value[][]): Awaitable<void> {
  if (flags.has("--csv")) return writeValue(call.frame, rows, "csv");
  const isForPerson = flags.has("--tty") || (call.stdout.pretty && !flags.has("--jsonl"));
  return writeValue(call.frame, rows, isForPerson ? GENERIC : "jsonl");
}

function writeMap(call: Call, entries: [string, string][]): Awaitable<void> {
  return writeValue(call.frame, Object.fromEntries(entries));
}
