// What site generators add to Markdown: template tags, explicit IDs and MDX's module syntax.
import { detach } from '../../base/text.ts';
import type { Dialect, Link, LinkKind, Page } from '../page.ts';

interface Templates {
  /** Text that is never rendered as Markdown. */
  hidden?: RegExp;
  /** Text in which tags are not acted on. */
  inert?: RegExp;
  /** The last group that matches is a file's name. */
  tags?: [LinkKind, RegExp][];
  /** Tags that may bring anchors with them. */
  generator?: RegExp;
}

const TEMPLATES: Record<NonNullable<Dialect['templates']>, Templates> = {
  liquid: {
    hidden: /\{%-?\s*(highlight|comment)\b[\s\S]*?(?:\{%-?\s*end\1\s*-?%\}|$)/g,
    inert: /\{%-?\s*raw\s*-?%\}[\s\S]*?(?:\{%-?\s*endraw\s*-?%\}|$)/g,
    tags: [
      ['source', /\{%-?\s*link\s+([^\s{}%]{1,500})\s*-?%\}/dg],
      ['post', /\{%-?\s*post_url\s+([^\s{}%]{1,500})\s*-?%\}/dg],
      ['include', /\{%-?\s*include_relative\s+([^\s{}%]{1,500})\s/dg],
    ],
    generator: /\{%-?\s*(?:include|for)/,
  },
  hugo: {
    hidden:
      /\{\{[<%]\s*(highlight|code-toggle|code|comment)\b[^}]{0,500}(?<!\/[>%])\}\}[\s\S]{0,5000}?\{\{[<%]\s*\/\s*\1\s*[>%]\}\}/g,
    tags: [
      ['source', /\{\{[<%]\s*(?:rel)?ref\s+(?:path=)?(?:["`]([^"`\n]{1,500})["`]|([^\s"=>%]{1,500}))\s*[>%]\}\}/dg],
    ],
    generator: /\{\{[<%](?!\s*(?:rel)?ref\s|\/\*)/,
  },
  mdbook: {
    tags: [['include', /(?<!\\)\{\{\s*#(?:include|rustdoc_include|playground)\s+([^\s:{}]{1,500})/dg]],
    generator: /(?<!\\)\{\{\s*#include\s+[^\s:{}]{1,500}\.md|\{\{\s*#(?!include|rustdoc_include|playground|title)/,
  },
  mkdocs: { generator: /^[ \t]{0,40}(?:-+8<-+|:::\s*\w|\{[%!]|\{\{)/m },
  vitepress: { generator: /<!--\s*@include:|^<[A-Z]/m },
  obsidian: { hidden: /%%[\s\S]*?(?:%%|$)/g },
};

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

/** Adds the links in template tags to the page, and returns the text that is left for Markdown. */
export function applyTemplates(page: Page, text: string, dialect: Dialect): string {
  if (!dialect.templates) return text;
  const { hidden, inert, tags = [], generator } = TEMPLATES[dialect.templates];
  const live = inert ? text.replace(inert, blank) : text;
  let rest = hidden ? text.replace(hidden, blank) : text;
  for (const [kind, pattern] of tags) {
    for (const match of live.matchAll(pattern)) {
      const [start, end] = match.indices?.findLast(Boolean) ?? [0, 0];
      page.links.push({
        kind,
        syntax: text[start - 1] === '"' ? 'quoted' : 'word',
        target: detach(text.slice(start, end)),
        start,
        end,
      });
    }
    // Else `[text](<tag>)` might be read as a second link to the same text.
    rest = rest.replace(pattern, (tag) =>
      kind === 'include' ? tag : tag.replace(/[^\n]/g, ' ').replace(/^ (.*) $/s, '{$1}'),
    );
  }
  if (generator?.test(live)) page.generatesAnchors = true;
  return rest;
}

const TRAILING_ATTRIBUTES = /(?:\\?\{:?(?:\/\*)?\s*((?:[#.][^\s{}]+|[\w-]+=(?:"[^"{}]*"|[^\s{}]+))(?:\s[^{}]*)?)\})$/;
const ID = /(?:^|\s)(?:#|id="?)([^\s"{}\\*]+)/;
const ATTRIBUTE_LIST = /\{:?\s?([^{}\n]{1,200})\}/g;
const BLOCK_ID = /(?:^|\s)(\^[a-zA-Z\d-]+)[ \t]*$/gm;

/** A heading's text without its attribute list, and the ID that the list gives. */
export function splitHeadingId(content: string): { title: string; id?: string } {
  const from = Math.max(0, content.length - 300);
  const match = content.endsWith('}') ? TRAILING_ATTRIBUTES.exec(content.slice(from)) : null;
  if (!match) return { title: content };
  return { title: content.slice(0, from + match.index).trimEnd(), id: ID.exec(match[1] as string)?.[1] };
}

/** IDs that attribute lists, or Obsidian's `^id`, give to other blocks and spans. */
export function addBlockIds(page: Page, content: string, base: number, dialect: Dialect): void {
  if (!content.includes(dialect.wikiLinks ? '^' : '{')) return;
  for (const match of content.matchAll(dialect.wikiLinks ? BLOCK_ID : ATTRIBUTE_LIST)) {
    const id = dialect.wikiLinks ? match[1] : ID.exec(match[1] as string)?.[1];
    if (id && content[match.index - 1] !== '{') page.anchors.push({ id: detach(id), start: base + match.index });
  }
}

const MODULE_SPECIFIER = /\b(?:from|import)\s*["']((?:\.\.?|@site)\/[^"'\n!?]{1,500})["']/dg;

export function isModuleCode(content: string): boolean {
  return /^(?:import\s+(?:[{*"']|\w+(?:\s*,|\s+from\s))|export\s+(?:const|let|var|function|default|class|async|[{*]))/.test(
    content,
  );
}

export function addImports(page: Page, content: string, base: number): void {
  for (const match of content.matchAll(MODULE_SPECIFIER)) {
    const [start, end] = match.indices?.[1] ?? [0, 0];
    const link: Link = {
      kind: 'import',
      syntax: 'quoted',
      target: detach(match[1] as string),
      start: base + start,
      end: base + end,
    };
    page.links.push(link);
    if (/\.mdx?$/.test(link.target)) page.generatesAnchors = true;
  }
}
