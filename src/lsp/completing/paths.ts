// Files and pages: those below a folder that was typed, or else any, by name or by title.
import { compareText } from '../../base/collections.ts';
import { folderOf, isWithin, nameOf, relativePath } from '../../base/paths.ts';
import { decodePercents, isUrl } from '../../formats/destination.ts';
import { escapePath, readRaw } from '../../graph/escape.ts';
import { tableOf } from '../../graph/publication.ts';
import { addressOf } from '../../names/catalog.ts';
import { pageName } from '../../names/names.ts';
import { allPages, isDocument, titleOf } from '../../pages/titles.ts';
import { reaches } from './check.ts';
import { everythingIn, type Listed, listingOf } from './listing.ts';
import { targetsMatching } from './names.ts';
import { type Completion, firstOffers, LOOSE, NO_MATCH, ranked, rankerFor } from './offer.ts';
import type { Slot } from './slot.ts';
import { Speller } from './spelling.ts';

const MEDIA = /\.(?:a?png|jpe?g|gif|svg|webp|avif|bmp|ico|tiff?|pdf|mp4|webm|mov|ogg|mp3|wav)$/i;
const HIDDEN = /(?:^|\/)\.[^./]/;
/** Fewer letters than this are in some heading of every page. */
const LETTERS_FOR_HEADINGS = 3;
const MOST_HEADINGS = 30;

/** Whether this kind of link is for such a file. */
function suits({ graph, link }: Slot, path: string): boolean {
  if (graph.tree.folders.has(path)) return link.kind === 'link' || link.kind === 'path';
  if (link.kind === 'image') return MEDIA.test(path);
  if (link.kind === 'xref') return graph.formatOf(path)?.family === 'asciidoc';
  return link.kind !== 'include' || !MEDIA.test(path);
}

/** The page's own site, language and version before others, pages before other files, the near before the far. */
function nearestFirst({ graph, source }: Slot, listed: readonly Listed[], isByRest: boolean): Listed[] {
  const site = graph.siteOf(source.path);
  const table = tableOf(graph, site);
  const [own] = table.routesOf(source.path);
  const isOtherEdition = (path: string): boolean => {
    const routes =
      own?.language || own?.version ? table.routesOf(path).filter(({ language, version }) => language || version) : [];
    return (
      routes.length > 0 &&
      !routes.some(({ language, version }) => language === own?.language && version === own?.version)
    );
  };
  const costOf = ({ path, rest }: Listed): number => {
    const steps = rest.replace(/\/$/, '').split('/').length;
    const isOther = !isDocument(graph, path) && !graph.tree.folders.has(path);
    const aside =
      Number(HIDDEN.test(rest)) * 1000 + Number(isOtherEdition(path)) * 150 + Number(path === source.path) * 100;
    if (isByRest) return aside + steps * 2 + Number(isOther);
    return aside + Number(graph.siteOf(path) !== site) * 200 + (isOther ? 2.5 : 0) + steps;
  };
  return listed
    .map((one) => ({ one, cost: costOf(one) }))
    .sort((a, b) => a.cost - b.cost || compareText(a.one.rest, b.one.rest))
    .map(({ one }) => one);
}

export function pathOffers(slot: Slot): Completion[] {
  const { graph, source, link, typed } = slot;
  const decoded = (raw: string): string =>
    isUrl(link) ? decodePercents(readRaw(raw, link.syntax)) : readRaw(raw, link.syntax);
  // Antora's modules and families end in a colon or a dollar sign.
  const rawFolder = (link.syntax === 'asciidoc' ? /^.*[/:$]/s : /^.*\//s).exec(typed)?.[0] ?? '';
  const [folder, name] = [decoded(rawFolder), decoded(typed.slice(rawFolder.length))];
  const speller = new Speller(slot, folder);
  const rank = rankerFor(name);
  const pages = new Set(graph.memo(allPages));
  const titleFor = (path: string): string | undefined =>
    pages.has(path) && isDocument(graph, path) ? titleOf(graph, path) : undefined;
  const best = (listed: Listed[], isByRest: boolean): Listed[] => {
    const ranks = new Map<Listed, number>();
    for (const one of listed) {
      const { path, rest } = one;
      if (!suits(slot, path)) continue;
      const title = name && titleFor(path);
      // A file below a folder of that name, or with one word in its path and another in its title, comes later.
      const own = Math.min(
        rank(nameOf(rest), pageName(path), title),
        Math.max(LOOSE - 1, rank(`${rest} ${title ?? ''}`)),
      );
      if (own < NO_MATCH) ranks.set(one, own);
    }
    return ranked(nearestFirst(slot, [...ranks.keys()], isByRest), (one) => ranks.get(one) as number);
  };
  const offerOf = (path: string, text: string | undefined): Completion | undefined =>
    text
      ? { text, kind: graph.tree.folders.has(path) ? 'folder' : 'file', title: titleFor(path), address: path }
      : undefined;

  if (folder) {
    const listed = speller.rulesFor(`${folder}x`).flatMap((rule) => listingOf(graph, speller.showing, rule, folder));
    const offers = firstOffers(best(listed, true), ({ path, rest }) => {
      const spelled = speller.spell({ path });
      if (spelled?.startsWith(rawFolder)) return offerOf(path, spelled);
      // After `../`, the way back down to the page's own folder is not what anyone wants.
      if (/^[./]+$/.test(folder) && folder.endsWith('../') && spelled && !spelled.startsWith('/')) return undefined;
      const escaped = escapePath(rest, '', { link, raw: '', encoding: source.encoding });
      return offerOf(path, escaped && reaches(slot, rawFolder + escaped, path) ? rawFolder + escaped : spelled);
    });
    if (offers.length > 0 || !name) return offers;
  }

  const here = folderOf(speller.showing.page);
  const all = graph.memo(everythingIn).filter((path) => !isWithin(path, here));
  const files = firstOffers(
    best(
      all.map((path) => ({ path, rest: relativePath(here, path) })),
      false,
    ),
    ({ path }) => offerOf(path, speller.spell({ path })),
  );
  const takesAnchors = ['link', 'xref'].includes(link.kind) || (link.kind === 'source' && link.syntax === 'quoted');
  if (!takesAnchors || link.isSetting || name.length < LETTERS_FOR_HEADINGS) return files;
  const site = graph.siteOf(source.path);
  const sections = targetsMatching(graph, rank, (path) => graph.siteOf(path) === site && suits(slot, path)).filter(
    ({ path, fragment, title, name: id }) => fragment && rank(title, id) < LOOSE && title !== titleFor(path),
  );
  const headings = firstOffers(
    sections,
    (target) => {
      const text = speller.spell(target);
      return text ? { text, kind: 'anchor', title: target.title, address: addressOf(target) } : undefined;
    },
    MOST_HEADINGS,
  );
  const isClose = ({ title, address }: Completion): boolean => rank(`${address} ${title ?? ''}`) < LOOSE;
  return [...files.filter((file) => headings.length === 0 || isClose(file)), ...headings];
}
