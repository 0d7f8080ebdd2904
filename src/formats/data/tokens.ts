// The literals of settings in Elixir and Julia, which are programs and are never run.

import { Data } from './data.ts';
import { asItem, isPart, listPart, literalNode, opaque, type Part } from './node.ts';

export interface Token {
  /** As it is written, with its quotes. */
  text: string;
  /** Left out for the brackets that stand for a sigil's. */
  start?: number;
  /** Set on a string that has no interpolation. */
  value?: Data;
}

const STRING = /"""[\s\S]*?(?:"""|$)|"(?:[^"\\]|\\[\s\S]?)*"?/.source;
const WORD_OR_SIGN = /=>|==|<>|[\w@!?]+|\S/.source;
const SIGIL = /~[a-zA-Z](?!""")(?:\([^)]*\)?|\[[^\]]*\]?|\{[^}]*\}?|\/(?:[^/\\]|\\[\s\S]?)*\/?|\|[^|]*\|?|"[^"]*"?)/
  .source;
const GRAMMARS = {
  elixir: { token: new RegExp(`#.*|${STRING}|${SIGIL}|\\?["#]|'[^'\\n]*'|${WORD_OR_SIGN}`, 'g'), computed: /#\{|\\/ },
  julia: {
    token: new RegExp(`#=[\\s\\S]*?(?:=#|$)|#.*|${STRING}|'\\\\?.'|${WORD_OR_SIGN}`, 'g'),
    computed: /[$\\]/,
  },
};

/** Comments are left out. Elixir's `~w(a b)` is given as the list that it means. */
export function tokensOf(source: string, path: string, language: keyof typeof GRAMMARS): Token[] {
  const { token, computed } = GRAMMARS[language];
  const literal = (text: string, value: string, start: number): Token =>
    computed.test(value)
      ? { text, start }
      : { text, start, value: new Data(literalNode(value, path, source, { start, end: start + text.length })) };
  return [...source.matchAll(token)].flatMap(({ 0: text, index }): Token[] => {
    if (text.startsWith('#')) return [];
    if (/^~w./i.test(text)) {
      const words = [...text.slice(3, -1).matchAll(/\S+/g)];
      return [{ text: '[' }, ...words.map((word) => literal(word[0], word[0], index + 3 + word.index)), { text: ']' }];
    }
    return [/^"(?!"").*"$/.test(text) ? literal(text, text.slice(1, -1), index) : { text, start: index }];
  });
}

/** The brackets as lists, whose items end at commas. What stands in an item is its members. */
export function tokenParts(source: string, language: keyof typeof GRAMMARS): Part {
  const tokens = tokensOf(source, '', language);
  let next = 0;
  const bracketed = (start: number, isList = false): Part => {
    const items: Part[][] = [[]];
    let end = start;
    while (next < tokens.length) {
      const { text, value, start: at } = tokens[next++] as Token;
      if (at !== undefined) end = at + text.length;
      if (/^[)\]}]$/.test(text)) break;
      if (text === ',') items.push([]);
      else if (at === undefined) bracketed(end);
      else if (/^[([{]$/.test(text)) items.at(-1)?.push(bracketed(at, text === '['));
      else items.at(-1)?.push(isPart(value?.node) ? value.node : opaque({ start: at, end }));
    }
    const itemOf = (parts: Part[]): Part => ({
      ...opaque({ start: parts[0]?.start ?? end, end: parts.at(-1)?.end ?? end }),
      members: parts.map(asItem),
    });
    const list = listPart({ start, end }, items.filter((parts) => parts[0]).map(itemOf));
    return isList ? list : { ...opaque(list), members: list.members };
  };
  return bracketed(0);
}

const OPENERS = new Set(['(', '[', '{', 'do', 'fn']);
const CLOSERS = new Set([')', ']', '}', 'end']);

/** From a token up to the first that `isEnd` outside all brackets, or that closes a bracket opened earlier. */
export function tokensUntil(tokens: Token[], from: number, isEnd: (index: number) => boolean): Token[] {
  let depth = 0;
  for (let i = from; i < tokens.length; i++) {
    if (depth === 0 && i > from && isEnd(i)) return tokens.slice(from, i);
    const { text } = tokens[i] as Token;
    const isKey = text.length > 1 && tokens[i + 1]?.text === ':' && text !== 'end';
    if (!isKey) depth += Number(OPENERS.has(text)) - Number(CLOSERS.has(text));
    if (depth < 0) return tokens.slice(from, i);
  }
  return tokens.slice(from);
}

/** The index after the first run of these tokens at or after `from`; -1 if there is none. */
export function indexAfter(tokens: Token[], run: string[], from = 0): number {
  for (let i = from; i < tokens.length; i++)
    if (run.every((text, n) => tokens[i + n]?.text === text)) return i + run.length;
  return -1;
}
