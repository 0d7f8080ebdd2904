import type { AST } from 'toml-eslint-parser';
import { remember } from '../../base/collections.ts';
import { library } from '../../base/libraries.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Span } from '../../base/text.ts';
import { asItem, leaf, type Part } from './parts.ts';

const spanOf = ({ range: [start, end] }: AST.TOMLNode): Span => ({ start, end });

export function tomlParts(text: string): Part {
  const tables = new Map<Part, Map<string | number, Part>>();
  /** The table under a key, made at its first mention. */
  const descend = (parent: Part, step: string | number): Part => {
    const children = remember(tables, parent, () => new Map<string | number, Part>());
    return remember(children, step, () => {
      const key = String(step);
      const keys = { all: [...(parent.keys?.all ?? []), key], dotted: [] };
      if (keys.all.length > LIMITS.yamlDepth) throw new RangeError('it is nested too deeply');
      const value: Part = { start: 0, end: 0, kind: 'map', members: [], layout: 'implied', keys };
      parent.members.push({ ...asItem(value), key });
      parent.isArray = typeof step === 'number';
      return value;
    });
  };
  const assign = (table: Part, pair: AST.TOMLKeyValue): void => {
    const names = pair.key.keys.map((key) => leaf(spanOf(key), key.type === 'TOMLBare' ? key.name : key.value));
    const [name, dotted, span] = [names.pop(), names.map(({ value = '' }) => value), spanOf(pair)];
    const holder = dotted.reduce(descend, table);
    if (holder !== table && table.layout)
      Object.assign(holder, span, { layout: 'table', keys: { ...holder.keys, dotted } });
    else if (holder !== table) holder.kind = 'other';
    if (table.layout) Object.assign(table, span);
    holder.members.push({ ...span, key: name?.value, name, value: convert(pair.value) });
  };
  const convert = (value: AST.TOMLContentNode): Part => {
    const span = spanOf(value);
    if (value.type === 'TOMLValue')
      return 'datetime' in value
        ? { ...leaf(span), scalar: value.datetime.replace(' ', 'T') }
        : leaf(span, value.value);
    if (value.type === 'TOMLArray') return { ...span, kind: 'list', members: value.elements.map(convert).map(asItem) };
    const table: Part = { ...span, kind: 'map', members: [] };
    for (const pair of value.body) assign(table, pair);
    return table;
  };
  // A table's span is that of its last line, since its lines need not be together.
  const root: Part = { start: 0, end: 0, kind: 'map', members: [], layout: 'table', keys: { all: [], dotted: [] } };
  for (const item of library('toml-eslint-parser').parseTOML(text, { tomlVersion: '1.1' }).body[0].body) {
    if (item.type === 'TOMLKeyValue') assign(root, item);
    else {
      const table = item.resolvedKey.reduce(descend, root);
      Object.assign(table, { start: item.range[0], end: item.key.range[1], layout: 'table' });
      for (const pair of item.body) assign(table, pair);
    }
  }
  return root;
}
