import { didYouMean } from "../../diagnostics/nearest.ts";
import { builtin } from "../../runtime/builtin.ts";
import type { Call } from "../../runtime/call.ts";
import { onCommandCompletion } from "./command_completion.ts";
import { onFileSystemChange } from "./file_system_change.ts";
import { type EventType, Handler } from "./handler.ts";
import { onKeyPress } from "./key_press.ts";
import { onPreview } from "./preview.ts";
import { onPrompt } from "./prompt.ts";
import { EVENT_NAMES, type EventName, Events } from "./registry.ts";
import { onSecondsElapsed } from "./seconds_elapsed.ts";
import { onSignalReceived } from "./signal_received.ts";

const TYPES: Readonly<Record<EventName, EventType>> = {
  onCommandCompletion,
  onFileSystemChange,
  onKeyPress,
  onPreview,
  onPrompt,
  onSecondsElapsed,
  onSignalReceived,
};

export const event = builtin({
  name: "event",
  aliases: ["!event"],
  summary: "Run a block whenever something happens",
  usage: ["event TYPE NAME=INTERRUPT { CODE }", "!event TYPE NAME[.INTERRUPT]"],
  description: "The block reads a JSON map with its `Name` and the details under `Interrupt`. " +
    "The types, and what each takes as its interrupt: `onSecondsElapsed` a number of seconds; " +
    "`onFileSystemChange` a file or folder; `onSignalReceived` a signal; `onCommandCompletion` a " +
    "command entered at the prompt; `onKeyPress` a key such as {F5}; `onPrompt` before, return, " +
    "after, command-completion, abort or eof; `onPreview` builtin, function or exec. " +
    "A script does not wait for events.",
  examples: [{
    code: "pipe seen\n" +
      "event onFileSystemChange news=. { -> [[ /Interrupt/Operation ]] -> <seen>; !pipe seen; " +
      "!event onFileSystemChange news }\nmkdir fresh\n<seen>\nrmdir fresh",
    stdout: "create",
  }],
  run(call): void {
    const written = call.required(0, "a type of event");
    const event = EVENT_NAMES.find((name) => name === written);
    if (event === undefined) {
      const hint = didYouMean(written, EVENT_NAMES) ?? `the types are ${EVENT_NAMES.join(", ")}`;
      throw call.error(`there is no type of event \`${written}\``, { param: 0, hint });
    }
    (call.negated ? remove : add)(call, event);
  },
});

function add(call: Call, event: EventName): void {
  const [, name, written] = /^([^=]+)=(.+)$/s.exec(call.required(1, "NAME=INTERRUPT")) ?? [];
  if (name === undefined) throw call.usageError("an event is written as NAME=INTERRUPT", 1);
  const body = call.block(2);
  call.atMost(3);
  const type = TYPES[event];
  const interrupt = type.parse(written, call);
  const key = type.isNamespaced ? `${name}.${interrupt}` : name;
  call.shell.state(Events).add(event, type, new Handler(key, name, interrupt, body, call.frame));
}

function remove(call: Call, event: EventName): void {
  const wanted = call.required(1, "the name of an event");
  call.atMost(2);
  const events = call.shell.state(Events);
  const isWanted = ({ key, name, interrupt }: Handler): boolean =>
    [key, name, interrupt + name, `${interrupt}_${name}`].includes(wanted);
  if (events.remove(event, isWanted)) return;
  const hint = didYouMean(wanted, events.handlers(event).map(({ name }) => name));
  throw call.error(`there is no ${event} event named \`${wanted}\``, { param: 1, hint });
}
