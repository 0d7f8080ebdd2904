// Named queries: values that are derived from a snapshot, and reused in any other in which their reads give the same.

export type Argument = string | number | boolean;

export interface Tracked {
  readonly store: { get(definition: Definition, args: readonly Argument[]): unknown };
}

export interface Definition {
  name: string;
  compute(source: never, ...args: never[]): unknown;
  /** Equal for two values only if they are equal. */
  textOf(value: never): string;
  /** Whether the text is the value, as JSON. */
  isPlain: boolean;
}

export interface Query<Source, Args extends Argument[], Value> {
  (source: Source, ...args: Args): Value;
  readonly definition: Definition;
}

const definitions = new Map<string, Definition>();

export const definitionOf = (name: string): Definition | undefined => definitions.get(name);

const asJson = (value: unknown): string => JSON.stringify(value) ?? '';

const isOwnKey = (first: unknown): first is string => typeof first === 'string' && first[0] !== '[';

/** Most queries take one path, which is then the key. */
export function keyOf(args: readonly Argument[]): string {
  return args.length === 1 && isOwnKey(args[0]) ? args[0] : args.length === 0 ? '[]' : JSON.stringify(args);
}

export const argumentsOf = (key: string): Argument[] => (isOwnKey(key) ? [key] : JSON.parse(key));

/**
 * `compute` may depend on its arguments, on the config, and on what it asks of `source`. Its value is shared between
 * snapshots, so nobody may change it. That value is plain data and is kept between runs; any other needs a
 * `fingerprint`, which is plain data and differs whenever the value does.
 */
export function query<Source extends Tracked, Args extends Argument[], Value>(
  name: string,
  compute: (source: Source, ...args: Args) => Value,
  fingerprint?: (value: Value) => unknown,
): Query<Source, Args, Value> {
  if (definitions.has(name)) throw new Error(`two queries are named "${name}"`);
  const textOf = fingerprint ? (value: Value): string => asJson(fingerprint(value)) : asJson;
  const definition = { name, compute, textOf, isPlain: !fingerprint } as unknown as Definition;
  definitions.set(name, definition);
  const ask = (source: Source, ...args: Args): Value => source.store.get(definition, args) as Value;
  return Object.assign(ask, { definition });
}
