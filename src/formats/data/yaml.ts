// YAML as data only: unknown tags are not acted on.
import type { CST, Document, YAMLError } from 'yaml';
import { library } from '../../base/libraries.ts';
import { LIMITS } from '../../base/limits.ts';
import { blank } from '../../base/text.ts';
import { type Complain, type Entry, literalNode, type Node, scalarNode, textNode, UNKNOWN } from './node.ts';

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

/** A value in quotes or brackets that starts after a key or a dash. */
const FLOW_START = /^ *(?:- +)*(?:[^\s#"'[{][^\n#]{0,200}?: +|- +)(?:[!&]\S* +)?(?=["'[{])/gm;
const FLOW_TOKEN = /"(?:[^"\\]|\\[\s\S])*"|(?<!\w)'[^']*'|(?<=\s)#.*|[[\]{}]/g;

/** The parsers of Python, Ruby and Go let such a value go on at any indentation. Here it is put on one line. */
function withFlowsJoined(text: string): string {
  let [joined, done] = ['', 0];
  for (const { 0: head, index } of text.matchAll(FLOW_START)) {
    const start = index + head.length;
    if (start < done) continue;
    joined += text.slice(done, start);
    done = start;
    FLOW_TOKEN.lastIndex = start;
    for (let depth = 0; depth > 0 || done === start; done = FLOW_TOKEN.lastIndex) {
      const token = FLOW_TOKEN.exec(text);
      if (!token) return text;
      const [written] = token;
      depth += /^[[{]/.test(written) ? 1 : /^[\]}]/.test(written) ? -1 : 0;
      joined += (text.slice(done, token.index) + (written[0] === '#' ? blank(written) : written)).replaceAll('\n', ' ');
    }
  }
  return joined + text.slice(done);
}

const mistakeIn = ({ errors }: Document): YAMLError | undefined =>
  errors.find(({ message }) => !message.startsWith('Comments must be separated'));

const CORE_TAG = /^tag:yaml\.org,2002:(?:str|int|float|bool|null|map|seq|timestamp)$/;

export function readYaml(text: string, path: string, complain: Complain): Node {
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
  if (!document) throw new RangeError('it is nested too deeply');
  const mistake = mistakeIn(document);
  const lenient = mistake && parseYaml(withFlowsJoined(text));
  if (lenient && !mistakeIn(lenient)) return convert(lenient.contents);
  if (mistake) complain(mistake.message, mistake.pos[0]);
  return convert(document.contents);
}
