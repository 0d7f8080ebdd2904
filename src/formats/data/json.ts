import type { Node as JsonNode, ParseError } from 'jsonc-parser';
import { library } from '../../base/libraries.ts';
import { type Complain, type Entry, listPart, literalNode, type Member, type Part, scalarPart } from './node.ts';

/** Comments and trailing commas are allowed. */
export function readJson(text: string, path: string, complain: Complain): Part {
  const convert = (node: JsonNode | undefined): Part => {
    const { type, children = [], value, offset = 0, length = 0 } = node ?? {};
    const span = { start: offset, end: offset + length };
    if (type === 'array') return listPart(span, children.map(convert));
    if (type !== 'object') return scalarPart(value, path, text, span);
    const entries: Entry[] = [];
    const members = children.map(({ offset: start, length: size, children: [key, given] = [] }): Member => {
      const name = literalNode(key?.value ?? '', path, text, { start, end: start + (key?.length ?? 0) });
      const inner = convert(given);
      entries.push([name, inner]);
      return { start, end: start + size, key: name.value, name, value: inner };
    });
    return { type: 'map', entries, ...span, members };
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
