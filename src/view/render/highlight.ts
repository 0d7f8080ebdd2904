// Code in colour, by highlight.js. Each language is loaded at its first use.
import type { HLJSApi } from 'highlight.js';
import { once, remember } from '../../base/collections.ts';
import type { Span } from '../../base/text.ts';
import { copiedLibrary } from '../copied-library.ts';
import { escapeHtml } from '../html.ts';

export { languageOfFence, languageOfFile } from './languages.ts';

/** A stretch of one colour: the class `ld-hl-` and its kind. */
export interface Run extends Span {
  kind: string;
}

/** Past these a text is data, and some grammars take quadratic time in the length of a line. */
const LONGEST_TEXT = 400_000;
const LONG_LINE = /^[^\n]{2000}/m;

/** The library's many scopes, in the few colours of code.css. */
const SCOPES: Record<string, string> = {
  keyword: 'keyword doctag template-tag selector-tag name',
  string: 'string regexp char link code',
  comment: 'comment quote',
  constant: 'number literal symbol bullet template-variable selector-pseudo',
  name: 'title section selector-id selector-class',
  type: 'type built_in class',
  key: 'attr attribute variable selector-attr',
  meta: 'meta',
  added: 'addition',
  removed: 'deletion',
  '': 'subst',
};
const KINDS = new Map(
  Object.entries(SCOPES).flatMap(([kind, scopes]) => scopes.split(' ').map((scope) => [scope, kind])),
);

/** Those that a language hands parts of its text to. */
const INNER: Record<string, string[]> = {
  xml: ['css', 'javascript'],
  django: ['xml'],
  handlebars: ['xml'],
  shell: ['bash'],
  dockerfile: ['bash'],
  'python-repl': ['python'],
  javascript: ['xml'],
  typescript: ['xml'],
};

const load = <Part>(name: string): Part => copiedLibrary(`highlight.js/lib/${name}`);
const core = once((): HLJSApi => load('core'));
const known = new Map<string, boolean>();

function isKnown(language: string): boolean {
  return remember(known, language, () => {
    if (!/^[a-z\d-]{1,30}$/.test(language)) return false;
    try {
      core().registerLanguage(language, load(`languages/${language}`));
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return false;
      throw error;
    }
  });
}

/** In order, without overlap. None for a language that is not known, or a text that is too large. */
export function runsOf(text: string, language: string): Run[] {
  if (text.length > LONGEST_TEXT || LONG_LINE.test(text) || !isKnown(language)) return [];
  for (const inner of INNER[language] ?? []) isKnown(inner);
  const { value } = core().highlight(text, { language, ignoreIllegals: true });
  const runs: Run[] = [];
  const open: string[] = [];
  let at = 0;
  for (const [piece, scope] of value.matchAll(/<span class="(?:hljs-)?([^" ]*)[^"]*">|<\/span>|&[^;]+;|[^<&]+/g)) {
    if (scope !== undefined) open.push(KINDS.get(scope) ?? open.at(-1) ?? '');
    else if (piece === '</span>') open.pop();
    else {
      const [start, kind, last] = [at, open.at(-1), runs.at(-1)];
      at += piece[0] === '&' ? 1 : piece.length;
      if (last?.end === start && last.kind === kind) last.end = at;
      else if (kind) runs.push({ start, end: at, kind });
    }
  }
  return at === text.length ? runs : [];
}

/** Gives the HTML of any part of a text, in the colours that it has in the whole. */
export function painter(text: string, runs: readonly Run[]): (part: Span) => string {
  let next = 0;
  return ({ start, end }) => {
    while (next > 0 && (runs[next - 1] as Run).end > start) next--;
    let [done, painted] = [start, ''];
    for (let run = runs[next]; run && run.start < end; run = runs[++next]) {
      const [from, to] = [Math.max(run.start, done), Math.min(run.end, end)];
      if (from >= to) continue;
      painted += `${escapeHtml(text.slice(done, from))}<span class="ld-hl-${run.kind}">${escapeHtml(text.slice(from, to))}</span>`;
      done = to;
    }
    return painted + escapeHtml(text.slice(done, end));
  };
}

/** Each line as HTML that stands by itself. `language` comes from `languageOfFence` or `languageOfFile`. */
export function highlightLines(source: string, language: string): string[] {
  const text = source.replace(/\r\n?/g, '\n');
  const paint = painter(text, runsOf(text, language));
  let start = 0;
  return text.split('\n').map((line) => {
    const part = { start, end: start + line.length };
    start = part.end + 1;
    return paint(part);
  });
}
