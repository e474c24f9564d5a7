/**
 * Stands in for `parseArgs` of @std/cli. It leaves out `default`, `negatable`, `--` as a key and
 * dotted names, and is not built on `node:util`, whose loading would slow every start.
 */

export interface ParseOptions<B extends string, S extends string, C extends string> {
  readonly boolean?: readonly B[];
  readonly string?: readonly S[];
  readonly collect?: readonly C[];
  readonly alias?: Readonly<Record<string, string | readonly string[]>>;
  /** Everything after the first argument that is no flag goes into `_` as it is. */
  readonly stopEarly?: boolean;
  /** Called for undeclared flags, and without a key for other arguments; false drops them. */
  readonly unknown?: (arg: string, key?: string, value?: unknown) => unknown;
}

export type Args<B extends string, S extends string, C extends string> =
  & { [name: string]: unknown; _: (string | number)[] }
  & { [name in B]: boolean }
  & { [name in Exclude<S, C>]?: string }
  & { [name in S & C]: string[] };

const NUMBER = /^(?:0x[0-9a-f]+|[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)$/i;
const FLAG = /^--?[^-]/;

export function parseArgs<
  B extends string = never,
  S extends string = never,
  C extends string = never,
>(args: readonly string[], options: ParseOptions<B, S, C> = {}): Args<B, S, C> {
  const groups = Object.entries(options.alias ?? {}).map((group) => group.flat());
  const namesOf = (key: string): string[] => groups.find((names) => names.includes(key)) ?? [key];
  const is = (kind: "boolean" | "string" | "collect", key: string): boolean =>
    options[kind]?.some((name) => namesOf(key).includes(name)) ?? false;
  const typed = (key: string, text: string): string | number =>
    !is("string", key) && NUMBER.test(text) ? Number(text) : text;

  const result = new Map<string, unknown>();
  const store = (key: string, value: unknown): void =>
    namesOf(key).forEach((name) => result.set(name, value));
  options.boolean?.forEach((key) => store(key, false));
  options.collect?.forEach((key) => store(key, []));

  function setFlag(arg: string, key: string, text?: string): void {
    const value = is("boolean", key)
      ? text !== "false"
      : text === undefined
      ? (is("string", key) ? "" : true)
      : typed(key, text);
    const declared = is("boolean", key) || is("string", key) || namesOf(key).length > 1;
    if (!declared && options.unknown?.(arg, key, value) === false) return;
    store(key, is("collect", key) ? [result.get(key), value].flat() : value);
  }

  const dashes = args.includes("--") ? args.indexOf("--") : args.length;
  const queue = args.slice(0, dashes);
  const positional: (string | number)[] = [];
  const takeValue = (key: string): string | undefined => {
    const fits = is("boolean", key) ? /^(true|false)$/.test(queue[0]) : !FLAG.test(queue[0]);
    return fits ? queue.shift() : undefined;
  };
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const [, lead, name, text] = /^(--?)([^-=][^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
    if (name === undefined) {
      if (options.unknown?.(arg) !== false) positional.push(typed("_", arg));
      if (options.stopEarly) positional.push(...queue.splice(0));
      continue;
    }
    const keys = lead === "--" ? [name] : [...name];
    const last = keys.pop()!;
    for (const key of keys) setFlag(arg, key);
    setFlag(arg, last, text ?? takeValue(last));
  }
  positional.push(...args.slice(dashes + 1));
  return { ...Object.fromEntries(result), _: positional } as Args<B, S, C>;
}
