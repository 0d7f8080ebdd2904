// Finds values among settings. What is absent, or of another type, reads as undefined or empty.
import type { Link } from '../page.ts';
import { type Entry, type Literal, type Node, UNKNOWN } from './node.ts';

/** A link in a file of settings, or in front matter. */
export interface SettingLink extends Link {
  path: string;
}

export type LinkTraits = Pick<Link, 'kind'> &
  Partial<Pick<Link, 'scope' | 'from' | 'entry' | 'unsure' | 'unused' | 'isPattern' | 'isRedirect' | 'attributes'>>;

function childrenOf(node: Node): Node[] {
  if (node.type === 'list') return node.items;
  if (node.type === 'map') return node.entries.map(([, value]) => value);
  if (node.type === 'call') return node.args;
  return node.type === 'unknown' ? (node.options ?? []) : [];
}

/** `defineConfig({…})` and its like stand for what they are given. */
function unwrapped(node: Node | undefined): Node | undefined {
  const inner = node?.type === 'call' ? unwrapped(node.args[0]) : undefined;
  return inner?.type === 'map' ? inner : node;
}

export function valueAt(node: Node | undefined, key: string, anyCase = false): Node | undefined {
  const map = unwrapped(node);
  if (map?.type === 'list') return /^\d+$/.test(key) ? map.items[Number(key)] : undefined;
  if (map?.type === 'call') return UNKNOWN;
  if (map?.type === 'unknown') {
    const options = map.options?.flatMap((option) => valueAt(option, key, anyCase) ?? []);
    return options?.length === 0 ? undefined : { type: 'unknown', options };
  }
  if (map?.type !== 'map') return undefined;
  const matches = ([{ value }]: Entry): boolean =>
    value === key || (anyCase && value.toLowerCase() === key.toLowerCase());
  return map.entries.findLast(matches)?.[1] ?? (map.isPartial ? UNKNOWN : undefined);
}

export function yaml11Flag(value: unknown): boolean | undefined {
  if (typeof value !== 'string') return typeof value === 'boolean' ? value : undefined;
  return /^(?:yes|on)$/i.test(value) ? true : /^(?:no|off)$/i.test(value) ? false : undefined;
}

export class Data {
  constructor(
    readonly node?: Node,
    private readonly manner: { anyCase?: boolean; hasWordFlags?: boolean } = {},
  ) {}

  private readonly child = (node: Node | undefined): Data => new Data(node, this.manner);

  /** For generators whose keys may be in any letter case. */
  inAnyCase(): Data {
    return new Data(this.node, { ...this.manner, anyCase: true });
  }

  /** For generators in Ruby and Python, to which `yes`, `no`, `on` and `off` are flags. */
  asYaml11(): Data {
    return new Data(this.node, { ...this.manner, hasWordFlags: true });
  }

  /** The value under these keys, one within the other. A list's keys are its indexes. */
  get(...keys: string[]): Data {
    return this.child(keys.reduce((node, key) => valueAt(node, key, this.manner.anyCase), this.node));
  }

  /** Whether it is set at all, be it to something computed. */
  get exists(): boolean {
    return this.node !== undefined;
  }

  get isComputed(): boolean {
    const type = unwrapped(this.node)?.type;
    return type === 'unknown' || type === 'call';
  }

  /** Whether `items` or `entries` may lack some. */
  get isPartial(): boolean {
    const node = unwrapped(this.node);
    return this.isComputed || ((node?.type === 'list' || node?.type === 'map') && node.isPartial === true);
  }

  /** A string, or a number as it would be written. */
  text(): string | undefined {
    const { node } = this;
    if (node?.type === 'text') return node.value;
    return node?.type === 'scalar' && typeof node.value === 'number' ? String(node.value) : undefined;
  }

  flag(): boolean | undefined {
    if (this.manner.hasWordFlags && this.literal()?.isQuoted === false) return yaml11Flag(this.text());
    return this.node?.type === 'scalar' && typeof this.node.value === 'boolean' ? this.node.value : undefined;
  }

  /** The function's or the YAML tag's name, as in `@astrojs/starlight`, `vitepress.defineConfig` or `!ENV`. */
  callee(): string | undefined {
    return this.node?.type === 'call' ? this.node.name : undefined;
  }

  args(): Data[] {
    return this.node?.type === 'call' ? this.node.args.map(this.child) : [];
  }

  /** Itself, or what a condition chooses from. */
  options(): Data[] {
    const { node } = this;
    if (node?.type === 'unknown' && node.options) return node.options.flatMap((one) => this.child(one).options());
    return node ? [this] : [];
  }

  /** A single value is a list of one. Items under a condition are included. */
  items(): Data[] {
    return this.options().flatMap((one) => {
      if (one.node?.type === 'list') return one.node.items.flatMap((item) => this.child(item).options());
      return one.node?.type === 'scalar' && !one.text() ? [] : [one];
    });
  }

  texts(): string[] {
    return this.items().flatMap((item) => item.text() ?? []);
  }

  /** The key is there as data too, since it may be a link. */
  entries(): [name: string, value: Data, key: Data][] {
    return this.options().flatMap((one) => {
      const node = unwrapped(one.node);
      const entries = node?.type === 'map' ? node.entries : [];
      return entries.map(([key, value]): [string, Data, Data] => [key.value, this.child(value), this.child(key)]);
    });
  }

  /** Itself and all within it, in the order written. */
  descendants(): Data[] {
    const seen = new Set<Node>();
    for (const waiting = this.node ? [this.node] : []; waiting.length > 0; ) {
      const node = waiting.pop() as Node;
      if (seen.has(node)) continue;
      seen.add(node);
      for (const child of childrenOf(node).toReversed()) waiting.push(child);
    }
    return [...seen].map(this.child);
  }

  /** By keys between dots, where `*` is any one item or value, and `**` any depth: `nav.**.link`. */
  select(pattern: string): Data[] {
    const step = (data: Data, key: string): Data[] => {
      if (key === '**') return data.descendants().filter(({ node }) => node?.type === 'map');
      if (key !== '*') return data.get(key).options();
      return data.node?.type === 'map' ? data.entries().flatMap(([, value]) => value.options()) : data.items();
    };
    return pattern.split('.').reduce<Data[]>((found, key) => found.flatMap((data) => step(data, key)), [this]);
  }

  /** As ordinary values; what is computed is left out. */
  plain(): unknown {
    const node = unwrapped(this.node);
    if (node?.type === 'text' || node?.type === 'scalar') return node.value;
    if (node?.type === 'list') return node.items.map((item) => this.child(item).plain());
    if (node?.type !== 'map') return undefined;
    return Object.fromEntries(node.entries.map(([key, value]) => [key.value, this.child(value).plain()]));
  }

  literal(): Literal | undefined {
    return this.node?.type === 'text' ? this.node.literal : undefined;
  }

  /** A part of this text, at its own place in the file. */
  slice(from: number, to: number): Data {
    const [value, literal] = [(this.text() ?? '').slice(from, to), this.literal()];
    const place = literal && { ...literal, start: literal.start + from, end: literal.start + from + value.length };
    return new Data({ type: 'text', value, literal: place });
  }

  /** This text as a link, if it stands in its file as it reads. */
  link(traits: LinkTraits): SettingLink | undefined {
    const [target, literal] = [this.text(), this.literal()];
    if (!target || !literal) return undefined;
    const { path, start, end, isQuoted } = literal;
    return { ...traits, syntax: isQuoted ? 'quoted' : 'bare', target, start, end, path, isSetting: true };
  }
}
