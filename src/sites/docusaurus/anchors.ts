// The IDs of headings, and those that components make.

import { slug } from 'github-slugger';
import { remember } from '../../base/collections.ts';
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import type { Page } from '../../formats/page.ts';
import { anchorsOf, type PageAnchors } from '../../pages/anchors.ts';
import type { IdRules } from '../../pages/slugs.ts';
import { modulesBehind } from '../modules.ts';
import type { AnchorRequest } from '../site.ts';
import { SLUGS } from '../slugs.ts';
import { type Docusaurus, placementOf, type Settings } from './model.ts';

const IDS: IdRules = {
  ...SLUGS.github,
  builtIn: /^(?:(?:user-content-)?fn(?:ref)?-|footnote-label$|__docusaurus|__blog-post-container$)/,
  hasId: ({ level }) => level > 1,
  countsAllHeadings: true,
};
const IDS_IN_OWN_CASE: IdRules = { ...IDS, slug: (title) => slug(title, true) };

export const ids = ({ settings }: Docusaurus): IdRules => (settings.keepsCase ? IDS_IN_OWN_CASE : IDS);

/** Imports that make no ID unless they are given one: the classic theme, React itself, styles, pictures and players. */
const MAKES_NO_ID =
  /^@docusaurus\/|^@theme(?:-original|-init)?\/(?:MDXComponents|Tabs|TabItem|Admonition|CodeBlock|CodeInline|Details|DocCard|DocCardList|TOCInline|ThemedImage|IdealImage|Heading|Mermaid|Icon)\b|^(?:react|react-dom|clsx|classnames|prop-types|prism-react-renderer)$|icon|lucide|fontawesome|player|youtube|zoom|\.(?:s?css|svg|png|jpe?g|gif|json)$/;
const LITERAL_ID = /\s(?:id|name)=["']([^"'\n]{1,200})["']/g;
const COMPUTED_ID =
  /\sid=\{|<a\s[^<>]{0,200}name=\{|\.id ?= |(?:createElement|cloneElement)\([^()]{0,200}\bid\b|dangerouslySetInnerHTML/;

const postIds = new Map<IdRules, WeakMap<Page, PageAnchors>>();

/** A blog takes a post's title away before it makes IDs, so there the title is no repeat. */
function anchorsOfPost(page: Page, rules: IdRules): PageAnchors {
  const known = remember(postIds, rules, () => new WeakMap<Page, PageAnchors>());
  return remember(known, page, () => anchorsOf(page, { ...rules, countsAllHeadings: false }));
}

export function otherAnchor(request: AnchorRequest<Settings>): true | Doubt | undefined {
  const { site, path, pages, fragment } = request;
  if (!/\.(?:mdx?|html)$/.test(path)) return 'page-of-react';
  const isPost = placementOf(site.settings, path)?.section.kind === 'blog';
  if (isPost && anchorsOfPost(pages[0] as Page, ids(site)).ids.has(fragment)) return true;
  const { texts, others } = modulesBehind(
    request,
    site.home,
    path,
    pages.flatMap(({ calls }) => calls ?? []),
  );
  for (const text of texts.values()) for (const [, id] of text.matchAll(LITERAL_ID)) if (id === fragment) return true;
  const maker =
    [...texts].find(([file, text]) => COMPUTED_ID.test(text) || /\.mdx?$/.test(file))?.[0] ??
    others.find((specifier) => !MAKES_NO_ID.test(specifier));
  return maker ? namedDoubt('imported-component-ids', maker) : site.settings.moreIds;
}
