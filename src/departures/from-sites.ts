// The URLs and the names of pages that a change takes out of sites.

import { isWithin } from '../base/paths.ts';
import { answerer, heirOf, isSameEdition } from '../graph/addresses.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import { fieldPicker } from '../sites/publish.ts';
import type { Site } from '../sites/site.ts';
import type { Comparison } from './comparison.ts';
import type { Departure } from './departure.ts';
import { endingIn } from './endings.ts';

/** Whether an edit touches the part of a page's front matter that its site's table is made from. */
function isRepublished(comparison: Comparison, path: string): boolean {
  const { after } = comparison;
  const page = comparison.oldPages().get(path);
  if (!page) return false;
  const [old, now] = [page.frontMatter, after.page(path).frontMatter];
  const pick = old === now ? undefined : fieldPicker(after.siteOf(path));
  return !!pick && JSON.stringify(old && pick(old)) !== JSON.stringify(now && pick(now));
}

/** The sites of the earlier graph that may have lost something. */
function changedSites(comparison: Comparison): Site[] {
  const { before, after, gone, edited } = comparison;
  const causes = [...gone, ...edited.filter((path) => isRepublished(comparison, path))];
  const settings = edited.filter((path) => after.holdsSettings(path));
  if (causes.length + settings.length === 0 || !comparison.isPastAtHand()) return [];
  const holdsCause = (folder: string): boolean => causes.some((path) => isWithin(folder, path));
  return before.sites.filter(
    (site) => hasTable(site) && (settings.length > 0 || [...site.folders, ...(site.static ?? [])].some(holdsCause)),
  );
}

function lostFrom(comparison: Comparison, site: Site): Departure[] {
  const { before, after, newPath } = comparison;
  const heir = heirOf(site, after, newPath);
  // Where a site is gone or cannot be read, nothing is known of its URLs: another program may well serve them.
  if (!heir || heir.faults?.some(({ isVital }) => isVital)) return [];
  const [old, now, isAnswered] = [tableOf(before, site), tableOf(after, heir), answerer(after, heir)];
  const successor = (source: string, name: string | undefined): Departure['successor'] =>
    name === undefined
      ? undefined
      : { name, path: newPath(source), isSure: comparison.successorOf(source)?.isSure ?? true };
  const urls = old.routes().flatMap((route): Departure | [] => {
    const { url, source } = route;
    if (source === undefined || isAnswered(url)) return [];
    const next = now.routesOf(newPath(source)).find((other) => isSameEdition(other, route));
    return { kind: 'url', site, name: url, path: source, successor: successor(source, next?.url) };
  });
  const names = old.allNames().flatMap(({ scope, name, source }): Departure | [] => {
    // A name that only spells its file's path is found as that.
    const isPath = (): boolean => endingIn(before, name).some(({ path }) => path === source);
    if (!comparison.touched.has(source) || now.namedAnywhere(name).length > 0 || (!after.isFile(source) && isPath()))
      return [];
    return { kind: 'id', name, path: source, successor: successor(source, now.namesOf(scope, newPath(source))[0]) };
  });
  return [...urls, ...names];
}

export function fromSites(comparison: Comparison): Departure[] {
  return changedSites(comparison).flatMap((site) => lostFrom(comparison, site));
}
