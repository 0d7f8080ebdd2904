// YAML as data only: unknown tags are not acted on.
import type { CST, Document, YAMLError } from 'yaml';
import { library } from '../../base/libraries.ts';
import { LIMITS } from '../../base/limits.ts';
import { blank } from '../../base/text.ts';
import {
  asItem,
  type Complain,
  type Entry,
  type Member,
  type Node,
  opaque,
  type Part,
  scalarNode,
  scalarPart,
  textNode,
  UNKNOWN,
} from './node.ts';

/** Nesting is limited, since the library recurses, and V8 can abort the process at the end of the stack. */
function parseYaml(text: string): Document {
  const { Lexer, Parser, Composer } = library('yaml');
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > LIMITS.yamlDepth) throw new RangeError('it is nested too deeply');
  }
  tokens.push(...parser.end());
  // Each mistake becomes an Error, and a hundred thousand stacks would fill the heap.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const [first] = new Composer({ uniqueKeys: false, logLevel: 'silent' }).compose(tokens, true, text.length);
    return first as Document;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** A value in quotes or brackets that starts after a key or a dash. */
const FLOW_START = /^ *(?:- +)*(?:[^\s#"'[{][^\n#]{0,200}?: +|- +)(?:[!&]\S* +)?(?=["'[{])/gm;
const FLOW_TOKEN = /"(?:[^"\\]|\\[\s\S])*"|(?<!\w)'[^']*'|(?<=\s)#.*|[[\]{}]/g;

/** Python, Ruby and Go let a value in quotes or brackets go on at any indentation. `yaml` takes it once it is on one line. */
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

/** What a merge key brings. Of several maps the first wins, and so comes last. */
function mergedEntries(node: Node): Entry[] {
  const maps = node.type === 'list' ? node.items.toReversed() : [node];
  return maps.flatMap((map) => (map.type === 'map' ? map.entries : []));
}

export function readYaml(text: string, path: string, complain: Complain): Part {
  const { isAlias, isMap, isNode, isScalar, isSeq } = library('yaml');
  const anchored = new Map<string, { node: Node; size: number }>();
  const aliased = new Map<Part, Node>();
  const meaningOf = (part: Part): Node => aliased.get(part) ?? part;
  // How many values there are with every alias expanded, which a few lines can make billions.
  let size = 0;
  const alias = (name: string, part: Part): Part => {
    const target = anchored.get(name);
    if (!target) complain(`no anchor is named ${name}`, part.start);
    size += target?.size ?? 0;
    aliased.set(part, size > LIMITS.settingValues ? UNKNOWN : (target?.node ?? scalarNode(null)));
    return part;
  };
  const entriesOf = (members: Member[]): Entry[] => {
    const [merges, own]: [Node[], Entry[]] = [[], []];
    for (const { key = '', name, value } of members) {
      const label = name && meaningOf(name);
      if (key === '<<') merges.push(meaningOf(value));
      else own.push([label?.type === 'text' ? label : textNode(key), meaningOf(value)]);
    }
    return [...merges.flatMap(mergedEntries), ...own];
  };
  const untagged = (node: unknown, after: number): Part => {
    const [start = after, last = after] = (isNode(node) && node.range) || [];
    if (isScalar(node) && node.value === null && !node.tag) {
      const span = start === last ? { start: after, end: after } : { start, end: last };
      return { ...scalarPart(null, path, text, span), isEmpty: true };
    }
    const span = { start, end: start + text.slice(start, last).trimEnd().length };
    if (isAlias(node)) return alias(node.source, opaque(span));
    if (isScalar(node)) return scalarPart(node.value instanceof Date ? node.source : node.value, path, text, span);
    if (!isMap(node) && !isSeq(node)) return scalarPart(null, path, text, span);
    const members = isSeq(node)
      ? node.items.map((item) => asItem(convert(item, (isNode(item) && item.range?.[0]) || start)))
      : node.items.map((pair): Member => {
          const name = convert(pair.key, start);
          const value = convert(pair.value, pair.value ? text.indexOf(':', name.end) + 1 || name.end : name.end);
          return {
            start: name.start,
            end: value.end,
            key: String(('value' in name ? name.value : '') ?? ''),
            name,
            value,
          };
        });
    const part: Part = isSeq(node)
      ? { type: 'list', items: members.map(({ value }) => meaningOf(value)), ...span, members }
      : { type: 'map', entries: entriesOf(members), ...span, members };
    return node.flow ? part : { ...part, layout: 'block', end: members.at(-1)?.end ?? span.end };
  };
  const convert = (node: unknown, after: number): Part => {
    const { tag, anchor } = isNode(node) && !isAlias(node) ? node : { tag: undefined, anchor: undefined };
    const before = size++;
    const inner = untagged(node, after);
    const name = tag && !CORE_TAG.test(tag) && tag.replace(/^tag:yaml\.org,2002:/, '!!');
    const part: Part = name ? { ...opaque(inner), type: 'call', name, args: [inner] } : inner;
    if (anchor) anchored.set(anchor, { node: part, size: size - before });
    return part;
  };
  let document = parseYaml(text);
  const mistake = mistakeIn(document);
  if (mistake) {
    // Two large documents would not fit in a small heap.
    const lenient = text.length > LIMITS.settingMarks ? document : parseYaml(withFlowsJoined(text));
    if (mistakeIn(lenient)) complain(mistake.message, mistake.pos[0]);
    else document = lenient;
  }
  const root = convert(document.contents, 0);
  return !document.contents || root.isEmpty
    ? { type: 'map', entries: [], start: 0, end: 0, members: [], layout: 'block' }
    : root;
}
