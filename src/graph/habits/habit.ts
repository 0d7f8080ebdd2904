// The ways in which the links of a known site may work although its generator alone would break them.
import { extensionOf, folderOf, isWithin, nameOf } from '../../base/paths.ts';
import type { SiteConfig, SlugName, SourceLinks } from '../../config/schema.ts';
import { isPageUrl } from '../../formats/destination.ts';
import type { Link } from '../../formats/page.ts';
import { isDocument } from '../../pages/titles.ts';
import { asUrl, type Rule, relativeTo, rootedAt } from '../../sites/rules.ts';
import type { Showing, Site } from '../../sites/site.ts';
import { generatorOf, hasTable, isRendered, type Publication, tableOf } from '../publication.ts';
import type { Aimed, Found, Habit, Resolution } from '../resolution.ts';
import { search } from '../search.ts';

/** A base has seldom more parts. */
const LONGEST_BASE = 3;

export const partsOf = (habit: Habit): [kind: string, value: string] => {
  const colon = habit.indexOf(':');
  return colon < 0 ? [habit, ''] : [habit.slice(0, colon), habit.slice(colon + 1)];
};

/** The forge has no plugins, and an inferred site is nothing but habits. */
export const mayHaveHabits = (site: Site): boolean => hasTable(site) && !site.isInferred && !generatorOf(site).isForge;

/** What an entry of `sites` says in place of a habit. */
export function settingFor(habit: Habit, slugs?: SlugName): Partial<SiteConfig> {
  const [kind, value] = partsOf(habit);
  if (kind === 'slugs') return { slugs };
  if (kind === 'base') return { base: value };
  return kind === 'static' ? { static: [value] } : { sourceLinks: [habit as SourceLinks] };
}

export function rulesOf(graph: Publication, { file, page }: Showing, habit: Habit): Rule[] {
  const [kind, value] = partsOf(habit);
  if (kind === 'base') return [{ ...asUrl('site'), scheme: value.slice(0, -1) }];
  if (kind === 'static') return [rootedAt(value)];
  const folder = graph.siteOf(page).folders[0] as string;
  return kind === 'root' ? [rootedAt(folder), rootedAt(folder, '')] : [relativeTo(folderOf(file))];
}

/** As `search`, with the habit noted in the manner, so that a new destination follows it too. */
export function searchBy(graph: Publication, showing: Showing, aimed: Aimed, habit: Habit): Resolution {
  const result = search(graph, showing, aimed, { rules: rulesOf(graph, showing, habit) });
  if (result.status === 'missing')
    return { ...result, wanted: result.wanted.map(({ path, manner }) => ({ path, manner: { ...manner, habit } })) };
  return result.status === 'found' && result.manner ? { ...result, manner: { ...result.manner, habit } } : result;
}

function candidatesFor(graph: Publication, site: Site, path: string): Habit[] {
  if (!path.startsWith('/')) return ['pages', 'files', 'root'];
  const names = path.split('/').filter(Boolean);
  const bases = (site.base ?? '/') === '/' ? names.slice(0, Math.min(LONGEST_BASE, names.length - 1)) : [];
  const namesakes = isPageUrl(path) ? [] : graph.named(nameOf(path));
  return [
    'root',
    ...bases.map((_, i): Habit => `base:/${names.slice(0, i + 1).join('/')}/`),
    ...namesakes.flatMap((file): Habit[] =>
      file.endsWith(path) && isWithin(site.home, file) ? [`static:${file.slice(0, -path.length)}`] : [],
    ),
  ];
}

function fits(graph: Publication, site: Site, habit: Habit, { place, named }: Found): boolean {
  const isPage = place.kind === 'file' && isDocument(graph, place.path);
  if (habit === 'pages' || habit === 'root') return isPage && tableOf(graph, site).routesOf(named).length > 0;
  if (habit === 'files')
    return !site.folders.some((folder) => isWithin(folder, named)) || (place.kind === 'file' && !isPage);
  return habit.startsWith('base:') || !isPage;
}

/** Whether the site's rules found no use for a link of running text. */
export function isOpenToHabits(graph: Publication, { file, page }: Showing, link: Link, plain: Resolution): boolean {
  const isMiss = plain.status === 'missing' || (plain.status === 'found' && plain.unpublished !== undefined);
  if (!isMiss || link.isSetting || (link.kind !== 'link' && link.kind !== 'image')) return false;
  const site = graph.siteOf(page);
  return mayHaveHabits(site) && isRendered(graph, site, file) && !plain.target.includes('://');
}

/** The habit by which a link would work that `isOpenToHabits`. */
export function habitOf(graph: Publication, showing: Showing, plain: Resolution & Aimed): Habit | undefined {
  const site = graph.siteOf(showing.page);
  const { target, path, query, fragment } = plain;
  // Where the build may have the target, that explains the link. But no build has a source's name for a URL.
  const isExcused = plain.status === 'missing' && plain.doubt !== undefined;
  const habits: Habit[] = isExcused ? (extensionOf(path) ? ['pages'] : []) : candidatesFor(graph, site, path);
  return habits.find((habit) => {
    const result = searchBy(graph, showing, { target, path, query, fragment }, habit);
    return result.status === 'found' && fits(graph, site, habit, result);
  });
}
