// Why a full URL may work although the site at that address has nothing there. A host serves more than a generator builds.
import type { Doubt } from '../base/doubts.ts';
import { childOf } from '../base/paths.ts';
import { isPageUrl } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import type { Site } from '../sites/site.ts';
import { LANGUAGE, VERSION } from '../sites/web-addresses.ts';
import { query } from '../store/query.ts';
import { type OwnUrl, readOwnUrl, searchFor } from './own-urls.ts';
import { generatorOf, type Publication, requestFor, tableOf } from './publication.ts';
import { settingsDoubt } from './unread-settings.ts';

const OTHER_EDITION = new RegExp(`^/${LANGUAGE}/|/(?:${VERSION})/`);
const PICTURE = /\.(?:png|jpe?g|gif|svg|webp|avif)$/i;
/** What hosts commonly serve or redirect beside the pages. An author writes a full URL for just such a place. */
const BESIDE_SITE =
  /^(?:api|apidocs?|app|blog|chat|community|coverage|dashboard|demos?|discord|docs?|donate|downloads?|examples|forum|install|javadoc|login|new|play|playground|pricing|repl|schemas?|signup|slack|sponsors?|storybook|try)$/;
const isOwnScript = (path: string): boolean => path.endsWith('.js') && !/\.min\.js$|node_modules\//.test(path);
const GAP_TO_FILL = /\b[A-Z_]{4,}\b|\.\.\.|[…*:]/;
/** These are about where a site is served, or about the page that has the link. A full URL depends on neither. */
const ANSWERED: readonly Doubt[] = [
  'no-base',
  'no-book-base',
  'no-site-url',
  'no-html-baseurl',
  'computed-base',
  'computed-base-url',
  'base-from-build',
  'versioned-base',
  'from-host',
  'unpublished-page',
  'not-in-summary',
];

/** The doubt that the same URL, without its host, would have in a page of the site. */
function doubtInSite(graph: Publication, site: Site, url: string): Doubt | undefined {
  const home = tableOf(graph, site).at('/')?.source;
  const page = home && graph.isFile(home) ? home : childOf(site.folders[0] as string, 'index.md');
  const target = (site.base ?? '/') + url.slice(1);
  const link: Link = { kind: 'link', syntax: 'html', target, start: 0, end: 0 };
  const { doubt } = generatorOf(site).meaning(requestFor(graph, site, { file: page, page }, link, target));
  return settingsDoubt(graph, page) ?? (doubt && ANSWERED.includes(doubt) ? undefined : doubt);
}

/** Whether a link of that page shows that the address is the site's: it reaches a page there. */
function isWitness(graph: Publication, page: string, prefix: string): boolean {
  return graph.page(page).links.some(({ target }) => {
    const own = readOwnUrl(graph, target);
    const isThere = own?.inSite?.address.prefix === prefix && own.inSite.url !== '/';
    return isThere && searchFor(graph, target, own.rules).status === 'found';
  });
}

export function doubtAtAddress(graph: Publication, from: string, target: string, own: OwnUrl): Doubt | undefined {
  if (!own.inSite || searchFor(graph, target, own.rules).status !== 'missing') return undefined;
  const { address, url } = own.inSite;
  const { serves, prefix, isShared, isGuess } = address;
  const site = typeof serves === 'number' ? graph.sites[serves] : undefined;
  const [, section = '', below] = url.split('/');
  const isSection = site ? tableOf(graph, site).hasSection(section) : graph.namesIn(String(serves)).includes(section);
  if (GAP_TO_FILL.test(url)) return 'example';
  if (!isPageUrl(url) && !(isSection && PICTURE.test(url))) return 'maybe-built-file';
  const edition = OTHER_EDITION.exec(url);
  if (edition && !(isSection && edition.index === 0)) return 'other-edition';
  // Below a version, all is the site's.
  const mayBeBeside = !isSection && !address.hasVersions;
  if (mayBeBeside && (below || isShared || BESIDE_SITE.test(section))) return 'shared-host';
  if (mayBeBeside && graph.formatOf(from)?.language) return 'example';
  const readmes = ['README.md', 'README.rst'].filter((path) => graph.isFile(path));
  if (isGuess && ![from, ...readmes].some((page) => graph.memo(isWitness, page, prefix))) return 'guessed-address';
  return site && doubtInSite(graph, site, url);
}

const fragmentsInScripts = query('fragments in scripts', (graph: Publication, index: number): string[] => {
  const { folders, static: statics = [] } = graph.sites[index] as Site;
  const scripts = [...folders, ...statics].flatMap((folder) => graph.filesIn(folder)).filter(isOwnScript);
  return [...new Set(scripts.flatMap((path) => graph.textOnce(path)?.match(/(?<=(?:\/|\.html)#)[\w.-]+/g) ?? []))];
});

/** No server sees a fragment, so a site keeps the URL of a section that has moved by a table in a script. */
export function doubtAboutAnchor(graph: Publication, page: string, fragment = ''): Doubt | undefined {
  const isNamed = fragmentsInScripts(graph, graph.sites.indexOf(graph.siteOf(page))).includes(fragment);
  return isNamed ? 'script-redirect' : undefined;
}
