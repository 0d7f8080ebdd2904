// YAML as data only: unknown tags are not acted on.
import type { CST, Document } from 'yaml';
import { library } from '../../base/libraries.ts';
import { LIMITS } from '../../base/limits.ts';
import { type Entry, literalNode, type Node, scalarNode, textNode, UNKNOWN } from './node.ts';

/** Undefined past the limit of nesting: the library recurses, and V8 can abort the process at the end of the stack. */
export function parseYaml(text: string): Document | undefined {
  const { Lexer, Parser, Composer } = library('yaml');
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > LIMITS.yamlDepth) return undefined;
  }
  tokens.push(...parser.end());
  const [first] = new Composer({ uniqueKeys: false, logLevel: 'silent' }).compose(tokens, true, text.length);
  return first;
}

const CORE_TAG = /^tag:yaml\.org,2002:(?:str|int|float|bool|null|map|seq|timestamp)$/;

export function readYaml(text: string, path: string): Node {
  const { isAlias, isMap, isNode, isScalar, isSeq } = library('yaml');
  const anchored = new Map<string, { node: Node; size: number }>();
  let size = 0;
  const untagged = (item: unknown): Node => {
    if (isSeq(item)) return { type: 'list', items: item.items.map(convert) };
    if (isScalar(item)) {
      const [start = 0, end = 0] = item.range ?? [];
      return typeof item.value === 'string'
        ? literalNode(item.value, path, text, { start, end })
        : scalarNode(item.value);
    }
    if (!isMap(item)) return scalarNode(null);
    const [merged, own]: [Entry[], Entry[]] = [[], []];
    for (const pair of item.items) {
      const [key, value] = [convert(pair.key), convert(pair.value)];
      const name = key.type === 'text' ? key : textNode(key.type === 'scalar' ? String(key.value) : '');
      if (name.value !== '<<') own.push([name, value]);
      for (const map of name.value !== '<<' ? [] : value.type === 'list' ? value.items.toReversed() : [value])
        for (const entry of map.type === 'map' ? map.entries : []) merged.push(entry);
    }
    return { type: 'map', entries: [...merged, ...own] };
  };
  const convert = (item: unknown): Node => {
    const alias = isAlias(item) ? anchored.get(item.source) : undefined;
    size += alias?.size ?? 1;
    if (isAlias(item)) return alias && size <= LIMITS.settingValues ? alias.node : UNKNOWN;
    const sizeBefore = size;
    const { tag, anchor } = isNode(item) && !isAlias(item) ? item : { tag: undefined, anchor: undefined };
    const value = untagged(item);
    const node: Node =
      tag && !CORE_TAG.test(tag)
        ? { type: 'call', name: tag.replace(/^tag:yaml\.org,2002:/, '!!'), args: [value] }
        : value;
    if (anchor) anchored.set(anchor, { node, size: size - sizeBefore + 1 });
    return node;
  };
  const document = parseYaml(text);
  if (!document) throw new RangeError('nested past the limit');
  return convert(document.contents);
}
