// Full URLs that lead back into this tree: to its files on the forge, and to the pages of its sites.
import { folderOf } from '../base/paths.ts';
import { splitTarget, TEMPLATE_PARAMETER } from '../formats/destination.ts';
import { bareUrl, urlMatcher } from '../formats/urls.ts';
import { layoutOf } from '../sites/layout.ts';
import { AS_WRITTEN, builtFrom, type Ending, indexOf, type Meaning, type Rule, rootedAt } from '../sites/rules.ts';
import type { Site } from '../sites/site.ts';
import {
  BRANCH_VERSION,
  LANGUAGE,
  type Project,
  VERSION,
  type WebAddress,
  webAddresses,
} from '../sites/web-addresses.ts';
import { query } from '../store/query.ts';
import { type Publication, tableOf } from './publication.ts';
import type { Resolution } from './resolution.ts';
import { search } from './search.ts';

export interface OwnUrl extends Meaning {
  /** It names a release, such as `/stable/`, which no change here alters. Its rules read it as if it named this tree. */
  isReleased?: boolean;
  /** The address of the forge under which it names a file. */
  view?: string;
  /** For a site: where that is, and the URL within it. */
  inSite?: { address: WebAddress; url: string };
}

const FILE_VIEW = /^https:\/\/([^/]+)\/(.+?)\/(?:-\/)?(?:tree|src)\/HEAD\/$/;
/** In the order in which GitHub looks for the one to show. */
const FRONT_PAGES = indexOf(['.github/README', 'README', 'readme', 'Readme', 'docs/README'], ['.md', '.rst', '.adoc']);
/** The page's own parts, and what npm takes for a version. */
const NO_HEADING = /^(?:readme|start-of-content|.*-ov-file|v?\d+\.\d.*|semver:.*|[\da-f]{7,40})$/;
const MINIFIED: Ending[] = [AS_WRITTEN, ['.min.js', '.js'], ['.min.css', '.css']];
const SERVED_FILES = [
  ...builtFrom(['.md'], '.html'),
  ...builtFrom(['.html', '.md'], ''),
  ...indexOf(['index', 'README'], ['.html', '.md']),
  AS_WRITTEN,
];
/** Many hosts, and Sphinx's `dirhtml`, serve `a.html` at `a/`. */
const SERVED_PAGES: Ending[] = [
  ['/', '/'],
  ['/', '.html'],
];

const EDITION = new RegExp(`^(?:(${LANGUAGE})/)?(${VERSION})(?:/|$)`);
const FOLLOWS_BRANCH = new RegExp(`^(?:${BRANCH_VERSION})$`);

export function projectsOf(graph: Publication): Project[] {
  const views = graph.settings.ownUrls.map((url) => FILE_VIEW.exec(url)).filter((match) => match !== null);
  return [...new Map(views.map(([, host = '', path = '']) => [`${host}/${path}`, { host, path }])).values()];
}

const addressesOf = query('web addresses', (graph: Publication) =>
  webAddresses(graph, graph.memo(layoutOf).sites, projectsOf(graph)),
);

export function hasKnownAddress(graph: Publication, site: Site): boolean {
  return addressesOf(graph).some(({ serves, isGuess }) => !isGuess && serves === graph.sites.indexOf(site));
}

const jsDelivrOf = ({ host, path }: Project): string[] =>
  host === 'github.com' ? ['/', '@latest/'].map((end) => bareUrl(`cdn.jsdelivr.net/gh/${path}${end}`)) : [];

/** What every own URL starts with, as `bareUrl` gives it. */
export const ownPrefixes = query('own prefixes', (graph: Publication): string[] => [
  ...graph.settings.ownUrls.map(bareUrl),
  ...Object.keys(graph.config.mounts ?? {}).flatMap((url) =>
    url.startsWith('http') ? bareUrl(url).replace(/\/$/, '') : [],
  ),
  ...projectsOf(graph).flatMap((project) => [
    ...jsDelivrOf(project),
    ...['#', '?', '/#', '/?', '/issues/new?', '/-/issues/new?', '/compare'].map((end) =>
      bareUrl(`${project.host}/${project.path}${end}`),
    ),
  ]),
  ...graph.settings.ownUrls.flatMap((url) => (url.includes('/tree/') ? bareUrl(url).replace(/\/$/, '#') : [])),
  ...addressesOf(graph).flatMap(({ prefix }) => [prefix, prefix.replace(/\/$/, '#')]),
]);

/** The path's own spelling of a bare prefix that ends in a slash, if it starts with that. */
function spelled(path: string, prefix: string): string | undefined {
  const [whole, bare] = [`${path}/`, bareUrl(`${path}/`)];
  return bare.startsWith(prefix)
    ? whole.slice(0, (/^\w+:\/\/(?:www\.)?/i.exec(path)?.[0].length ?? 0) + prefix.length)
    : undefined;
}

