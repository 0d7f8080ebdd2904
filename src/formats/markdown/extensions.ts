// What site generators add to Markdown: template tags, explicit IDs and MDX's module syntax.
import type { Outline } from '../../base/outline.ts';
import { applyEdits, blank, detach } from '../../base/text.ts';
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
  mkdocs: { generator: /^[ \t]{0,40}(?:-+8<-+|:::\s*\w|\{[%!]|\{\{)|<!-- (?!litdoc)[a-z]{1,20}:\w/m },
  vitepress: { generator: /<!--\s*@include:|^<[A-Z]/m },
  obsidian: { hidden: /%%[\s\S]*?%%/g, inert: /`[^`\n]{1,500}`/g },
};

const EXPRESSION_IN_DESTINATION = /(\]\(|\]: {1,4})((?:[^\s(){]{0,200}\{\{[^{}\n]{1,200}\}\}){1,8})/g;
const HEADING_OR_TAB = /^(?:#{1,6} (.{1,200})|[ \t]{0,40}===[!+]{0,2} "(.{1,200})")/gm;

/** Content tabs may be given IDs, from their own titles or from those and the heading above. */
function addTabIds(page: Page, source: Outline): void {
  if (!source.chars.includes('=== "')) return;
  const slug = (title: string): string =>
    title
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
  let above = '';
  for (const { index: start, 1: heading, 2: tab = '' } of source.whole().matchAll(HEADING_OR_TAB)) {
    if (heading) above = heading;
    else
      page.anchors.push(
        { id: slug(tab), start, implied: true },
        { id: `${slug(above)}-${slug(tab)}`, start, implied: true },
      );
  }
}

/** Adds the links in template tags to the page, and returns the text that is left for Markdown. */
export function applyTemplates(page: Page, source: Outline, dialect: Dialect): Outline {
  if (!dialect.templates) return source;
  const text = source.chars;
  const { hidden, inert, tags = [], generator } = TEMPLATES[dialect.templates];
  const live = inert ? text.replace(inert, blank) : text;
  const unseen = hidden ? [...live.matchAll(hidden)] : [];
  let rest = applyEdits(
    text,
    unseen.map(({ index, 0: all }) => ({ start: index, end: index + all.length, text: blank(all) })),
  );
  for (const [kind, pattern] of tags) {
    for (const match of live.matchAll(pattern)) {
      const [start, end] = match.indices?.findLast(Boolean) ?? [0, 0];
      page.links.push({
        kind,
        syntax: text[start - 1] === '"' ? 'quoted' : 'word',
        target: detach(source.slice(start, end)),
        start,
        end,
      });
    }
    // To Markdown, the tag is then a URL with a scheme: a fine destination, and not a second link to the file.
    if (kind !== 'include') rest = rest.replace(pattern, (tag) => `x:${'x'.repeat(tag.length - 2)}`);
  }
  if (dialect.templates === 'mkdocs') addTabIds(page, source);
  // The renderer sees an expression's value, so its spaces end no destination.
  rest = rest.replace(
    EXPRESSION_IN_DESTINATION,
    (_, opener, expression) => opener + expression.replaceAll(' ', '\u00a0'),
  );
  if (generator?.test(live)) page.generatesAnchors = true;
  return source.with(rest);
}

const TRAILING_ATTRIBUTES = /(?:\\?\{:?(?:\/\*)?\s*((?:[#.][^\s{}]+|[\w-]+=(?:"[^"{}]*"|[^\s{}]+))(?:\s[^{}]*)?)\})$/;
const ID = /(?:^|\s)(?:#|id="?)([^\s"{}\\*]+)/;
const ATTRIBUTE_LIST = /\{:?\s?([^{}\n]{1,200})\}/g;
const BLOCK_ID = /(?:^|[\s\]])(\^[a-zA-Z\d-]+)[ \t]*$/gm;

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
