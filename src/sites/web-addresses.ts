// Where on the web a tree's sites are published, by their settings and by what lies around them.
import { sole } from '../base/collections.ts';
import { childOf, joinPath } from '../base/paths.ts';
import { bareUrl } from '../formats/urls.ts';
import type { Pages } from '../pages/pages.ts';
import { GENERATORS, hasTable } from './generators.ts';
import { asBase, type Generator, hostOf, type Site } from './site.ts';

export interface WebAddress {
  /** As `bareUrl` gives it, with a slash at its end and without a version. */
  prefix: string;
  /** The index of the site that is there, or a folder that is served as it is. */
  serves: number | string;
  /** Set if it may well be the address of something else, as a package's home page may. */
  isGuess?: boolean;
  /** Set if every page is below a version, as in `en/latest/`. */
  hasVersions?: boolean;
  /** Set if other repositories publish below it. */
  isShared?: boolean;
}

type Address = Omit<WebAddress, 'serves'>;

/** A project on a forge: `github.com/acme/kettle`. */
export interface Project {
  host: string;
  path: string;
}

export const LANGUAGE = /[a-z]{2}(?:[-_][a-z]{2,4})?/.source;
export const BRANCH_VERSION = /dev|devel|develop|development|main|master|trunk|nightly|next|unstable/.source;
export const VERSION = `latest|stable|current|${BRANCH_VERSION}|v\\d[\\w.-]*|\\d+\\.[\\dx][\\w.-]*`;

const VERSIONED_BASE = new RegExp(`/(?:${LANGUAGE}/)?(?:${VERSION})/$`);
const PLACEHOLDER_HOST = /(?:^|\.)(?:example\.(?:com|org|net)|localhost)$|^[\d.]+$/;
const SAMPLE_FOLDER =
  /(?:^|\/)_*(?:tests?|e2e|fixtures?|testdata|examples?|examplesite|samples?|templates?|starters?|demos?)_*\//i;
const USUAL_HOME = /^(?:|docs?|documentation|site|website|www|guide|book)(?:\/source|\/src)?$/;
/** A manifest's home page is often one of these, which show no site of the project. */
const FORGE_OR_REGISTRY =
  /^(?:(?:github|gitlab|npmjs)\.com|(?:bitbucket|codeberg|pypi|rubygems|packagist)\.org|crates\.io|docs\.rs|pub\.dev)\//;
const MANIFEST =
  /^(?:(?:package|composer)\.json|(?:pyproject|Cargo)\.toml|setup\.(?:cfg|py)|pubspec\.yaml|.+\.gemspec)$/;
