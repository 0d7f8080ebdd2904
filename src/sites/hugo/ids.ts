// The IDs in a Hugo page: those of headings and terms, and those that templates add.
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import type { Outline } from '../../base/outline.ts';
import { detach } from '../../base/text.ts';
import { frontMatterText } from '../../formats/front-matter.ts';
import type { Heading, Page } from '../../formats/page.ts';
import { outsideFences } from '../../formats/templates.ts';
import { anchorsOf } from '../../pages/anchors.ts';
import { type IdRules, isInMarkdown } from '../../pages/slugs.ts';
import { headingsThat } from '../odd-headings.ts';
import type { AnchorRequest } from '../site.ts';
import { SLUGS } from '../slugs.ts';
import { fileAt, keyOf } from './files.ts';
import { matchesId } from './layouts.ts';
import { SCOPES } from './publish.ts';
import type { Language, Settings } from './settings.ts';
import { withoutAccents } from './urls.ts';

/** Unlike GitHub, Hugo drops combining marks, and has no small sigma for the end of a word. */
const plainSlug = (title: string): string =>
  title
    .trim()
    .replaceAll('Σ', 'σ')
    .toLowerCase()
    .replace(/[^\p{L}\p{Nd}_ -]/gu, '')
    .replaceAll(' ', '-');

const SLUGGERS: Record<string, IdRules['slug']> = {
  'github-ascii': (title) => plainSlug(withoutAccents(title).replace(/[^\0-\x7f]/g, '\0')),
  blackfriday: SLUGS.blackfriday.slug,
};

function slugRules(idType: Settings['idType']): IdRules {
  const slug = SLUGGERS[idType] ?? plainSlug;
  return {
    ...SLUGS.github,
    slug: (title) => slug(title) || 'heading',
    hasId: idType === 'none' ? (heading) => heading.id !== undefined : isInMarkdown,
  };
}

export function idRulesOf({ idType, layouts }: Settings): IdRules {
  return { ...slugRules(idType), unknown: layouts.changesHeadingIds ? 'heading-hook' : undefined };
}

const TERM = /^[ \t>]{0,40}([^\s:].{0,300})\n\n?(?=[ \t>]{0,40}:[ \t])/dgm;

/** Terms and headings are numbered together where they repeat. */
export function addTermIds(page: Page, text: Outline, idType: Settings['idType']): void {
  const terms = outsideFences(text.chars, TERM).map(({ indices }): Heading => {
    const [start, end] = indices?.[1] ?? [0, 0];
    const title = text.slice(start, end).replace(/\]\([^()]{0,500}\)/g, '');
    return { level: 0, title, start, end, titleStart: start, titleEnd: end };
  });
  if (terms.length === 0) return;
  const rules = slugRules(idType);
  const own = anchorsOf(page, rules).ids;
  const headings = [...page.headings, ...terms].sort((a, b) => a.start - b.start);
  for (const [id, start] of anchorsOf({ headings, anchors: [] }, rules).ids)
    if (!own.has(id)) page.anchors.push({ id: detach(id), start, implied: true });
}

/** Hugo's own shortcodes, and those that only put a box or a sign around text in the themes that have them. */
const WITHOUT_IDS = new Set(
  `ref relref param figure highlight comment details gist instagram qr tweet twitter x vimeo youtube
  admonition alert badge button callout caution hint icon info katex mermaid note notice pageinfo tip warning`.split(
    /\s+/,
  ),
);
const THEME_IDS = /^(?:comments|content|main|main-content|footer|header|search|disqus_thread)$/;
const computedIn = headingsThat(({ title, id }) => id === undefined && title.includes('{{'));

function byShortcodes({ site: { settings }, pages, fragment }: AnchorRequest<Settings>): true | Doubt | undefined {
  for (const name of new Set(pages.flatMap(({ calls = [] }) => calls.map((call) => call.toLowerCase())))) {
    const known = Object.hasOwn(settings.layouts.shortcodes, name) ? settings.layouts.shortcodes[name] : undefined;
    if (known?.ids?.includes(fragment)) return true;
    // An include whose argument was not understood.
    const isUnread = known?.includes && !pages.some(({ links }) => links.some(({ kind }) => kind === 'include'));
    if (known ? isUnread || known.ids?.some((id) => matchesId(id, fragment)) : !WITHOUT_IDS.has(name))
      return namedDoubt('shortcode-id', name);
  }
  return computedIn(pages).length > 0 ? 'shortcode-in-heading' : undefined;
}

/** A translation without headings may be a stub, which a layout fills with the default language's text. */
function byOriginal(request: AnchorRequest<Settings>): true | Doubt | undefined {
  const { site, path, pages, table, isIdOf } = request;
  const { layouts, languages } = site.settings;
  const [page] = pages as [Page];
  if (!layouts.showsTranslations || page.headings.length > 0 || page.anchors.length > 0) return undefined;
  const file = fileAt(site.settings, path);
  const original = file && table().named(SCOPES.page((languages[0] as Language).code), file.path, true);
  return (original !== undefined && isIdOf(original)) || 'layout-translation';
}

function byLayouts({ site: { settings }, path, pages, fragment }: AnchorRequest<Settings>): true | Doubt | undefined {
  const { layouts, unseen } = settings;
  if (fragment === 'TableOfContents' || layouts.ids.includes(fragment)) return true;
  const [page] = pages as [Page];
  const file = fileAt(settings, path);
  const field = (name: string): string | undefined => frontMatterText(page.frontMatter, name)?.toLowerCase();
  const [layout, isHome] = [field('layout'), file?.path === ''];
  const key = keyOf(file?.path ?? '');
  const usual = isHome ? ['index', 'home'] : file?.role === 'branch' ? ['list', 'section'] : ['single', 'page'];
  const names = layout && layouts.names.includes(layout) ? [layout] : usual;
  const folders = [field('type') ?? key.split('/')[0], key, 'page', ''];
  const templates = [
    `section/${key}`,
    ...folders.flatMap((folder) => names.map((name) => (folder ? `${folder}/${name}` : name))),
  ];
  if (layouts.open.some((name) => templates.includes(name)) || layouts.ids.some((id) => matchesId(id, fragment)))
    return 'layout-id';
  const isThemes =
    isHome || page.headings.length === 0 || (layout && !layouts.names.includes(layout)) || THEME_IDS.test(fragment);
  return unseen && isThemes ? namedDoubt('absent-id-maker', unseen) : undefined;
}

export function otherAnchor(request: AnchorRequest<Settings>): true | Doubt | undefined {
  const answers = [byShortcodes(request), byLayouts(request), byOriginal(request)];
  if (answers.includes(true)) return true;
  const table = request.table();
  const isPart = table.routesOf(request.path).length === 0 && table.namesOf(SCOPES.draft, request.path).length === 0;
  return answers.find(Boolean) ?? (isPart ? 'part-of-page' : undefined);
}
