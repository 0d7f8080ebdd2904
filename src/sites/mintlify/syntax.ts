// What Mintlify reads in a page besides Markdown, and the IDs that it makes.
import type { Outline } from '../../base/outline.ts';
import { detach } from '../../base/text.ts';
import { defineExtension } from '../../formats/dialect.ts';
import { decodeEntities } from '../../formats/entities.ts';
import { readTag } from '../../formats/html.ts';
import type { Page } from '../../formats/page.ts';
import { outsideCode } from '../../formats/templates.ts';
import type { IdRules } from '../../pages/slugs.ts';
import { noteComponents } from '../components.ts';
import { SLUGS } from '../slugs.ts';

export const SNIPPETS = 'snippets';

const trimmed = (slug: string): string => slug.replace(/-+/g, '-').replace(/^-|-$/g, '');
const withPunctuation = (title: string): string =>
  trimmed(
    title
      .toLowerCase()
      .replaceAll("'", '’')
      .replace(/[\s.!~*()]/g, '-'),
  );
const headingSlug = (title: string): string =>
  withPunctuation(title).replace(
    /[?,;:"[\]{}]|\p{Extended_Pictographic}|\p{Emoji_Modifier}|\p{Regional_Indicator}|\u200d|\ufe0f/gu,
    '',
  );
const wordSlug = (title: string): string =>
  trimmed(
    title
      .normalize('NFD')
      .toLowerCase()
      .replace(/['’]|\p{Mn}/gu, '')
      .replaceAll('&', ' and ')
      .replace(/[^\p{L}\p{N}]/gu, '-'),
  );
const repeat = (slug: string, n: number): string => `${slug}-${n + 1}`;

/** Older builds keep the punctuation and the emoji of a heading. */
export const IDS: IdRules = {
  ...SLUGS.github,
  slug: headingSlug,
  repeat,
  alternative: { ...SLUGS.github, slug: withPunctuation, repeat },
};

const ANCHORED = /<(Accordion|Tab|Step|Update|ParamField|ResponseField)\s/g;
const NAMING_ATTRIBUTES = /^(?:title|label|name|path|query|body|header)$/;

function addComponentAnchors(page: Page, source: Outline): void {
  const counts = new Map<string, number>();
  for (const { index: start, 1: component = '' } of outsideCode(source.chars, ANCHORED)) {
    const attributes = readTag(source.chars, start)?.attributes ?? [];
    const naming = attributes.find(({ name }) => NAMING_ATTRIBUTES.test(name));
    if (naming?.computed) page.generatesAnchors = true;
    if (!naming || naming.computed) continue;
    const title = decodeEntities(source.slice(naming.start, naming.end));
    const slugs = component.endsWith('Field')
      ? [title, title.replace(/([a-z\d])([A-Z])/g, '$1 $2')].map((name) => `param-${wordSlug(name)}`)
      : [headingSlug(title), wordSlug(title)];
    for (const slug of new Set(slugs)) {
      const count = counts.get(slug) ?? 0;
      counts.set(slug, count + 1);
      const ids = count === 0 ? [slug] : [repeat(slug, count), `${slug}-${count}`];
      for (const id of ids) page.anchors.push({ id: detach(id), start, implied: true });
    }
  }
}

export const extension = defineExtension('mintlify', () => ({
  tags: [
    {
      kind: 'include',
      pattern: /^import\s[^"';]{1,1000}?\sfrom\s{1,20}["'](?<target>\/[^"'\n]{1,300}\.mdx?)["'];?/dgm,
      only: 'outside-fences',
    },
    {
      kind: 'source',
      pattern: /(?<=^import\s[^"';]{1,300}\sfrom ["'])(?<target>\/[^"'\n]{1,300}\.[jt]sx?)(?=["'])/dgm,
      only: 'outside-fences',
    },
    {
      kind: 'include',
      pattern: /(?<!`)<Snippet\s{1,20}file=["'](?<target>[^"'\n]{1,300})["'](?:[^<>]{0,300}\/>)?/dg,
      scope: SNIPPETS,
      only: 'outside-fences',
    },
  ],
  extend(page, source) {
    noteComponents(page, source);
    addComponentAnchors(page, source);
  },
}));

/** Mintlify's own components. */
export const PLAIN_COMPONENTS =
  /^<(?:Accordion|Badge|Banner|Callout|Card|Check|Code|Color|Column|Danger|Expandable|Frame|Heading|Icon|Info|Latex|Note|Panel|ParamField|Prompt|Request|Response|Snippet|Step|Tab|Tile|Tip|Tooltip|Tree|Update|View|Visibility|Warning)(?:s|Group|Block|Example|Field)?>$/;
