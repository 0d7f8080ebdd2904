// Finds a source file's comments, stepping over its strings.

import { remember } from '../../base/collections.ts';
import type { Span } from '../../base/text.ts';
import { quoteForPattern } from '../../base/text.ts';
import type { Language } from './languages.ts';

/** The span includes the delimiters. */
export interface Comment extends Span {
  kind: 'line' | 'block' | 'docstring';
  body: Span;
}

const tokenPatterns = new Map<Language, RegExp>();

/** Group 1 opens a block comment, the last one a line comment, and those between are the literals. */
function tokensOf(language: Language): RegExp {
  return remember(tokenPatterns, language, () => {
    const { block, literals, line } = language;
    const never = '(?!)';
    const blockOpener = block ? `${block[0].startsWith('=') ? '(?<![^\\n])' : ''}${quoteForPattern(block[0])}` : never;
    const openers = [blockOpener, ...literals.map(({ open }) => open), line.join('|') || never];
    return new RegExp(openers.map((opener) => `(${opener})`).join('|'), 'g');
  });
}

/** Where the block comment whose body starts at `from` is closed; the text's end if it never is. */
function blockBodyEnd(text: string, from: number, { block = ['', ''], nests }: Language): number {
  const [open, close] = block;
  if (!nests) return (text.indexOf(close, from) + 1 || text.length + 1) - 1;
  const delimiter = new RegExp(`${quoteForPattern(close)}|${quoteForPattern(open)}`, 'g');
  delimiter.lastIndex = from;
  let depth = 1;
  for (let match = delimiter.exec(text); match; match = delimiter.exec(text)) {
    depth += match[0] === close ? -1 : 1;
    if (depth === 0) return match.index;
  }
  return text.length;
}

/** A string is a docstring where it is the first statement of a module, a class or a function. */
function opensBody(text: string, start: number, earlier: readonly Comment[]): boolean {
  let at = start;
  for (let i = earlier.length - 1; ; i--) {
    while (at > 0 && /\s/.test(text[at - 1] as string)) at--;
    const comment = earlier[i];
    if (comment?.kind !== 'line' || comment.end < at) return at === 0 || text[at - 1] === ':';
    at = comment.start;
  }
}

/** The text has plain line ends. */
export function commentsOf(text: string, language: Language, onLiteral?: (span: Span) => void): Comment[] {
  const comments: Comment[] = [];
  const tokens = tokensOf(language);
  tokens.lastIndex = 0;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const [start, from] = [match.index, tokens.lastIndex];
    const literal = language.literals.find((_, i) => match[i + 2] !== undefined);
    if (literal) {
      const rest = literal.rest(match[0]);
      rest.lastIndex = from;
      const end = rest.test(text) ? rest.lastIndex : from;
      onLiteral?.({ start, end });
      const opening = /[rRuU]/.test(text[start - 1] ?? '') ? start - 1 : start;
      if (literal.isDoc && opensBody(text, opening, comments)) {
        comments.push({ kind: 'docstring', start: opening, end, body: { start: from, end: Math.max(from, end - 3) } });
      }
      tokens.lastIndex = end;
      continue;
    }
    const isBlock = match[1] !== undefined;
    const bodyEnd = isBlock
      ? blockBodyEnd(text, from, language)
      : (text.indexOf('\n', from) + 1 || text.length + 1) - 1;
    const end = Math.min(text.length, bodyEnd + (isBlock ? (language.block?.[1].length ?? 0) : 0));
    comments.push({ kind: isBlock ? 'block' : 'line', start, end, body: { start: from, end: bodyEnd } });
    tokens.lastIndex = end;
  }
  return comments;
}

/** What a compiler cares about: no comments, no blank lines, no trailing spaces. */
export function codeOf(text: string, language: Language): string {
  let code = '';
  let done = 0;
  for (const { start, end } of commentsOf(text, language)) {
    if (start === 0 && text.startsWith('#!')) continue;
    code += `${text.slice(done, start)} `;
    done = end;
  }
  const lines = `${code}${text.slice(done)}`.split('\n').map((line) => line.trimEnd().replace(/(?<=\S) +/g, ' '));
  return lines.filter(Boolean).join('\n');
}
