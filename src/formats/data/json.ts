import type { Node as JsonNode, ParseError } from 'jsonc-parser';
import { library } from '../../base/libraries.ts';
import { type Complain, type Entry, literalNode, type Node, scalarNode, type TextNode } from './node.ts';

/** Comments and trailing commas are allowed. */
export function readJson(text: string, path: string, complain: Complain): Node {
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
  const { parseTree, printParseErrorCode } = library('jsonc-parser');
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first)
    complain(
      printParseErrorCode(first.error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase(),
      first.offset,
    );
  return convert(root);
}
