import type { Node as JsonNode } from 'jsonc-parser';
import { library } from '../../base/libraries.ts';
import { type Entry, literalNode, type Node, scalarNode, type TextNode } from './node.ts';

/** Comments and trailing commas are allowed. */
export function readJson(text: string, path: string): Node {
  const convert = (node: JsonNode | undefined): Node => {
    const { type, children = [], value, offset = 0, length = 0 } = node ?? {};
    if (type === 'string') return literalNode(value, path, text, { start: offset, end: offset + length });
    if (type === 'array') return { type: 'list', items: children.map(convert) };
    if (type !== 'object') return scalarNode(value);
    const entries = children.map(
      ({ children: [key, inner] = [] }): Entry => [convert(key) as TextNode, convert(inner)],
    );
    return { type: 'map', entries };
  };
  return convert(library('jsonc-parser').parseTree(text, [], { allowTrailingComma: true }));
}
