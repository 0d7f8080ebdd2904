// What Quarto adds to Pandoc's Markdown: cross references, includes, and the labels of chunks.
import type { Outline } from '../../base/outline.ts';
import { withinAny } from '../../base/spans.ts';
import { detach } from '../../base/text.ts';
import { decodePercents } from '../../formats/destination.ts';
import { defineExtension, type LinkTag } from '../../formats/dialect.ts';
import type { Page } from '../../formats/page.ts';
import { outsideCode, outsideFences } from '../../formats/templates.ts';
import { anchorsOf } from '../../pages/anchors.ts';
import type { IdRules } from '../../pages/slugs.ts';
import { GRAPHICS, readAsPandoc } from '../pandoc.ts';
import { SLUGS } from '../slugs.ts';

export const IDS: IdRules = {
  ...SLUGS.pandoc,
  builtIn:
    /^(?:fn(?:ref)?\d+|footnotes|refs|ref-.+|TOC|quarto-.+|title-block-header|cb\d[\d-]*|tabset-[\d-]+|listing.*|category=.*|\/.*)$/,
  hasId: ({ id }) => id !== '',
};

const KINDS = 'fig|tbl|lst|eq|sec|thm|lem|cor|prp|cnj|def|exm|exr|sol|rem|alg|tip|nte|wrn|imp|cau';
/** Any other `@key` cites. A capital letter asks for one in the text. */
const NAME = String.raw`(?:${KINDS})-(?:[\w\x80-\xff]|[-:.](?=[\w\x80-\xff])){1,200}`;
export const IS_LABEL = new RegExp(`^(?:${KINDS})-`);
const REFERENCE = new RegExp(String.raw`(?<![\w\\/@.])@(${NAME})`, 'gi');
const COMMENT = /<!--(?:(?!<!--)[\s\S]){0,20000}?-->/g;

/** An option in a comment of the chunk's language, the header of a chunk, and an embedded cell. */
const CHUNK_LABEL = new RegExp(
  String.raw`(?:\| {0,9}(?:lst-)?label: {0,9}["']?|\`\`\`\{(?:\w{1,20}[ ,] ?|[^{}\n]{0,300}(?:#|label ?= ?["']))|\{\{< embed [^\s#]{1,300}#)(${NAME})`,
  'g',
);
/** The scanner takes only short lists of attributes, while a figure's has its description. A title may have one too. */
const LONG_ATTRIBUTES = new RegExp(String.raw`\{(?:[^{}#]{0,2000}\s)?#(${NAME})`, 'g');
const DIV_FENCE = /^[ \t]{0,20}:{3,20}(.{0,500})/gm;

const shortcode = (name: string, rest: string): RegExp =>
  new RegExp(String.raw`(?<!\{)\{\{< {0,9}${name} {1,9}["']?(?<target>[^\s"'<>#]{1,300})${rest} {0,9}>\}\}`, 'dg');

const TAGS: LinkTag[] = [
  { kind: 'include', pattern: new RegExp(String.raw`(?<=^[ \t]{0,20})${shortcode('include', `["']?`).source}`, 'dgm') },
  { kind: 'source', pattern: shortcode('embed', '[^{}\\n]{0,300}?'), only: 'outside-fences' },
  GRAPHICS,
];

export const chunkLabelsIn = (text: string): { id: string; start: number }[] =>
  [...text.matchAll(CHUNK_LABEL)].map(({ 1: id = '', index }) => ({ id: detach(id), start: index }));

/** A tab's heading and a callout's title are no sections, and a line that continues a paragraph is no heading. */
function dropUnmadeIds(page: Page, text: string): void {
  const open: { tabLevel?: number; isTabset: boolean }[] = [];
  const fences = outsideFences(text, DIV_FENCE);
  let next = 0;
  for (const heading of page.headings) {
    let opener: RegExpExecArray | undefined;
    for (; (fences[next]?.index ?? text.length) < heading.start; next++) {
      opener = fences[next] as RegExpExecArray;
      if (opener[1]?.trim()) open.push({ isTabset: opener[0].includes('panel-tabset') });
      else open.pop();
    }
    const div = open.at(-1);
    if (div?.isTabset) div.tabLevel ??= heading.level;
    const isTitle =
      opener?.[0].includes('callout') && !text.slice(opener.index + opener[0].length, heading.start).trim();
    const isInParagraph = /\n\w[^\n]*\n$/.test(text.slice(Math.max(0, heading.start - 500), heading.start));
    if (isTitle || isInParagraph || div?.tabLevel === heading.level) heading.id ??= '';
  }
}

function extend(page: Page, source: Outline): void {
  const text = source.chars;
  readAsPandoc(page, source);
  dropUnmadeIds(page, text);
  const written = (match: RegExpExecArray): { start: number; end: number; name: string } => {
    const end = match.index + match[0].length;
    const start = end - (match[1] as string).length;
    return { start, end, name: detach(source.slice(start, end)) };
  };
  const known = new Set([...page.headings, ...page.anchors].map(({ id }) => id));
  for (const { name: id, start } of outsideCode(text, LONG_ATTRIBUTES).map(written))
    if (!known.has(id)) page.anchors.push({ id, start });
  for (const label of chunkLabelsIn(text)) page.anchors.push({ ...label, implied: true });
  const comments = [...text.matchAll(COMMENT)].map(({ index, 0: all }) => ({ start: index, end: index + all.length }));
  const isHidden = withinAny(comments);
  for (const { name, start, end } of outsideCode(text, REFERENCE).map(written)) {
    const unsure = page.generatesAnchors ? 'code-block' : undefined;
    if (!isHidden(start)) page.links.push({ kind: 'label', syntax: 'word', target: name, start, end, unsure });
  }
}

/** In a book, `#id` finds a heading of any chapter. */
function widenFragments(page: Page): void {
  const { ids } = anchorsOf(page, IDS);
  for (const link of page.links) {
    const id = link.kind === 'link' && link.target[0] === '#' ? decodePercents(link.target.slice(1)) : '';
    if (id && !ids.has(id)) Object.assign(link, { kind: 'heading', syntax: 'word', target: id, start: link.start + 1 });
  }
}

export const extension = defineExtension('quarto', ({ isBook }: { isBook: boolean }) => ({
  inert: /^(`{3,9}) ?\{[^\n]{0,200}shortcodes="?false[\s\S]{0,20000}?^\1$/gm,
  tags: TAGS,
  // Such a chunk prints Markdown.
  generator: /\b(?:output|results)(?:: {0,9}| ?= ?)["']?asis|[|,] ?child ?[:=]/,
  extend(page, source) {
    extend(page, source);
    if (isBook) widenFragments(page);
  },
  frontMatterLinks: {
    hint: /^(?:image|bibliography|csl):/m,
    find: (data) => [
      data.get('image').link({ kind: 'image', unused: true }),
      ...['bibliography', 'csl'].flatMap((key) =>
        data
          .get(key)
          .items()
          .map((one) => one.link({ kind: 'path', unused: true })),
      ),
    ],
  },
}));
