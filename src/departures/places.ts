// Reads a word as a path or a URL, and tells whether what it meant has gone.

import { groupBy, remember } from '../base/collections.ts';
import { editionMarks } from '../base/editions.ts';
import { childOf, extensionOf, folderOf, foldersAbove, isWithin, joinPath, relativePath } from '../base/paths.ts';
import { decodePercents } from '../formats/destination.ts';
import { answerer, heirOf } from '../graph/addresses.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { hasKnownAddress, type OwnUrl, readOwnUrl, searchFor } from '../graph/own-urls.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import { urlKey } from '../sites/redirects.ts';
import { AS_WRITTEN, withEnding } from '../sites/rules.ts';
import type { Site } from '../sites/site.ts';
import type { Comparison } from './comparison.ts';
import type { Departure, Naming, Successor } from './departure.ts';
import { type Ending, endingIn, isPagePath, spell } from './endings.ts';

/** What a text reached before the change. */
export interface Reached {
  path: string;
  /** Set if the text reaches it no longer. */
  lost?: Departure;
  /** The text can mean nothing else. */
  isSole: boolean;
  isReleased?: boolean;
  /** The folder that it was read from, if it was read as a path. */
  base?: string;
  /** The same text, for another file. */
  spell(path: string): string | undefined;
}

