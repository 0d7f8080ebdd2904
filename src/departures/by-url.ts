// Reads a word as a URL of one of the project's sites, or of its files on the forge.
import { remember } from '../base/collections.ts';
import { folderOf, isWithin, joinPath, nameOf, relativePath } from '../base/paths.ts';
import { answerer, heirOf } from '../graph/addresses.ts';
import { hasKnownAddress, type OwnUrl, projectsOf, readOwnUrl, searchFor } from '../graph/own-urls.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import { urlKey } from '../sites/redirects.ts';
import { AS_WRITTEN, withEnding } from '../sites/rules.ts';
import type { Site } from '../sites/site.ts';
import type { PathReader } from './by-path.ts';
import type { Comparison } from './comparison.ts';
import { isPagePath } from './endings.ts';
import type { Losses, Reached } from './reached.ts';

const endingOf = (url: string): string => url.normalize().slice(urlKey(url).length);

function withStart(reached: Reached | undefined, start: string): Reached | undefined {
  return reached && { ...reached, spell: (path) => reached.spell(path)?.replace(/^/, () => start) };
}

export class UrlReader {
  private readonly answerers = new Map<Site, (url: string) => boolean>();
  private readonly sites: Site[];

  constructor(
    private readonly comparison: Comparison,
    private readonly losses: Losses,
    private readonly paths: PathReader,
  ) {
    this.sites = comparison.isPastAtHand() ? comparison.before.sites.filter((site) => hasTable(site)) : [];
  }

  private inSite(site: Site, url: string, isSole: boolean): Reached | undefined {
    const { before, after, newPath } = this.comparison;
    const table = tableOf(before, site);
    const [route, heir] = [table.at(url) ?? table.at(urlKey(url)), heirOf(site, after, newPath)];
    if (route?.source === undefined || !heir) return undefined;
    const isAnswered = remember(this.answerers, heir, () => answerer(after, heir))(route.url);
    const lost = this.losses.url(site, route.url);
    return {
      path: route.source,
      lost: isAnswered ? undefined : (lost ?? this.losses.path(route.source)),
      isSole,
      spell(path) {
        const now = path === lost?.successor?.path ? lost.successor.name : tableOf(after, heir).routesOf(path)[0]?.url;
        return now && endingOf(url) !== endingOf(route.url) ? urlKey(now) + endingOf(url) : now;
      },
    };
  }

  /** With or without the site's base. */
  fromRoot(file: string, written: string): Reached | undefined {
    const own = this.comparison.after.siteOf(file);
    for (const site of this.sites) {
      const isAtHome = isWithin(site.home, this.comparison.oldPath(file));
      const isInOtherSite = hasTable(own) && own.home !== this.comparison.newPath(site.home);
      if (isInOtherSite || (!isAtHome && !/.\/./.test(written))) continue;
      const base = (site.base ?? '/').slice(0, -1);
      const based = base && written.startsWith(`${base}/`) && this.inSite(site, written.slice(base.length), isAtHome);
      const reached = based ? withStart(based, base) : this.inSite(site, written, isAtHome && !base);
      if (reached) return reached;
    }
    return undefined;
  }

  /** From the URL of the page that it stands in. */
  fromPage(file: string, written: string): Reached | undefined {
    const old = this.comparison.oldPath(file);
    for (const site of this.sites) {
      const [route] = tableOf(this.comparison.before, site).routesOf(old);
      const folder = folderOf(route?.url ?? '').slice(1);
      const path = route && joinPath(folder, written);
      const reached = path && this.inSite(site, `/${path}${written.endsWith('/') ? '/' : ''}`, true);
      if (!reached) continue;
      const spell = (to: string): string | undefined => {
        const url = old === file ? reached.spell(to) : undefined;
        return url && relativePath(folder, url.slice(1));
      };
      return { ...reached, spell };
    }
    return undefined;
  }

  private asFile({ rules }: OwnUrl, url: string, fragment: string): Reached | undefined {
    const { before, after } = this.comparison;
    const [then, now] = [before, after].map((graph) => searchFor(graph, url + fragment, rules));
    const rule = then?.status === 'found' && then.manner && rules[then.manner.rule];
    if (!rule || rule.kind === 'url') return undefined;
    const [written, meant] = then.manner?.ending ?? AS_WRITTEN;
    return {
      path: then.named,
      lost: now?.status === 'found' ? undefined : this.losses.path(then.named),
      isSole: true,
      spell(to) {
        const rest = isWithin(rule.folder, to) ? withEnding(relativePath(rule.folder, to), meant, written) : undefined;
        return rest && rule.prefix + rest + (url.endsWith('/') ? '/' : '');
      },
    };
  }

  /** A host that is named after the project may publish its pages by means that are not in the tree. */
  private atNamesake(url: string): Reached | undefined {
    const [, front = '', host = '', path = ''] = /^([^/]*\/\/([^/]*))(\/.+\/.+)/s.exec(url) ?? [];
    const names = this.comparison.after.memo(projectsOf).map((project) => nameOf(project.path).toLowerCase());
    // A digit tells of an old version's site.
    const isNamed =
      !/\d/.test(host) && names.some((name) => name.length > 3 && host.split('.').slice(-2)[0]?.includes(name));
    const reached = isNamed ? this.paths.read('', path) : undefined;
    return reached && isPagePath(reached.path) ? withStart({ ...reached, isSole: false }, front) : undefined;
  }

  /** Nothing tells whether such a URL is the site's, so only an edit, whose notes cost nobody a commit, names it. */
  private atUnknownHost(url: string): Reached | undefined {
    const { before, change } = this.comparison;
    const [, host = '', path = ''] = /^([^/]*\/\/[^/]*)(.*)/s.exec(url) ?? [];
    for (const site of change.isPlan ? this.sites : []) {
      const base = (site.base ?? '/').slice(0, -1);
      const isPlausible = !hasKnownAddress(before, site) && path.startsWith(base) && /[^/]\/[^/]/.test(path);
      const reached = isPlausible && this.inSite(site, path.slice(base.length), false);
      if (reached) return withStart(reached, host + base);
    }
    return undefined;
  }

  /** `url` is decoded, and without its fragment. */
  withHost(url: string, fragment: string): Reached | undefined {
    const { before } = this.comparison;
    const own = this.comparison.isPastAtHand() ? readOwnUrl(before, url + fragment) : undefined;
    if (!own) return this.atUnknownHost(url) ?? this.atNamesake(url);
    const { address, url: rest = '' } = own.inSite ?? {};
    const site = typeof address?.serves === 'number' ? before.sites[address.serves] : undefined;
    // Where the model has nothing at a URL, that may still spell a page's path.
    const bySource = (): Reached | undefined =>
      /.\/./.test(rest) && !tableOf(before, site as Site).at(rest) ? this.paths.read('', rest) : undefined;
    const reached = site
      ? withStart(this.inSite(site, rest, !address?.isGuess) ?? bySource(), url.slice(0, url.length - rest.length))
      : this.asFile(own, url, fragment);
    return reached && { ...reached, isReleased: own.isReleased };
  }
}
