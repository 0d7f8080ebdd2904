import type { Node as JsonNode, ParseError } from 'jsonc-parser';
import { library } from '../../base/libraries.ts';
import { asItem, type Complain, leaf, type Member, type Part } from './parts.ts';

/** Comments and trailing commas are allowed. */
export function jsonParts(text: string, complain: Complain): Part {
  const convert = (node: JsonNode | undefined): Part => {
    const { type, children = [], value, offset = 0, length = 0 } = node ?? {};
    const span = { start: offset, end: offset + length };
    if (type === 'array') return { ...span, kind: 'list', members: children.map(convert).map(asItem) };
    if (type !== 'object') return leaf(span, value);
    const members = children.map((pair): Member => {
      const [name, inner] = [convert(pair.children?.[0]), convert(pair.children?.[1])];
      return { start: pair.offset, end: pair.offset + pair.length, key: name.value, name, value: inner };
    });
    return { ...span, kind: 'map', members };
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
