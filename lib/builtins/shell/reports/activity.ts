/** What is running, and what waits to. */

import type { ValueMap } from "../../../data/value.ts";
import type { Handler } from "../../events/handler.ts";
import { EVENT_NAMES, Events } from "../../events/registry.ts";
import { listTasks, stateOf, type Task } from "../../jobs/tasks.ts";
import { fileRef, type Reports } from "./report.ts";

export const activityReports: Reports = {
  "--event-types": { help: "The types of event", make: () => EVENT_NAMES },
  "--events": {
    help: "The handlers of each type of event",
    make: ({ shell }) =>
      Object.fromEntries(
        EVENT_NAMES.map((event) => [event, describeHandlers(shell.state(Events).handlers(event))]),
      ),
  },
  "--fids": {
    help: "The running jobs and their programs",
    make: ({ shell }) => listTasks(shell).map(describeTask),
  },
};

function describeHandlers(handlers: readonly Handler[]): ValueMap {
  return Object.fromEntries(handlers.map(({ key, interrupt, body, module }) => [key, {
    Interrupt: interrupt,
    Block: body.text.slice(1, -1),
    FileRef: fileRef(body.location, module),
  }]));
}

function describeTask(task: Task): ValueMap {
  const { id, job, program, command, parameters } = task;
  return {
    Id: id,
    ParentFid: program === undefined ? 0 : job.id,
    Name: command,
    Raw: `${command} ${parameters}`,
    State: stateOf(task),
    Background: job.isBackground,
    Pid: program?.child.pid ?? null,
  };
}
