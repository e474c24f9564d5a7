/**
 * Stands in for `parseArgs` of @std/cli, with the options that whelk uses. It leaves out dotted
 * names and values joined to a letter (`-n5`), and is not built on `node:util`, which is slow to load.
 */

export interface ParseOptions<B extends string, S extends string> {
  readonly boolean?: readonly B[];
  readonly string?: readonly S[];
  readonly alias?: Readonly<Record<string, string>>;
  /** Called for undeclared flags, and without a key for other arguments; false drops them. */
  readonly unknown?: (arg: string, key?: string, value?: unknown) => unknown;
}

export type Args<B extends string, S extends string> =
  & { [name: string]: unknown; _: (string | number)[] }
  & { [name in B]: boolean }
  & { [name in S]?: string };

const FLAG = /^(?<dashes>--?)(?<name>[^=]+)(?:=(?<text>.*))?$/s;

function numberOrText(text: string): string | number {
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

export function parseArgs<B extends string = never, S extends string = never>(
  args: readonly string[],
  options: ParseOptions<B, S> = {},
): Args<B, S> {
  const aliases = Object.entries(options.alias ?? {});
  const namesOf = (key: string): string[] => aliases.find((pair) => pair.includes(key)) ?? [key];
  const is = (kind: "boolean" | "string", key: string): boolean =>
    options[kind]?.some((name) => namesOf(key).includes(name)) ?? false;

  const result = new Map<string, unknown>();
  const store = (key: string, value: unknown): void =>
    namesOf(key).forEach((name) => result.set(name, value));
  options.boolean?.forEach((key) => store(key, false));

  function valueOf(key: string, text?: string): unknown {
    if (is("boolean", key)) return text !== "false";
    if (is("string", key)) return text ?? "";
    return text === undefined ? true : numberOrText(text);
  }

  function setFlag(arg: string, key: string, text?: string): void {
    const isDeclared = is("boolean", key) || is("string", key) || namesOf(key).length > 1;
    const value = valueOf(key, text);
    if (isDeclared || options.unknown?.(arg, key, value) !== false) store(key, value);
  }

  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const queue = args.slice(0, end);
  const positional: (string | number)[] = [];
  const takeValue = (key: string): string | undefined =>
    (is("boolean", key) ? /^(true|false)$/ : /^[^-]/).test(queue[0] ?? "")
      ? queue.shift()
      : undefined;
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const { dashes, name, text } = FLAG.exec(arg)?.groups ?? {};
    if (name === undefined) {
      if (options.unknown?.(arg) !== false) positional.push(numberOrText(arg));
      continue;
    }
    const keys = dashes === "--" ? [name] : [...name];
    const last = keys.pop()!;
    for (const key of keys) setFlag(arg, key);
    setFlag(arg, last, text ?? takeValue(last));
  }
  return { ...Object.fromEntries(result), _: [...positional, ...args.slice(end + 1)] } as Args<
    B,
    S
  >;
}