/** All these languages write a key and its value so alike that no parser need be loaded. */
const HOME_PAGE =
  /(?:^[ \t]*|[{,.][ \t]*)["']?(home[-_ ]?page|documentation(?:_uri)?|docs|url)["']?[ \t]*(?:=>|[=:])[ \t]*["']?(https?:\/\/[^\s"',#?]+)/gim;
const PACKAGE_NAME = /(?:^[ \t]*|\{)["']?name["']?[ \t]*[=:][ \t]*["']?([\w.-]+)/m;
const READ_THE_DOCS = ['.readthedocs.yaml', '.readthedocs.yml', 'readthedocs.yaml', 'readthedocs.yml'];
const ON_READ_THE_DOCS = /\.readthedocs\.(?:io|org)\//;
const PAGES_DOMAINS: Record<string, string> = { 'github.com': 'github.io', 'gitlab.com': 'gitlab.io' };

const usualHostOf = ({ generator }: Site): Generator['usualHost'] => GENERATORS[generator].usualHost;

const textOf = (files: Pages, path: string): string => {
  const place = files.locate(path);
  return (place?.kind === 'file' && files.text(place.path)) || '';
};

function addressAt(url: string, isGuess: boolean): Address {
  const whole = `${bareUrl(url).replace(/(?:\/index\.html)?\/*$/, '')}/`;
  const prefix = whole.replace(VERSIONED_BASE, '/');
  const host = prefix.slice(0, prefix.indexOf('/'));
  return {
    prefix,
    isGuess: isGuess || PLACEHOLDER_HOST.test(host),
    hasVersions: prefix !== whole,
    isShared: /^[^/]+\.git(?:hub|lab)\.io\/$/.test(prefix),
  };
}

const domainIn = (files: Pages, folder: string): string | undefined =>
  /^\s*([\w-]+(?:\.[\w-]+)+)\s*$/m.exec(textOf(files, childOf(folder, 'CNAME')))?.[1];

function pagesUrl({ host, path }: Project): string | undefined {
  const [owner, ...rest] = path.toLowerCase().split('/');
  const [domain, name] = [`${owner}.${PAGES_DOMAINS[host]}`, rest.join('/')];
  return PAGES_DOMAINS[host] && (name === domain ? `${domain}/` : `${domain}/${name}/`);
}

/** The site that the repository's own files speak of, where they do not say which. */
function mainSite(sites: readonly Site[]): Site | undefined {
  const real = sites.filter(({ home }) => !SAMPLE_FOLDER.test(`${home}/`));
  return sole(real) ?? sole(real.filter(({ home }) => USUAL_HOME.test(home)));
}

class Surroundings {
  private readonly manifests: string[];
  private readonly readTheDocs: string;
  private readonly main: Site | undefined;
  /** The folders whose `CNAME` belongs to a site. */
  readonly claimed = new Set<string>();

  constructor(
    private readonly files: Pages,
    sites: readonly Site[],
    private readonly projects: readonly Project[],
  ) {
    const names = sites.length > 0 ? files.namesIn('') : [];
    this.manifests = names.filter((name) => MANIFEST.test(name)).map((name) => textOf(files, name));
    this.readTheDocs =
      READ_THE_DOCS.map((name) => names.includes(name) && `${textOf(files, name)}\n`).find(Boolean) || '';
    this.main = mainSite(sites);
  }

  private homePages(): { url: string; isForDocs: boolean }[] {
    return this.manifests.flatMap((text) =>
      [...text.matchAll(HOME_PAGE)].flatMap(([, key = '', written = '']) => {
        const url = `${bareUrl(written)}/`;
        // In JSON, `url` is that of an author, a tracker or a fund.
        if (FORGE_OR_REGISTRY.test(url) || (key === 'url' && text.trimStart()[0] === '{')) return [];
        return { url, isForDocs: /^doc/i.test(key) || url.startsWith('docs.') };
      }),
    );
  }

  private isOnReadTheDocs(site: Site): boolean {
    const config = /^\s*configuration:\s*["']?([^\s"']+)/m.exec(this.readTheDocs)?.[1];
    return config ? joinPath('', config) === site.config : this.readTheDocs !== '' && site === this.main;
  }

  /** Its project there is named on its web site, and mostly as the repository or the package is. */
  private readTheDocsAddresses(site: Site, named: readonly string[]): Address[] {
    const told = named.flatMap((url) => /^([\w-]+)\.readthedocs\.(?:io|org)\/(?!projects\/)/.exec(url)?.[1] ?? []);
    const isBuiltThere = this.isOnReadTheDocs(site);
    if (told.length === 0 && !isBuiltThere && (site !== this.main || usualHostOf(site) !== 'read-the-docs')) return [];
    const likely = [
      ...this.projects.map(({ path }) => path.slice(path.lastIndexOf('/') + 1)),
      ...this.manifests.flatMap((text) => PACKAGE_NAME.exec(text)?.[1] ?? []),
    ].map((name) => name.toLowerCase().replaceAll('.', '').replaceAll('_', '-'));
    return (told.length > 0 ? told : likely).flatMap((name) =>
      ['io', 'org'].map((end) => ({
        prefix: `${name}.readthedocs.${end}/`,
        hasVersions: true,
        isGuess: told.length === 0 && !isBuiltThere,
      })),
    );
  }

  /** The surest first. */
  addressesOf(site: Site): Address[] {
    const { files, main } = this;
    const { host, base = '/', home, folders, static: statics = [] } = site;
    const isSample = SAMPLE_FOLDER.test(`${home}/`) && !site.given;
    const stated = host ? [addressAt(host + base, isSample || site.base === undefined)] : [];
    const holder = [...statics, ...folders.slice(0, 1), home, ...(site === main ? [''] : [])].find((folder) =>
      domainIn(files, folder),
    );
    if (holder !== undefined) this.claimed.add(holder);
    const pages = site === main ? this.projects.flatMap((project) => pagesUrl(project) ?? []) : [];
    // A domain of its own takes the place of the repository's name.
    const isBaseOfPages = pages.some((url) => asBase(`//${url}`) === base.toLowerCase());
    const domain =
      holder === undefined ? [] : [addressAt(domainIn(files, holder) + (isBaseOfPages ? '' : base), isSample)];
    const isKnown = [...stated, ...domain].some(({ isGuess }) => !isGuess);
    const homePages = site === main ? this.homePages() : [];
    const declared = homePages.flatMap(({ url, isForDocs }) =>
      isKnown || ON_READ_THE_DOCS.test(url)
        ? []
        : addressAt(/^[^/]+\/+$/.test(url) ? hostOf(`//${url}`) + base : url, !isForDocs),
    );
    const isOnPages = (url: string): boolean =>
      (isBaseOfPages && base !== '/') || usualHostOf(site) === 'pages' || declared.some(({ prefix }) => prefix === url);
    const named = [...stated.map(({ prefix }) => prefix), ...homePages.map(({ url }) => url)];
    // The domain of an owner's own site also serves those of all their projects.
    const isShared = pages.some((url) => /^[^/]+\/$/.test(url));
    return [
      ...this.readTheDocsAddresses(site, named),
      ...stated,
      ...domain,
      ...pages.map((url) => addressAt(url, isKnown || !isOnPages(url))),
      ...declared,
    ].map((address) => (isShared ? { ...address, isShared } : address));
  }
}

/** The longest first. */
export function webAddresses(files: Pages, sites: readonly Site[], projects: readonly Project[]): WebAddress[] {
  const published = sites.filter((site) => hasTable(site) && usualHostOf(site) !== 'forge');
  const around = new Surroundings(files, published, projects);
  const ofSites = published.flatMap((site) =>
    around
      .addressesOf(site)
      .filter(({ prefix }, i, all) => all.findIndex((other) => other.prefix === prefix) === i)
      .map((address) => ({ ...address, serves: sites.indexOf(site) })),
  );
  // GitHub Pages serves one of these folders without any settings.
  const ofFolders = ['', 'docs'].flatMap((folder) => {
    const domain = around.claimed.has(folder) ? undefined : domainIn(files, folder);
    return domain ? { ...addressAt(domain, true), serves: folder } : [];
  });
  return [...ofSites, ...ofFolders].sort((a, b) => b.prefix.length - a.prefix.length);
}
