// YAML as data only: unknown tags are not acted on.
import type { CST, Document, YAMLError } from 'yaml';
import { library } from '../../base/libraries.ts';
import { LIMITS } from '../../base/limits.ts';
import { blank } from '../../base/text.ts';
import { asItem, type Complain, leaf, type Member, type Part } from './parts.ts';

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

export function yamlParts(text: string, complain: Complain): Part {
  const { isAlias, isMap, isNode, isScalar, isSeq } = library('yaml');
  const anchored = new Map<string, Part>();
  const untagged = (node: unknown, after: number): Part => {
    const [start = after, last = after] = (isNode(node) && node.range) || [];
    if (isScalar(node) && node.value === null && !node.tag)
      return { start: start === last ? after : start, end: start === last ? after : last, kind: 'empty', members: [] };
    const span = { start, end: start + text.slice(start, last).trimEnd().length };
    if (isAlias(node)) {
      const inner = anchored.get(node.source);
      if (!inner) complain(`no anchor is named ${node.source}`, start);
      return { ...leaf(span), inner };
    }
    if (isScalar(node)) return leaf(span, node.value instanceof Date ? node.source : node.value);
    if (!isMap(node) && !isSeq(node)) return leaf(span);
    const members = isSeq(node)
      ? node.items.map((item) => asItem(convert(item, (isNode(item) && item.range?.[0]) || start)))
      : node.items.map((pair): Member => {
          const name = convert(pair.key, start);
          const value = convert(pair.value, pair.value ? text.indexOf(':', name.end) + 1 || name.end : name.end);
          return { start: name.start, end: value.end, key: name.value, name, value };
        });
    const part: Part = { ...span, kind: isSeq(node) ? 'list' : 'map', members };
    if (members.some(({ key }) => key === '<<')) part.isPartial = true;
    return node.flow ? part : { ...part, layout: 'block', end: members.at(-1)?.end ?? span.end };
  };
  const convert = (node: unknown, after: number): Part => {
    const { tag, anchor } = isNode(node) && !isAlias(node) ? node : { tag: undefined, anchor: undefined };
    const inner = untagged(node, after);
    const part =
      tag && !CORE_TAG.test(tag) ? { ...leaf(inner), inner, tag: tag.replace(/^tag:yaml\.org,2002:/, '!!') } : inner;
    if (anchor) anchored.set(anchor, part);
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
  return !document.contents || root.kind === 'empty'
    ? { start: 0, end: 0, kind: 'map', members: [], layout: 'block' }
    : root;
}