/** A variable or an alias for a folder. */
const ALIAS = /^(?:[$@~#%][\w.-]*%?)\//;
const URL_ENDING = /(?:\/index)?\.html$|\/$|$/;

/** A translation or an old version does not stand in for the main edition, though that may for them. */
function standsIn(other: Ending, lost: Ending): boolean {
  const [its, own] = [other, lost].map(({ base }) => editionMarks(`${base}/`));
  return its === own || !its || !/^(?:en|latest|current|next|)$/.test(own as string);
}

export class Places {
  private readonly paths: Map<string, Departure[]>;
  private readonly anchors: Map<string, Departure[]>;
  private readonly urls: Map<string, Departure[]>;
  private readonly answerers = new Map<Site, (url: string) => boolean>();

  constructor(
    private readonly comparison: Comparison,
    departures: readonly Departure[],
  ) {
    const ofKind = (...kinds: string[]): Departure[] => departures.filter(({ kind }) => kinds.includes(kind));
    this.paths = groupBy(ofKind('file', 'folder'), ({ path }) => path);
    this.anchors = groupBy(ofKind('anchor'), ({ path, name }) => `${path}#${name}`);
    this.urls = groupBy(ofKind('url'), ({ name }) => urlKey(name));
  }

  private get sites(): Site[] {
    const { comparison } = this;
    return comparison.isPastAtHand() ? comparison.before.sites.filter((site) => hasTable(site)) : [];
  }

  /** `prefix` is what the text has before `url`. */
  private atUrl(site: Site, prefix: string, url: string, isSole: boolean): Reached | undefined {
    const { before, after, newPath } = this.comparison;
    const table = tableOf(before, site);
    const [route, heir] = [table.at(url) ?? table.at(urlKey(url)), heirOf(site, after, newPath)];
    if (route?.source === undefined || !heir) return undefined;
    const isAnswered = remember(this.answerers, heir, () => answerer(after, heir))(route.url);
    const lost = this.urls.get(urlKey(route.url))?.find((one) => one.kind === 'url' && one.site === site);
    return {
      path: route.source,
      lost: isAnswered ? undefined : (lost ?? this.paths.get(route.source)?.[0]),
      isSole,
      spell(path) {
        const now =
          (path === lost?.successor?.path && lost.successor.name) || tableOf(after, heir).routesOf(path)[0]?.url;
        if (now === undefined) return undefined;
        const isUsual = URL_ENDING.exec(url)?.[0] === URL_ENDING.exec(route.url)?.[0];
        return prefix + (isUsual ? now : urlKey(now) + URL_ENDING.exec(url)?.[0]);
      },
    };
  }

  private fromSiteRoot(file: string, written: string): Reached | undefined {
    const own = this.comparison.after.siteOf(file);
    for (const site of this.sites) {
      const isAtHome = isWithin(site.home, this.comparison.oldPath(file));
      const isElsewhere = hasTable(own) && own.home !== this.comparison.newPath(site.home);
      if (isElsewhere || (!isAtHome && !/.\/./.test(written))) continue;
      const base = (site.base ?? '/').slice(0, -1);
      const reached =
        (base && written.startsWith(`${base}/`) && this.atUrl(site, base, written.slice(base.length), isAtHome)) ||
        this.atUrl(site, '', written, isAtHome && !base);
      if (reached) return reached;
    }
    return undefined;
  }

  private fromOwnUrl(file: string, written: string): Reached | undefined {
    const old = this.comparison.oldPath(file);
    for (const site of this.sites) {
      const [route] = tableOf(this.comparison.before, site).routesOf(old);
      const folder = route && folderOf(route.url).slice(1);
      const path = folder === undefined ? undefined : joinPath(folder, written);
      const reached = path && this.atUrl(site, '', `/${path}${written.endsWith('/') ? '/' : ''}`, true);
      if (!reached) continue;
      const relative = (url: string | undefined): string | undefined =>
        url && old === file ? relativePath(folder as string, url.slice(1)) : undefined;
      return { ...reached, spell: (to) => relative(reached.spell(to)) };
    }
    return undefined;
  }

  private reach(
    { path, base, form }: Ending,
    isSole: boolean,
    write: (spelled: string) => string | undefined,
  ): Reached {
    return { path, base, isSole, lost: this.paths.get(path)?.[0], spell: (to) => write(spell(to, form)) };
  }

  /** From the file's own folder, or one above it, as a script that is run there would read it. */
  private byDots(file: string, written: string, end: string): Reached | undefined {
    const { before, after } = this.comparison;
    const exact = (graph: typeof before, from: string): Ending | undefined => {
      const path = joinPath(folderOf(from), written);
      return path ? endingIn(graph, path).find(({ base }) => base === '') : undefined;
    };
    const [now, old] = [exact(after, file), exact(before, this.comparison.oldPath(file))];
    const found = now ?? old;
    if (!found) return undefined;
    const reached = this.reach(found, true, (spelled) => {
      const way = relativePath(folderOf(file), spelled);
      return (way.startsWith('../') || !written.startsWith('./') ? way : `./${way}`) + end;
    });
    return { ...reached, path: this.comparison.oldPath(reached.path), base: folderOf(file) };
  }

  private byEnding(file: string, prefix: string, rest: string, isRooted: boolean, end: string): Reached | undefined {
    const { before, after, newPath } = this.comparison;
    const [olds, nows] = [endingIn(before, rest), endingIn(after, rest)];
    const near = [...foldersAbove(file), ''];
    const reach = (ending: Ending, isSole: boolean): Reached =>
      this.reach(ending, isSole, (spelled) => {
        const bases = [ending.base, newPath(ending.base), ...(prefix.length > 2 || !isSole ? [] : [''])];
        const base =
          rest.includes('/') || near.includes(ending.base)
            ? bases.find((one) => isWithin(one, spelled))
            : folderOf(spelled);
        return base === undefined ? undefined : prefix + relativePath(base, spelled) + end;
      });
    const lostFirst = olds.filter(({ path }) => this.paths.has(path));
    for (const base of near) {
      const now = nows.find((one) => one.base === base);
      if (now) return { ...reach(now, olds.length === 1), path: this.comparison.oldPath(now.path), lost: undefined };
      const old = lostFirst.find((one) => one.base === base);
      // A bare name may mean any file that has it, and a root may be any folder.
      const isPlain = base === '' ? rest.includes('/') || isRooted : !isRooted && (rest.includes('/') || prefix !== '');
      if (old && isPlain) return reach(old, !nows.some((one) => standsIn(one, old)) || base === '');
    }
    const main = (all: Ending[]): Ending | undefined =>
      all.find((one) => !all.some((other) => !standsIn(one, other))) ?? all[0];
    const [lost, kept] = [main(lostFirst), main(nows)];
    const isAlone = (one: Ending, all: Ending[]): boolean =>
      all.every((other) => other.base === one.base || !standsIn(other, one));
    if (lost && !nows.some((one) => standsIn(one, lost)))
      return reach(
        lost,
        isAlone(lost, olds) && (rest.includes('/') || near.includes(lost.base)) && lost.form === 'whole',
      );
    return kept && isAlone(kept, nows)
      ? { ...reach(kept, false), path: this.comparison.oldPath(kept.path), lost: undefined }
      : undefined;
  }

  private asPath(file: string, written: string): Reached | undefined {
    const end = /\/$|\.(?:html|js)$|$/.exec(written)?.[0] ?? '';
    const withEnd = (reached: Reached | undefined): Reached | undefined =>
      reached && end.length > 1 && extensionOf(reached.path) !== end
        ? { ...reached, spell: (path) => reached.spell(path)?.concat(end) }
        : reached;
    const slash = end === '/' ? end : '';
    const dotted = /^\.\.?\//.test(written) ? this.byDots(file, written, slash) : undefined;
    if (dotted) return withEnd(dotted);
    const prefixes = [/^(?:\.\.?\/)+|^[/@]|/.exec(written)?.[0] ?? '', ...(ALIAS.exec(written) ?? [])];
    for (const prefix of prefixes) {
      const rest = written.slice(prefix.length, written.length - slash.length);
      const reached = rest && this.byEnding(file, prefix, rest, prefix === '/', slash);
      if (reached) return withEnd(prefix.startsWith('..') ? { ...reached, isSole: false } : reached);
    }
    return undefined;
  }

  private byOwnUrl(own: OwnUrl, written: string, whole: string, graph: Graph): Reached | undefined {
    const found = searchFor(graph, whole, own.rules);
    if (!('path' in found)) return undefined;
    const wanted = found.status === 'missing' ? found.wanted[0] : undefined;
    const path = found.status === 'found' ? found.named : wanted?.path;
    const manner = found.status === 'missing' ? wanted?.manner : found.manner;
    const rule = manner && own.rules[manner.rule];
    if (rule?.kind === 'url') {
      const { site = -1, scheme = '' } = rule;
      const isKnown = graph === this.comparison.before;
      return isKnown
        ? this.atUrl(graph.sites[site] as Site, scheme, written.slice(scheme.length) || '/', true)
        : undefined;
    }
    if (!rule || path === undefined) return undefined;
    const [end, meant] = manner?.ending ?? AS_WRITTEN;
    const spell = (to: string): string | undefined => {
      const rest = isWithin(rule.folder, to) ? withEnding(relativePath(rule.folder, to), meant, end) : undefined;
      return rest && rule.prefix + rest + (written.endsWith('/') ? '/' : '');
    };
    return { path, lost: this.paths.get(path)?.[0], isSole: true, spell };
  }

  /** Nothing tells whether such a URL is the site's, so only an edit, whose notes cost nobody a commit, names it. */
  private atUnknownHost(written: string): Reached | undefined {
    const { before, change } = this.comparison;
    const [, host = '', path = ''] = /^([^/]*\/\/[^/]*)(.*)/s.exec(written) ?? [];
    for (const site of change.isPlan ? this.sites : []) {
      const base = (site.base ?? '/').slice(0, -1);
      const isPlausible = !hasKnownAddress(before, site) && path.startsWith(base) && /[^/]\/[^/]/.test(path);
      const reached = isPlausible && this.atUrl(site, host + base, path.slice(base.length), false);
      if (reached) return reached;
    }
    return undefined;
  }

  private byFullUrl(written: string, whole: string): Reached | undefined {
    const { before, after } = this.comparison;
    const graph = this.comparison.isPastAtHand() ? before : after;
    const own = readOwnUrl(graph, whole);
    if (!own) return this.atUnknownHost(written);
    const reached = this.byOwnUrl(own, written, whole, graph);
    return reached && own.isReleased ? { ...reached, isSole: false, isReleased: true } : reached;
  }

  /** `written` is the decoded path of `whole`, without its query or fragment. */
  reached(file: string, written: string, whole: string, isLink: boolean): Reached | undefined {
    if (/^(?:\w+:)?\/\//.test(written)) return this.byFullUrl(written, whole);
    const isSource = isPagePath(written) && !/\.html?$/.test(written);
    if (written.startsWith('/')) {
      const byUrl = this.fromSiteRoot(file, written);
      // A translation's links are often led to their own language.
      const isNearby = (base: string): boolean => base !== '' && isWithin(base, file);
      const isTranslated =
        byUrl?.lost &&
        endingIn(this.comparison.after, joinPath('', written) ?? '').some(
          ({ base }) => isNearby(base) && editionMarks(`${base}/`),
        );
      return isTranslated ? undefined : (byUrl ?? this.asPath(file, written));
    }
    const byUrl = isLink && !isSource ? this.fromOwnUrl(file, written) : undefined;
    return (
      byUrl ??
      this.asPath(file, written) ??
      (isSource || written.startsWith('.') ? undefined : this.unrooted(file, written))
    );
  }

  private unrooted(file: string, written: string): Reached | undefined {
    const reached = this.fromSiteRoot(file, `/${written}`);
    return reached && { ...reached, isSole: false, spell: (path) => reached.spell(path)?.slice(1) };
  }

  /** `query` and `fragment` are as written, each with its mark. */
  naming(reached: Reached, written: string, query: string, fragment: string): Naming | undefined {
    const { after } = this.comparison;
    const id = decodePercents(fragment.slice(1));
    const page = this.anchors.has(`${reached.path}#${id}`) ? reached.path : childOf(reached.path, 'README.md');
    const anchor = this.anchors.get(`${page}#${id}`)?.[0];
    const place = anchor && after.locate(this.comparison.newPath(page));
    const isAnchorLost = place && matchAnchor(after, { place, fragment: id }).status !== 'found';
    const departure = reached.lost ?? (isAnchorLost ? anchor : undefined);
    if (!departure) return undefined;
    const { isReleased } = reached;
    const heirs = [reached.lost, isAnchorLost ? anchor : undefined].flatMap((one) => (one ? [one.successor] : []));
    if (heirs.includes(undefined)) return { departure, isCertain: false, isReleased };
    const heir = heirs.at(-1) as Successor;
    const text = reached.lost || heir.path !== this.comparison.newPath(page) ? reached.spell(heir.path) : written;
    const replacement = text?.concat(query, isAnchorLost ? `#${heir.name}` : fragment);
    return {
      departure,
      replacement,
      isCertain: !!text && reached.isSole && heirs.every((one) => one?.isSure),
      isReleased,
    };
  }
}
