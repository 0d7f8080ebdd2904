// Liquid's tags, and where kramdown reads a page otherwise than CommonMark does.

import type { Outline } from '../../base/outline.ts';
import { spansOf, withinAny } from '../../base/spans.ts';
import { blank, type Span } from '../../base/text.ts';
import { type Dialect, defineExtension, type LinkTag, TO_TAG_END } from '../../formats/dialect.ts';
import { addTag, readTag } from '../../formats/html.ts';
import type { Heading, Link, Page } from '../../formats/page.ts';
import { outsideFences } from '../../formats/templates.ts';
import { markDashes } from '../dashes.ts';
import { FRONT_MATTER_LINKS } from './navigation.ts';
import { SCOPES } from './scopes.ts';
import type { Settings } from './settings.ts';

const pattern = (...parts: string[]): RegExp => new RegExp(parts.join(''), 'dg');
const output = (inner: string): string => String.raw`\{\{-?\s{0,9}${inner}\s{0,9}-?\}\}`;
const tag = (inner: string): string => String.raw`\{%-?\s{0,9}${inner}\s{0,9}-?%\}`;
const filter = (inner: string): string => String.raw`\s{0,9}\|\s{0,9}${inner}`;
const HOST = output(String.raw`site\.url`);
const BASE = output(String.raw`site\.(?:baseurl|github\.(?:base)?url)`);
const FORGE_URLS = String.raw`github\.(?:repository|owner|issues|wiki|releases|zip|tar|clone)_url`;
const PREFIX = `(?:${HOST})?(?:${BASE}/?)?`;
const PATH = String.raw`(?<target>/[^\s"'()<>{]{0,500})`;
const NAME = String.raw`(?<target>[^\s{}%](?:[^\n{}%]{0,300}?[^\s{}%])?)`;
const FRAGMENT = String.raw`(?<fragment>#[^\s"'()<>{]{1,500}(?=[\s"'()<>]|$))?`;
const LITERAL = String.raw`["'](?<target>[^\n"'{}#][^\n"'{}]{0,500})["']`;
const ROOTING = filter(String.raw`(?:relative_url|absolute_url|prepend:\s{0,9}site\.(?:baseurl|url|github\.url))`);
const INCLUDED = String.raw`\s{1,9}(?<target>[^\s{}%]{1,500}?)(?=\s|-?%\})${TO_TAG_END}`;

const TAGS: LinkTag[] = [
  { kind: 'source', pattern: pattern(PREFIX, tag(String.raw`link\s{1,9}${NAME}`), FRAGMENT) },
  { kind: 'name', pattern: pattern(PREFIX, tag(String.raw`post_url\s{1,9}${NAME}`), FRAGMENT) },
  { kind: 'include', pattern: pattern(String.raw`\{%-?\s{0,9}include_relative`, INCLUDED) },
  { kind: 'include', scope: SCOPES.includes, pattern: pattern(String.raw`\{%-?\s{0,9}include(?:_cached)?`, INCLUDED) },
  { kind: 'route', only: 'as-destination', pattern: pattern(`(?:${HOST})?`, BASE, PATH) },
  { kind: 'route', only: 'as-destination', scope: SCOPES.host, pattern: pattern(HOST, PATH) },
  {
    kind: 'route',
    only: 'as-destination',
    pattern: pattern(`(?:${HOST})?`, output(`${LITERAL}(?:${ROOTING}){1,2}`), FRAGMENT),
  },
];

/** Front matter, with the whole page if it turns Liquid off; and the blocks in which Liquid does nothing. */
export const INERT =
  /^---[ \t]*\n(?:(?!---).*\n){0,500}?(?:render_with_liquid:[ \t]*false[\s\S]*|---)|\{%-?\s*(raw|comment)\s*-?%\}[\s\S]*?(?:\{%-?\s*end\1\s*-?%\}|$)/g;
