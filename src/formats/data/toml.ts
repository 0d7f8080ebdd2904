import type { AST } from 'toml-eslint-parser';
import { library } from '../../base/libraries.ts';
import { literalNode, type Node, scalarNode, type TextNode, textNode } from './node.ts';

type Container = Extract<Node, { type: 'map' | 'list' }>;

export function readToml(text: string, path: string): Node {
  const literal = (value: string, { range: [start, end] }: AST.TOMLNode): TextNode =>
    literalNode(value, path, text, { start, end });
  const tables = new Map<Container, Map<string, Container>>();
  /** The table or the array of tables under a key, made at its first mention. */
  const descend = (parent: Container, key: string | number, isList: boolean): Container => {
    const children = tables.get(parent) ?? new Map<string, Container>();
    tables.set(parent, children);
    const known = children.get(String(key));
    if (known) return known;
    const child: Container = isList ? { type: 'list', items: [] } : { type: 'map', entries: [] };
    children.set(String(key), child);
    if (parent.type === 'list') parent.items.push(child);
    else parent.entries.push([textNode(String(key)), child]);
    return child;
  };
  const assign = (table: Container, { key, value }: AST.TOMLKeyValue): void => {
    const names = key.keys.map((part) => literal(part.type === 'TOMLBare' ? part.name : part.value, part));
    const holder = names.slice(0, -1).reduce((parent, name) => descend(parent, name.value, false), table);
    if (holder.type === 'map') holder.entries.push([names.at(-1) as TextNode, convert(value)]);
  };
  const convert = (value: AST.TOMLContentNode): Node => {
    if (value.type === 'TOMLArray') return { type: 'list', items: value.elements.map(convert) };
    if (value.type === 'TOMLValue')
      return value.kind === 'string' ? literal(value.value, value) : scalarNode(value.value);
    const table: Container = { type: 'map', entries: [] };
    for (const pair of value.body) assign(table, pair);
    return table;
  };
  const root: Container = { type: 'map', entries: [] };
  for (const item of library('toml-eslint-parser').parseTOML(text, { tomlVersion: '1.1' }).body[0].body) {
    if (item.type === 'TOMLKeyValue') assign(root, item);
    else {
      const keys = item.resolvedKey;
      const table = keys.reduce<Container>(
        (parent, key, i) => descend(parent, key, typeof keys[i + 1] === 'number'),
        root,
      );
      for (const pair of item.body) assign(table, pair);
    }
  }
  return root;
}
