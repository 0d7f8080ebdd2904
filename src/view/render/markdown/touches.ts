// Syntax that is found in parsed Markdown: GitHub's alerts and tasks, attribute lists and MyST's roles.
import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import { titleAt } from '../../../pages/titles.ts';
import { escapeHtml } from '../../html.ts';
import { boxStart, math } from '../blocks.ts';
import type { Rendering } from '../rendering.ts';
import { contextOf } from './context.ts';

const ALERT = /^\[!(\w[\w-]*)\][+-]?[ \t]*(.*)\n?/;
const TASK = /^\[([ xX])\](?:[ \t]+|$)/;
const ATTRIBUTE_LIST = /\s?\{(?::[^{}]*|\s*(?:[#.][^\s{}]+|[\w-]+=(?:"[^"{}]*"|[^\s{}]+))(?:\s[^{}]*)?)\}/g;
const ROLE = /\{([\w:+-]+)\}$/;

function asHtml(token: Token, type: 'html_block' | 'html_inline', content: string): void {
  Object.assign(token, { type, content, nesting: 0 });
}

function alertsAndTasks({ tokens, env, md }: StateCore): void {
  const { rendering } = contextOf(env);
  const quotes: boolean[] = [];
  tokens.forEach((token, i) => {
    const inline = tokens[i + 1]?.type === 'paragraph_open' ? tokens[i + 2] : undefined;
    if (token.type === 'blockquote_close' && quotes.pop()) asHtml(token, 'html_block', '</div>');
    if (token.type === 'blockquote_open') {
      const [alert, name = '', title = ''] = ALERT.exec(inline?.content ?? '') ?? [];
      // `[![badge](a.svg)](b)` is no alert, and neither is a link whose text starts with `!`.
      const isAlert = !!inline && !!alert && !/^[([]/.test(alert.slice(name.length + 3));
      quotes.push(isAlert);
      if (!isAlert) return;
      const titleEnv = { context: contextOf(env), references: env.references };
      asHtml(token, 'html_block', boxStart(rendering, name, md.renderInline(title, titleEnv)));
      inline.content = inline.content.slice(alert.length);
    }
    const task = token.type === 'list_item_open' && inline && TASK.exec(inline.content);
    if (!task) return;
    const state = task[1] === ' ' ? 'aria-label="To do"' : 'aria-label="Done" checked';
    token.attrSet('class', rendering.classes('task'));
    inline.content = `${rendering.trusted(`<input type="checkbox" disabled ${state}>`)} ${inline.content.slice(task[0].length)}`;
  });
}

/** A list counts directly after an element, or at the end of a line. */
function takeAttributeLists({ marks }: Rendering, token: Token, before: Token | undefined): void {
  token.content = token.content.replace(ATTRIBUTE_LIST, (list, at: number, all: string) => {
    if (all[at + list.length] === '}') return list;
    if (at > 0 || !before) return marks.written(all.slice(at + list.length)).trim() === '' ? '' : list;
    if (before.type === 'image')
      for (const [, name = '', value = ''] of list.matchAll(/\b(width|height|align)="?([\w%]+)/g))
        before.attrSet(name, value);
    return '';
  });
}

function roleHtml(rendering: Rendering, name: string, content: string): string {
  if (name === 'math') return math(rendering, content, false);
  const [, title = content, target] = /^(.*?\S)\s*<([^<>]+)>$/s.exec(content) ?? [];
  const [mark] = rendering.marks.linksIn(content);
  if (mark) {
    const { destination: to, link } = mark;
    const shown = target
      ? title
      : to.kind === 'place' && !to.isFolder
        ? titleAt(rendering.graph, to.path, to.anchor)
        : link.target;
    return `<a href="${escapeHtml(target ?? content)}">${escapeHtml(shown)}</a>`;
  }
  const tag = /^(?:kbd|sub|sup|abbr|samp|dfn)$/.test(name) ? name : name === 'term' ? 'em' : 'code';
  return `<${tag} title="${escapeHtml(name)}">${escapeHtml(title)}</${tag}>`;
}

function attributesAndRoles({ tokens, env }: StateCore): void {
  const { rendering, dialect } = contextOf(env);
  if (!dialect.explicitIds && !dialect.myst) return;
  for (const { children } of tokens) {
    children?.forEach((token, i) => {
      if (token.type !== 'text' || !token.content.includes('{')) return;
      const code = children[i + 1];
      const role = dialect.myst && code?.type === 'code_inline' && ROLE.exec(token.content);
      if (role) {
        token.content = token.content.slice(0, role.index);
        asHtml(code, 'html_inline', roleHtml(rendering, role[1] as string, code.content));
      }
      if (dialect.explicitIds) takeAttributeLists(rendering, token, children[i - 1]);
    });
  }
}

export function addTouches({ core: { ruler } }: MarkdownIt): void {
  ruler.after('block', 'alerts-and-tasks', alertsAndTasks);
  ruler.push('attributes-and-roles', attributesAndRoles);
}
