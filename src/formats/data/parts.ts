// Settings as they are written: where each map, list and text stands, so that one can be added to or taken out.

import type { Node as JsonNode } from 'jsonc-parser';
import type { AST } from 'toml-eslint-parser';
import { library } from '../../base/libraries.ts';
import type { Span } from '../../base/text.ts';
import { parseYaml } from './yaml.ts';

export interface Part extends Span {
  kind: 'map' | 'list' | 'text' | 'empty' | 'other';
  members: Member[];
  value?: string;
  /** Without one, it is in brackets. A TOML table may be `implied` by the headers of those within it. */
  layout?: 'block' | 'table' | 'implied';
  /** Of a TOML table: its keys from the root, and those that each of its lines starts with. */
  keys?: { all: string[]; dotted: string[] };
  /** Something computed is spread into it. */
  isPartial?: boolean;
}

export interface Member extends Span {
  key?: string;
  value: Part;
}

export const leaf = (span: Span, value?: unknown): Part =>
  typeof value === 'string' ? { ...span, kind: 'text', value, members: [] } : { ...span, kind: 'other', members: [] };

export const asItem = (value: Part): Member => ({ start: value.start, end: value.end, value });

export function partAt(part: Part | undefined, ...keys: string[]): Part | undefined {
  return keys.reduce((outer, name) => outer?.members.findLast(({ key }) => key === name)?.value, part);
}

export function jsonParts(text: string): Part | undefined {
  const convert = ({ type, children = [], value, offset, length }: JsonNode): Part => {
    const span = { start: offset, end: offset + length };
    if (type === 'array') return { ...span, kind: 'list', members: children.map(convert).map(asItem) };
    if (type !== 'object') return leaf(span, value);
    const members = children.map((pair): Member => {
      const [key, inner] = pair.children as [JsonNode, JsonNode];
      return { start: pair.offset, end: pair.offset + pair.length, key: key.value, value: convert(inner) };
    });
    return { ...span, kind: 'map', members };
  };
  const errors: never[] = [];
  const root = library('jsonc-parser').parseTree(text, errors, { allowTrailingComma: true });
  return root && errors.length === 0 ? convert(root) : undefined;
}

export function yamlParts(text: string): Part | undefined {
  const { isMap, isNode, isScalar, isSeq } = library('yaml');
  const convert = (node: unknown, after: number): Part => {
    const [start = after, last = after] = (isNode(node) && node.range) || [];
    if (isScalar(node) && node.value === null && !node.tag)
      return { start: start === last ? after : start, end: start === last ? after : last, kind: 'empty', members: [] };
    const span = { start, end: start + text.slice(start, last).trimEnd().length };
    if (!isMap(node) && !isSeq(node)) return leaf(span, isScalar(node) && !node.tag ? node.value : undefined);
    const members = isSeq(node)
      ? node.items.map((item) => asItem(convert(item, (isNode(item) && item.range?.[0]) || start)))
      : node.items.map((pair): Member => {
          const key = convert(pair.key, start);
          const value = convert(pair.value, text.indexOf(':', key.end) + 1 || key.end);
          return { start: key.start, end: value.end, key: key.value, value };
        });
    const part: Part = { ...span, kind: isSeq(node) ? 'list' : 'map', members };
    if (members.some(({ key }) => key === '<<')) part.isPartial = true;
    return node.flow ? part : { ...part, layout: 'block', end: members.at(-1)?.end ?? span.end };
  };
  const document = parseYaml(text);
  if (!document || document.errors.length > 0) return undefined;
  const root = convert(document.contents, 0);
  const isEmpty = !document.contents || root.kind === 'empty';
  return isEmpty ? { start: 0, end: 0, kind: 'map', members: [], layout: 'block' } : root;
}

export function tomlParts(text: string): Part | undefined {
  const spanOf = ({ range: [start, end] }: AST.TOMLNode): Span => ({ start, end });
  const namesOf = ({ keys }: AST.TOMLKey): string[] =>
    keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value));
  const descend = (parent: Part, key: string): Part => {
    const known = partAt(parent, key);
    if (known) return known;
    const keys = { all: [...(parent.keys?.all ?? []), key], dotted: [] };
    const value: Part = { start: 0, end: 0, kind: 'map', members: [], layout: 'implied', keys };
    parent.members.push({ ...asItem(value), key });
    return value;
  };
  const assign = (table: Part, pair: AST.TOMLKeyValue): void => {
    const [names, span] = [namesOf(pair.key), spanOf(pair)];
    const holder = names.slice(0, -1).reduce(descend, table);
    if (holder !== table && table.layout)
      Object.assign(holder, span, { layout: 'table', keys: { ...holder.keys, dotted: names.slice(0, -1) } });
    else if (holder !== table) holder.kind = 'other';
    if (table.layout) Object.assign(table, span);
    holder.members.push({ ...span, key: names.at(-1), value: convert(pair.value) });
  };
  const convert = (value: AST.TOMLContentNode): Part => {
    if (value.type === 'TOMLValue') return leaf(spanOf(value), value.value);
    if (value.type === 'TOMLArray')
      return { ...spanOf(value), kind: 'list', members: value.elements.map(convert).map(asItem) };
    const table: Part = { ...spanOf(value), kind: 'map', members: [] };
    for (const pair of value.body) assign(table, pair);
    return table;
  };
  // A table's span is that of its last line, since its lines need not be together.
  const root: Part = { start: 0, end: 0, kind: 'map', members: [], layout: 'table', keys: { all: [], dotted: [] } };
  for (const item of library('toml-eslint-parser').parseTOML(text).body[0].body) {
    if (item.type === 'TOMLKeyValue') assign(root, item);
    else {
      const table = item.resolvedKey.map(String).reduce(descend, root);
      Object.assign(table, { start: item.range[0], end: item.key.range[1], layout: 'table' });
      for (const pair of item.body) assign(table, pair);
    }
  }
  return root;
}