function asTemplate(graph: Publication, path: string): OwnUrl | undefined {
  const [, prefix, name = ''] = TEMPLATE_PARAMETER.exec(path) ?? [];
  const isForGitlab = prefix?.endsWith('issuable_template=');
  if (!prefix || !(isForGitlab || /\.\w+$/.test(name))) return undefined;
  const kind = isForGitlab ? 'issue_templates' : /\/new\?/.test(prefix) ? 'issue_template' : 'pull_request_template';
  const folders = graph.named(kind).filter((folder) => /^(?:|\.git(?:hub|lab)|docs)$/.test(folderOf(folder)));
  // Without templates of its own, a repository gets those of its owner.
  return {
    rules: folders.map((folder) => rootedAt(folder, prefix, isForGitlab ? { endings: builtFrom(['.md'], '') } : {})),
    doubt: folders.length > 0 ? undefined : 'other-project',
  };
}

function onForge(graph: Publication, path: string, parameters: string, fragment = ''): OwnUrl | undefined {
  const { ownUrls } = graph.settings;
  for (const view of ownUrls) {
    const prefix = spelled(path, bareUrl(view));
    if (prefix)
      return {
        view: prefix,
        rules: [rootedAt('', prefix, view.includes('jsdelivr') ? { endings: MINIFIED } : undefined)],
      };
  }
  for (const project of graph.memo(projectsOf)) {
    const [released] = jsDelivrOf(project).flatMap((one) => spelled(path, one) ?? []);
    if (released) return { rules: [rootedAt('', released, { endings: MINIFIED })], isReleased: true };
    const home = spelled(path, bareUrl(`${project.host}/${project.path}/`));
    if (!home) continue;
    if (path.length > home.length) return asTemplate(graph, path);
    if (!fragment || NO_HEADING.test(fragment) || /\btab=(?!readme)/.test(parameters)) return undefined;
    // The second is for a section that leaves the README.
    return { rules: [rootedAt('', home, { endings: FRONT_PAGES }), rootedAt('', ownUrls[0])], doubt: 'forge-page' };
  }
  return undefined;
}

function atAddress(graph: Publication, address: WebAddress, path: string): OwnUrl | undefined {
  const { serves, hasVersions } = address;
  const root = spelled(path, address.prefix);
  if (!root) return undefined;
  const rest = path.slice(root.length);
  if (typeof serves === 'string')
    return { rules: [rootedAt(serves, root, { endings: SERVED_FILES })], inSite: { address, url: `/${rest}` } };
  const isReadTheDocs = address.prefix.includes('.readthedocs.');
  const isOwnSection = !hasVersions && tableOf(graph, graph.sites[serves] as Site).hasSection(rest.split('/')[0] ?? '');
  // There, `page/` leads to the default version.
  const [edition = '', language, version = ''] =
    (!isOwnSection && EDITION.exec(rest)) || (isReadTheDocs && /^(?:en\/)?page\//.exec(rest)) || [];
  if (hasVersions && !edition) return undefined;
  // Read the Docs builds `latest` from the default branch. Elsewhere it is the latest release.
  const isCurrent = FOLLOWS_BRANCH.test(version) || (version === 'latest' && (isReadTheDocs || !!language));
  const scheme = (root + edition).replace(/\/$/, '');
  const isSure = !edition || (!!hasVersions && (language ?? 'en') === 'en');
  return {
    rules: [{ kind: 'url', root: 'site', site: serves, scheme, endings: SERVED_PAGES }],
    isReleased: edition !== '' && !isCurrent,
    inSite: { address: isSure ? address : { ...address, isGuess: true }, url: path.slice(scheme.length) || '/' },
  };
}

/** Undefined for a URL that leads elsewhere, or names a commit, a tag or another branch. */
export function readOwnUrl(graph: Publication, target: string): OwnUrl | undefined {
  if (!urlMatcher(ownPrefixes(graph)).test(target)) return undefined;
  const { path, query: parameters, fragment } = splitTarget(target, { kind: 'link' });
  const file = onForge(graph, path, parameters, fragment);
  if (file) return file;
  const all = addressesOf(graph).flatMap((address) => atAddress(graph, address, path) ?? []);
  const [first] = all;
  // A link to a site as a whole must not follow the page that happens to open it.
  if (!first || (first.inSite?.url === '/' && !fragment)) return undefined;
  return { ...first, rules: all.flatMap(({ rules, isReleased }) => (isReleased === first.isReleased ? rules : [])) };
}

export function searchFor(graph: Publication, target: string, rules: Rule[]): Resolution {
  return search(graph, { file: '', page: '' }, { target, ...splitTarget(target, { kind: 'link' }) }, { rules });
}
