import type { AST } from 'toml-eslint-parser';
import { remember } from '../../base/collections.ts';
import { library } from '../../base/libraries.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Span } from '../../base/text.ts';
import { asItem, listPart, literalNode, type Member, opaque, type Part, scalarPart, textNode } from './node.ts';

const spanOf = ({ range: [start, end] }: AST.TOMLNode): Span => ({ start, end });

const emptyTable = (span: Span): Part => ({ type: 'map', entries: [], ...span, members: [] });

function add(holder: Part, member: Member): void {
  const { key = '', name, value } = member;
  holder.members.push(member);
  if (holder.type === 'list') holder.items.push(value);
  else if (holder.type === 'map') holder.entries.push([name?.type === 'text' ? name : textNode(key), value]);
}

export function readToml(text: string, path: string): Part {
  const tables = new Map<Part, Map<string | number, Part>>();
  /** The table, or the array of tables, under a key. It is made at its first mention. */
  const descend = (parent: Part, step: string | number, index: number, steps: (string | number)[]): Part => {
    const children = remember(tables, parent, () => new Map<string | number, Part>());
    return remember(children, step, () => {
      const [key, nowhere] = [String(step), { start: 0, end: 0 }];
      const keys = { all: [...(parent.keys?.all ?? []), key], dotted: [] };
      if (keys.all.length > LIMITS.yamlDepth) throw new RangeError('it is nested too deeply');
      const empty = typeof steps[index + 1] === 'number' ? listPart(nowhere, []) : emptyTable(nowhere);
      const value: Part = { ...empty, layout: 'implied', keys };
      add(parent, { ...asItem(value), key });
      return value;
    });
  };
  const assign = (table: Part, pair: AST.TOMLKeyValue): void => {
    const names = pair.key.keys.map((key) =>
      literalNode(key.type === 'TOMLBare' ? key.name : key.value, path, text, spanOf(key)),
    );
    const [name, dotted, span] = [names.pop(), names.map(({ value }) => value), spanOf(pair)];
    const holder = dotted.reduce(descend, table);
    if (holder !== table && table.layout)
      Object.assign(holder, span, { layout: 'table', keys: { ...holder.keys, dotted } });
    else if (holder !== table) holder.layout = 'dotted';
    if (table.layout) Object.assign(table, span);
    add(holder, { ...span, key: name?.value, name, value: convert(pair.value) });
  };
  const convert = (value: AST.TOMLContentNode): Part => {
    const span = spanOf(value);
    if (value.type === 'TOMLArray') return listPart(span, value.elements.map(convert));
    // A date is kept as it is written, in its own time zone.
    if ('datetime' in value) return { ...opaque(span), ...textNode(value.datetime.replace(' ', 'T')) };
    if (value.type === 'TOMLValue') return scalarPart(value.value, path, text, span);
    const table = emptyTable(span);
    for (const pair of value.body) assign(table, pair);
    return table;
  };
  // A table's span is that of its last line, since its lines need not be together.
  const root: Part = { ...emptyTable({ start: 0, end: 0 }), layout: 'table', keys: { all: [], dotted: [] } };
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
