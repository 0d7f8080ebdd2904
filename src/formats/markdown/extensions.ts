// What site generators add to Markdown: explicit IDs and MDX's module syntax.
import { detach } from '../../base/text.ts';
import type { Dialect } from '../dialect.ts';
import type { Link, Page } from '../page.ts';

const TRAILING_ATTRIBUTES = /(?:\\?\{:?(?:\/\*)?\s*((?:[#.][^\s{}]+|[\w-]+=(?:"[^"{}]*"|[^\s{}]+))(?:\s[^{}]*)?)\})$/;
const TRAILING_COMMENT = /<!--\s*#([^\s<>]+?)(?:\s[^<>]*)?-->$/;
const ID = /(?:^|\s)(?:#|id="?)([^\s"{}\\*]+)/;
const ATTRIBUTE_LIST = /\{:?\s?([^{}\n]{1,200})\}/g;
const BLOCK_ID = /(?:^|[\s\]])(\^[a-zA-Z\d-]+)[ \t]*$/gm;

/** A heading's text without its attribute list, and the ID that the list gives. */
export function splitHeadingId(content: string, dialect: Dialect): { title: string; id?: string } {
  const from = Math.max(0, content.length - 300);
  const comment = dialect.commentIds && content.endsWith('-->') ? TRAILING_COMMENT.exec(content.slice(from)) : null;
  if (comment) return { title: content.slice(0, from + comment.index).trimEnd(), id: comment[1] };
  const match = content.endsWith('}') ? TRAILING_ATTRIBUTES.exec(content.slice(from)) : null;
  if (!match) return { title: content };
  return { title: content.slice(0, from + match.index).trimEnd(), id: ID.exec(match[1] as string)?.[1] };
}

/** IDs that attribute lists, or Obsidian's `^id`, give to other blocks and spans. */
export function addBlockIds(page: Page, content: string, base: number, dialect: Dialect): void {
  if (!content.includes(dialect.wikiLinks ? '^' : '{')) return;
  for (const match of content.matchAll(dialect.wikiLinks ? BLOCK_ID : ATTRIBUTE_LIST)) {
    const id = dialect.wikiLinks ? match[1] : ID.exec((match[1] as string).replaceAll('\\_', '_'))?.[1];
    if (id && content[match.index - 1] !== '{') page.anchors.push({ id: detach(id), start: base + match.index });
  }
}

/** A bundler's loader may come before the path, and a query after it. Then the file is no part of the page. */
const MODULE_SPECIFIER =
  /\b(?:from|import)\s*["'](!{0,2}[^"'\s!]{1,100}!)?((?:\.\.?|@site)\/[^"'\n!?]{1,500})(\?[^"'\n!]{0,100})?["']/dg;

export function isModuleCode(content: string): boolean {
  return /^(?:import\s+(?:[{*"']|\w+(?:\s*,|\s+from\s))|export\s+(?:const|let|var|function|default|class|async|[{*]))/.test(
    content,
  );
}

export function addImports(page: Page, content: string, base: number): void {
  for (const match of content.matchAll(MODULE_SPECIFIER)) {
    const [start, end] = match.indices?.[2] ?? [0, 0];
    const link: Link = {
      kind: 'import',
      syntax: 'quoted',
      // A formatter that takes the line for Markdown escapes `_`, which makes no difference in JavaScript.
      target: detach((match[2] as string).replace(/\\(?=\W|_)/g, '')),
      start: base + start,
      end: base + end,
    };
    if (match[1] || match[3]) link.verbatim = true;
    page.links.push(link);
  }
}
