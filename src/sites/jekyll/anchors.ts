// The IDs that kramdown gives to headings, and those that layouts and includes bring.

import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { childOf, relativePath } from '../../base/paths.ts';
import { blank } from '../../base/text.ts';
import { frontMatterEnd, frontMatterText } from '../../formats/front-matter.ts';
import { dashedRepeat, GITHUB_IDS, githubSlug, type IdRules, isInMarkdown } from '../../pages/slugs.ts';
import { headingsThat } from '../odd-headings.ts';
import { fits } from '../patterns.ts';
import type { AnchorRequest } from '../site.ts';
import { SLUGS } from '../slugs.ts';
import { defaultsFor, entryOf } from './entries.ts';
import { FOREIGN_TEXT, INERT } from './liquid.ts';
import { textOf } from './permalinks.ts';
import { NAMES } from './publish.ts';
import type { Settings } from './settings.ts';

const BUILT_IN = /^(?:fn(?:ref)?[:-]?\d|fn(?:ref)?:|markdown-toc)/;
const LIQUID = /\{\{[^{}]{0,300}\}\}|\{%[^{}]{0,300}%\}/;
const PLAIN_TAGS = new Set(
  `if elsif else unless case when for break continue cycle tablerow assign capture increment decrement raw comment
  highlight link post_url include include_relative include_cached seo feed_meta gist avatar octicon github_edit_link`.split(
    /\s+/,
  ),
);
const ID_ATTRIBUTE =
  /<[a-zA-Z][^<>]{0,500}?\s(?:id|(?<=<a\s[^<>]{0,500})name)=(?:"((?:\{\{[^{}]{0,200}\}\}|[^"{]|\{%){1,300})"|'([^'\n]{1,300})')/g;
const INCLUDE = /\{%-?\s{0,9}include(?:_cached)?\s{1,9}([^\s{}%]{1,300})(?=[\s%])/g;
/** What themes call the parts around a page's text. */
const PAGE_PART =
  /^(?:(?:site|page|main|skip|top|back)[-_].*|main|content|container|header|footer|nav(?:igation|bar)?|menu|sidebar|search.*|toc|comments|disqus_thread|downloads|banner)$/;
const LISTING = /archive|tag|categor|posts|collection|home|list|splash|landing/;
const MOST_TEMPLATES = 200;
const renamedIn = headingsThat(({ id, idSource }) => !!(id ?? idSource));
const computedIn = headingsThat(({ title, id }) => LIQUID.test(id ?? title));

/** Ruby has no small sigma for the end of a word, and guillemets take the blanks within them along. */
const gfmSlug = (title: string): string =>
  githubSlug(
    title
      .replaceAll('Σ', 'σ')
      .replaceAll('\t', ' ')
      .replace(/<< | >>/g, ''),
  );

export function idRulesOf({ ids: { style, prefix, isOff }, isBare }: Settings): IdRules {
  if (style === 'unknown') return { ...SLUGS.unknown, builtIn: BUILT_IN };
  const slug = style === 'kramdown' ? SLUGS.kramdown.slug : gfmSlug;
  const rules: IdRules = {
    slug: (title) => prefix + slug(title),
    repeat: dashedRepeat,
    caseSensitive: !isBare,
    hasId: isBare ? undefined : isInMarkdown,
    builtIn: isBare ? new RegExp(`${BUILT_IN.source}|${GITHUB_IDS.builtIn?.source}`) : BUILT_IN,
  };
  return isOff ? { ...rules, hasId: ({ id }) => id !== undefined } : rules;
}

/** The texts of a page's layouts, with all that they include, and the name of a layout that is not in the tree. */
function templatesAround({ site, path, pages, text }: AnchorRequest<Settings>): { texts: string[]; absent?: string } {
  const {
    settings,
    folders: [root = ''],
  } = site;
  const inner = relativePath(root, path);
  const entry = entryOf(settings, inner);
  const read = (folder: string, name: string): string | undefined => text(childOf(childOf(root, folder), name));
  const texts: string[] = [];
  let name =
    frontMatterText(pages[0]?.frontMatter, 'layout') ?? (entry && textOf(defaultsFor(settings, inner, entry).layout));
  // GitHub Pages gives a layout to the pages that name none.
  if (settings.optionalFrontMatter) name ??= read(settings.folders.layouts, 'page.html') ? 'page' : 'default';
  const seen = new Set<string>();
  while (name !== undefined && !seen.has(name)) {
    seen.add(name);
    const layout: string | undefined = ['.html', '.liquid', '.md']
      .map((extension) => read(settings.folders.layouts, name + extension))
      .find(Boolean)
      ?.replaceAll('\r', '');
    if (layout === undefined) break;
    texts.push(layout);
    name = frontMatterText(layout.slice(0, frontMatterEnd(layout)), 'layout');
  }
  for (let i = 0; i < Math.min(texts.length, MOST_TEMPLATES); i++) {
    texts[i] = (texts[i] as string).replace(INERT, blank);
    for (const [, included = ''] of (texts[i] as string).matchAll(INCLUDE))
      if (!seen.has(`/${included}`) && seen.add(`/${included}`))
        texts.push(read(settings.folders.includes, included) ?? '');
  }
  return { texts, absent: name };
}

export function otherAnchor(request: AnchorRequest<Settings>): true | Doubt | undefined {
  const {
    site: { settings },
    path,
    pages,
    fragment,
    table,
  } = request;
  const isOnForge = settings.isBare || table().named(NAMES.marked, path) === undefined;
  if (isOnForge && renamedIn(pages).some(({ title }) => githubSlug(title) === fragment)) return true;
  const { texts, absent } = templatesAround(request);
  const ids = texts.flatMap((text) =>
    [...text.matchAll(ID_ATTRIBUTE)].map(([, double, single]) => (double ?? single ?? '').split(LIQUID)),
  );
  if (ids.some((parts) => parts.length === 1 && parts[0] === fragment)) return true;
  if (table().routesOf(path).length === 0) return 'shown-by-template';
  if (ids.some((parts) => fits(parts, fragment))) return 'layout-ids';
  if (texts.some((text) => FOREIGN_TEXT.test(text))) return 'layout-shows-pages';
  const computed = computedIn(pages);
  const unnumbered = fragment.replace(/-\d+$/, '');
  if (
    computed.some(({ title }) => [fragment, unnumbered].some((one) => fits(title.split(LIQUID).map(githubSlug), one)))
  )
    return 'computed-heading';
  const tag = pages.flatMap(({ calls = [] }) => calls).find((name) => !PLAIN_TAGS.has(name));
  if (tag) return namedDoubt('tag-anchors', tag);
  const mayBeOfTheme = PAGE_PART.test(fragment) || LISTING.test(absent ?? '');
  return settings.theme && mayBeOfTheme ? namedDoubt('theme-anchor', settings.theme) : undefined;
}