const HIGHLIGHT = /\{%-?\s*highlight\b[\s\S]*?(?:\{%-?\s*endhighlight\s*-?%\}|$)/g;
/** It leaves a blank line, after which a link definition may stand. */
const CONTROL_LINE =
  /^[ \t]{0,40}\{%-?[ \t]*(?:end\w+|if|unless|els\w+|for|case|when|assign|capture|raw|include\w*)\b[^%\n]{0,500}%\}[ \t]*(?=\n\[)/gm;
const CONDITION = /\{%-?\s{0,9}(end)?(?:if|unless|case)\b/g;
const BLOCK =
  '(?:div|p|details|summary|section|aside|article|blockquote|figure|figcaption|center|table|tr|td|li|ul|ol|dl|dd)';
const MARKED_TAG = String.raw`<\w+\s[^<>\n]{0,300}\bmarkdown=["']?(?:1|block|span)[^<>\n]{0,300}>`;
/** kramdown ends an HTML block with its closing tag, and not at the next blank line. */
const LAST_TAG = String.raw`<(?:/${BLOCK}|[bh]r ?/?)>(?=[ \t]*\n#{1,6} )`;
const OWN_ID = /^[ \t]*\{:[^{}\n]{0,200}?(?:(?<=[\s:])#|\bid=["'])([^\s"'{}]+)[^{}\n]{0,200}\}[ \t]*$/;
/** The text of other pages, or of a file whose name is computed. */
export const FOREIGN_TEXT = /\{\{-?\s{0,9}(?!page\.)[\w.]{1,80}\.(?:content|output)\b/;

/** The tags after which kramdown goes on reading Markdown. */
const openersFor = (parsesHtmlBlocks: boolean): RegExp =>
  new RegExp(
    String.raw`(?<=^[ \t]{0,3})(?:${MARKED_TAG}|${LAST_TAG}${parsesHtmlBlocks ? String.raw`|</?${BLOCK}(?:\s[^<>\n]{0,300})?>` : ''})`,
    'gm',
  );
const OPENERS = { usual: openersFor(false), all: openersFor(true) };

function conditionalSpans(text: string): Span[] {
  const spans: Span[] = [];
  let depth = 0;
  for (const { index, 1: isEnd } of text.matchAll(CONDITION)) {
    if (!isEnd && depth++ === 0) spans.push({ start: index, end: text.length });
    else if (isEnd && depth > 0 && --depth === 0) (spans.at(-1) as Span).end = index;
  }
  return spans;
}

/** An attribute list on the line below or above gives a heading its ID. Outside code, `--` is a dash and leaves no trace. */
function refineHeading(heading: Heading, text: Outline): void {
  const { start, end } = heading;
  const below = /^[ \t]*\n?(.*)/.exec(text.slice(end, end + 500))?.[1];
  const above = /(?:^|\n)[ \t]*\n(.*)\n$/.exec(text.slice(Math.max(0, start - 500), start))?.[1];
  const id = OWN_ID.exec(below ?? '')?.[1] ?? OWN_ID.exec(above ?? '')?.[1];
  if (id) heading.id = id;
  markDashes({ headings: [heading] }, text);
}

const COMPUTED_ASSET = pattern(
  `^${PREFIX}`,
  String.raw`(?<folder>/[\w./-]{1,200})/[\w-]{0,80}\{\{[^{}]{1,200}\}\}[\w-]{0,80}\.(?!html)\w{2,5}$`,
);

/** Of `/img/{{ name }}.png` only the folder is known, and a move must keep that. */
function withKnownFolder(link: Link, text: Outline): Link {
  const [match] = link.target.includes('{{') ? text.slice(link.start, link.end).matchAll(COMPUTED_ASSET) : [];
  const [from, to] = match?.indices?.groups?.folder ?? [];
  if (from === undefined || to === undefined) return link;
  const [start, end] = [link.start + from, link.start + to];
  const unsure = 'template-expression';
  return { kind: 'source', syntax: 'word', scope: SCOPES.folder, target: text.slice(start, end), start, end, unsure };
}

function markDoubts(page: Page, text: string, definesLabels: boolean): void {
  const live = text.includes('{%') ? text.replace(INERT, blank) : '';
  const isConditional = withinAny(conditionalSpans(live));
  const isCode = withinAny(spansOf(live, HIGHLIGHT));
  const mayDefine =
    definesLabels || page.links.some(({ kind, target }) => kind === 'include' && !/\.(?:html|svg)$/.test(target));
  const movesImages = /^(?:media_subpath|img_path):/m.test(text.slice(0, 2000));
  for (const link of page.links) {
    if (link.kind === 'include' && isCode(link.start)) link.verbatim = true;
    if (link.kind === 'id' && mayDefine) link.unsure = 'label-in-include-or-config';
    else if (link.kind === 'image' && movesImages) link.unsure = 'theme-image-prefix';
    else if (isConditional(link.start)) link.unsure = 'shown-under-condition';
  }
}

const TAG_START = String.raw`\{%-?\s{0,9}(?:link|post_url)\s{1,9}$`;
const DOUBLED_BASE = {
  before: new RegExp(`${output(String.raw`site\.baseurl`)}/?${TAG_START}`),
  flaw: 'the URL gets the baseurl twice, since Jekyll 4 adds it in this tag: take {{ site.baseurl }} away',
};
const LACKING_BASE = {
  before: new RegExp(String.raw`(?:\]\(|\]: |\b(?:href|src)=["'])(?:${HOST})?${TAG_START}`),
  flaw: 'the URL lacks the baseurl, since Jekyll 3 does not add it in this tag: put {{ site.baseurl }} before the tag',
};

function markWrongBases({ links }: Page, text: string, { before, flaw }: typeof DOUBLED_BASE): void {
  for (const link of links)
    if (
      (link.kind === 'source' || link.kind === 'name') &&
      before.test(text.slice(Math.max(0, link.start - 80), link.start))
    )
      link.flaw = flaw;
}

type Options = Pick<
  Settings,
  'parsesHtmlBlocks' | 'tagsAddBase' | 'tagsLackBase' | 'definesLabels' | 'webVariables'
> & {
  isKramdown: boolean;
};

const extension = defineExtension(
  'jekyll',
  ({ parsesHtmlBlocks, definesLabels, webVariables, isKramdown, tagsAddBase, tagsLackBase }: Options) => {
    const web = new RegExp(
      String.raw`(?<=[("']|\]: )${output(`site\\.(?:${[...webVariables, FORGE_URLS].join('|')})`)}`,
      'g',
    );
    const openers = parsesHtmlBlocks ? OPENERS.all : OPENERS.usual;
    return {
      frontMatterLinks: FRONT_MATTER_LINKS,
      hidden: HIGHLIGHT,
      opener: /\{[{%]/,
      inert: INERT,
      tags: TAGS,
      calls: /\{%-?\s{0,9}(?!end)(\w+)/g,
      generator: new RegExp(String.raw`${FOREIGN_TEXT.source}|\{%-?\s{0,9}include\w*\s{1,9}[^\s{}%]{0,200}\{\{`),
      prepare(text, isMarkdown) {
        const live = text
          .replace(INERT, (all, name) => (name === 'comment' ? blank(all) : all))
          .replace(web, (all) => 'x:'.padEnd(all.length, '/'));
        // A tag that is made a word starts no HTML block.
        return isMarkdown ? live.replace(CONTROL_LINE, blank).replace(openers, (all) => 'x'.repeat(all.length)) : live;
      },
      extend(page, text, isMarkdown) {
        page.links = page.links.map((link) => withKnownFolder(link, text));
        markDoubts(page, text.chars, definesLabels);
        if (tagsAddBase || tagsLackBase) markWrongBases(page, text.chars, tagsAddBase ? DOUBLED_BASE : LACKING_BASE);
        if (!isMarkdown || !isKramdown) return;
        for (const heading of page.headings) refineHeading(heading, text);
        for (const { index, 0: all } of outsideFences(text.chars, openers)) {
          const html = text.slice(index, index + all.length);
          const opener = readTag(html, 0);
          if (opener) addTag(page, html, opener, index);
        }
      },
    };
  },
);

export function dialectOf({
  parsesHtmlBlocks,
  definesLabels,
  webVariables,
  ids,
  tagsAddBase,
  tagsLackBase,
}: Settings): Dialect {
  const isKramdown = ids.style !== 'commonmark';
  const options = { parsesHtmlBlocks, definesLabels, webVariables, isKramdown, tagsAddBase, tagsLackBase };
  return { explicitIds: true, spacedPaths: isKramdown, extension: extension(options) };
}
