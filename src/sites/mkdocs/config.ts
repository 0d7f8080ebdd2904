// The config file, merged with those that it inherits from.
import { folderOf } from '../../base/paths.ts';
import { Data } from '../../formats/data/data.ts';
import type { Entry, Node } from '../../formats/data/node.ts';
import type { Scout } from '../site.ts';

/** Plugins or extensions by name, with their options. */
export type Addons = Map<string, Data>;

export interface MkdocsConfig {
  data: Data;
  /** The config file, then its parents. */
  files: string[];
  /** Set if a parent is not in the tree. */
  isPartial: boolean;
  plugins: Addons;
  extensions: Addons;
}

/** `!ENV [NAME, default]` stands for its default. */
export function orDefault(value: Data): Data {
  const items = value.callee() === '!ENV' ? (value.args()[0]?.items() ?? []) : [];
  return items.length > 1 ? (value.args()[0] as Data).get(String(items.length - 1)) : value;
}

/** Some of a text, at its own place in the file. */
export function partOf(value: Data, start: number): Data {
  const [text = '', literal] = [value.text(), value.literal()];
  return new Data({
    type: 'text',
    value: text.slice(start),
    literal: literal && { ...literal, start: literal.start + start },
  });
}

/** Maps are merged; anything else is replaced. */
function merged(parent: Node | undefined, child: Node | undefined): Node | undefined {
  if (parent?.type !== 'map' || child?.type !== 'map') return child ?? parent;
  const entries = new Map(parent.entries.map((entry) => [entry[0].value, entry]));
  for (const [key, value] of child.entries)
    entries.set(key.value, [key, merged(entries.get(key.value)?.[1], value)] as Entry);
  return { type: 'map', entries: [...entries.values()] };
}

function addonsIn(list: Data): Addons {
  const named = list.items().flatMap((item): [string, Data][] => {
    const name = item.text();
    return name === undefined ? item.entries().map(([key, options]) => [key, options]) : [[name, new Data()]];
  });
  const addons: Addons = new Map();
  for (const [written, options] of named) {
    if (options.get('enabled').flag() === false) continue;
    const name = written.replace(/^material\/|^markdown\.extensions\./, '');
    if (name === 'group') for (const inner of addonsIn(options.get('plugins'))) addons.set(...inner);
    // In TOML, the dots of a name make tables within tables.
    else if (/^pymdownx(?:\.blocks)?$/.test(name))
      named.push(...options.entries().map(([key, inner]): [string, Data] => [`${name}.${key}`, inner]));
    // A plugin may be there more than once, as a blog may.
    else addons.set(addons.has(name) ? `${name} #${addons.size}` : name, options);
  }
  return addons;
}

export function readMkdocsConfig(path: string, scout: Scout): MkdocsConfig {
  const files: string[] = [];
  let node: Node | undefined;
  let isPartial = false;
  for (let file: string | undefined = path; file !== undefined && !files.includes(file); ) {
    files.push(file);
    const own: Data = file.endsWith('.toml') ? scout.data(file).get('project') : scout.data(file);
    node = merged(own.node, node);
    const parent = own.get('INHERIT');
    file = scout.path(orDefault(parent), folderOf(file));
    isPartial ||= parent.exists && (file === undefined || !scout.isFile(file));
  }
  const data = new Data(node).asYaml11();
  const [plugins, extensions] = [addonsIn(data.get('plugins')), addonsIn(data.get('markdown_extensions'))];
  return { data, files, isPartial, plugins, extensions };
}
