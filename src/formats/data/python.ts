// The literal assignments of a Python module. Nothing is run: whatever is computed is unknown.
import { LIMITS } from '../../base/limits.ts';
import type { Span } from '../../base/text.ts';
import { type Complain, type Entry, literalNode, type Node, type TextNode, textNode, UNKNOWN } from './node.ts';

interface Token extends Span {
  text: string;
}

const TOKEN =
  /#[^\n]*|\\ ?\n|[a-zA-Z]{0,2}(?:"""[^\\]*?(?:\\.[^\\]*?)*?(?:"""|$)|'''[^\\]*?(?:\\.[^\\]*?)*?(?:'''|$)|"(?:[^"\\\n]|\\ ?\n|\\.)*"?|'(?:[^'\\\n]|\\ ?\n|\\.)*'?)|[\w.]+|[-+=!<>|]=|[^ \t\f\ufeff]/gs;
const STRING = /^([a-zA-Z]{0,2})("""|'''|"|')/;
const CONSTANTS = new Map([
  ['True', true],
  ['False', false],
  ['None', null],
]);
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', '\n': '', ' \n': '', '\\': '\\', '"': '"', "'": "'" };

const nesting = ({ text }: Token): number => (/^[[({]$/.test(text) ? 1 : /^[\])}]$/.test(text) ? -1 : 0);

function statementsOf(source: string, complain?: Complain): Token[][] {
  const statements: Token[][] = [[]];
  const open: Token[] = [];
  for (const { 0: text, index: start } of source.matchAll(TOKEN)) {
    const token = { text, start, end: start + text.length };
    if (nesting(token) > 0) open.push(token);
    else if (nesting(token) < 0 && !open.pop()) complain?.(`${text} closes nothing`, start);
    else if (STRING.test(text) && !/["'].*["']$/s.test(text)) complain?.('a string is never closed', start);
    if (open.length === 0 && text === '\n') statements.push([]);
    else if (!/^[#\\\n]/.test(text)) statements.at(-1)?.push(token);
  }
  if (open[0]) complain?.(`${open[0].text} is never closed`, open[0].start);
  return statements;
}

/** At each `separator` that is outside all brackets. */
function split(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += nesting(token);
    if (depth === 0 && token.text === separator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

const either = (...nodes: (Node | undefined)[]): Node => ({
  type: 'unknown',
  options: nodes.flatMap((node) => (node?.type === 'unknown' ? (node.options ?? node) : (node ?? []))).slice(0, 64),
});

function joined(left: Node | undefined, right: Node): Node {
  if (left?.type === 'text' && right.type === 'text')
    return left.value.length + right.value.length > LIMITS.settingValues ? UNKNOWN : textNode(left.value + right.value);
  const both = [left, right].flatMap((node) => (node?.type === 'unknown' ? (node.options ?? node) : node));
  const items = both.flatMap((node) => (node?.type === 'list' ? node.items : []));
  if (!both.some((node) => node?.type === 'list') || items.length > 10_000) return UNKNOWN;
  return { type: 'list', items, isPartial: both.some((node) => node?.type !== 'list' || node.isPartial) };
}

export function readPython(source: string, path: string, complain?: Complain): Node {
  const names = new Map<string, Node>();

  const stringOf = (token: Token): Node => {
    const [opening = '', prefix = '', quote = ''] = STRING.exec(token.text) ?? [];
    const raw = token.text.slice(opening.length, -quote.length);
    if (/f/i.test(prefix) && raw.includes('{')) return { type: 'unknown', options: [textNode(raw), UNKNOWN] };
    const value = /r/i.test(prefix) ? raw : raw.replace(/\\( \n|.)/gs, (same, one) => ESCAPES[one] ?? same);
    return literalNode(value, path, source, {
      start: token.start + opening.length - 1,
      end: token.end - quote.length + 1,
    });
  };

  const bracketed = (opening: string, inside: Token[], depth: number): Node => {
    if (split(inside, 'for').length > 1) return UNKNOWN;
    const parts = split(inside, ',');
    if (opening === '(' && parts.length === 1 && inside.length > 0) return evaluate(inside, depth);
    const given = parts.filter((part) => part.length > 0);
    if (opening === '{' && given.some((part) => split(part, ':').length > 1)) {
      const pairs = given.map((part) => split(part, ':').map((side) => evaluate(side, depth)));
      const entries = pairs.filter(([key, value]) => key?.type === 'text' && value) as Entry[];
      return { type: 'map', entries, isPartial: entries.length < pairs.length };
    }
    const items = given.map((part) => evaluate(part, depth));
    return { type: 'list', items, isPartial: items.some(({ type }) => type === 'unknown') };
  };

  const evaluate = (tokens: Token[], outer = 0): Node => {
    const [first, depth] = [tokens[0], outer + 1];
    if (!first || depth > 20) return UNKNOWN;
    const [chosen, condition] = split(tokens, 'if');
    if (chosen && condition) return either(evaluate(chosen, depth), evaluate(split(condition, 'else')[1] ?? [], depth));
    const terms = split(tokens, '+');
    if (terms.length > 1) return terms.map((term) => evaluate(term, depth)).reduce(joined);
    if (tokens.every(({ text }) => STRING.test(text))) return tokens.map(stringOf).reduce(joined);
    // A text that is formatted still says most of what it will.
    if (STRING.test(first.text)) return either(stringOf(first), UNKNOWN);
    if (tokens.length === 1) {
      const value = /^\d+$/.test(first.text) ? Number(first.text) : CONSTANTS.get(first.text);
      return value === undefined ? (names.get(first.text) ?? UNKNOWN) : { type: 'scalar', value };
    }
    let open = 0;
    const closing = tokens.findIndex((token) => {
      open += nesting(token);
      return open === 0;
    });
    return closing === tokens.length - 1 ? bracketed(first.text, tokens.slice(1, -1), depth) : UNKNOWN;
  };

  let isPartial = false;
  for (const [first, second, ...rest] of statementsOf(source, complain)) {
    if (!first || !second) continue;
    const [name = '', method] = first.text.split('.');
    const old = names.get(name);
    const isIndented = /[ \t]/.test(source[first.start - 1] ?? '');
    if (name === 'from' && rest.at(-1)?.text === '*') isPartial = true;
    else if (name === 'exec' || name === 'globals') isPartial = true;
    else if (method === undefined && (second.text === '=' || second.text === ':')) {
      const sides = split([second, ...rest], '=');
      const value = evaluate(sides.at(-1) as Token[]);
      if (sides.length > 1) names.set(name, isIndented ? either(old, value) : value);
    } else if (second.text === '+=' || method === 'extend')
      names.set(name, joined(old, evaluate(method ? [second, ...rest] : rest)));
    else if (method === 'append' || method === 'insert') {
      const added = split(rest.slice(0, -1), ',').findLast((part) => part.length > 0) ?? [];
      names.set(name, joined(old, bracketed('[', added, 0)));
    } else if (old && (method === 'update' || second.text === '[')) names.set(name, either(old, UNKNOWN));
  }
  return {
    type: 'map',
    entries: [...names].map(([name, value]): [TextNode, Node] => [textNode(name), value]),
    isPartial,
  };
}
