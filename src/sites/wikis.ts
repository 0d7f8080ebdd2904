// The wikis of GitHub and GitLab, where a link names a page and not its file.
import {
  childOf,
  extensionOf,
  folderOf,
  isWithin,
  joinPath,
  nameOf,
  relativePath,
  withoutExtension,
} from '../base/paths.ts';
import { isPageUrl } from '../formats/destination.ts';
import type { Dialect } from '../formats/dialect.ts';
import { ASCIIDOC_EXTENSIONS, MARKDOWN_EXTENSIONS } from '../formats/table.ts';
import { GITHUB_IDS } from '../pages/slugs.ts';
import { GITLAB_IDS, GITLAB_UPLOAD, gitlabExtension } from './forges.ts';
import {
  AS_WRITTEN,
  anywhereIn,
  dottedFrom,
  type Ending,
  type Meaning,
  type PathRule,
  relativeTo,
  rootedAt,
} from './rules.ts';
import type { Generator, LinkRequest } from './site.ts';

const OTHER_MARKUP = ['.rst', '.rest', '.org', '.rdoc', '.textile', '.creole', '.pod', '.mediawiki', '.wiki'];
const PAGE_EXTENSIONS = [...MARKDOWN_EXTENSIONS, ...ASCIIDOC_EXTENSIONS, ...OTHER_MARKUP];
const DIALECT: Dialect = { wikiLinks: 'text-first', math: true };
const WIKI_ADDRESS = /\/(?:wiki|-\/wikis)\/$/;
/** A wiki's lists, and the history, editor or old version of a page. */
const TOOL = /(?:^|\/)(?:_(?:pages|history|new|edit|compare|toc)\b|[\da-f]{40}$)/;
const GITLAB_TOOL = /^\/?(?:pages|git_access|templates)$|\/(?:history|edit|diff)$/;

/** A blank and a hyphen are the same in a page's name. Each spelling has a scope, so that a link keeps its own. */
const SPELLINGS = {
  hyphens: (name: string): string => name.replaceAll(' ', '-'),
  blanks: (name: string): string => name.replaceAll('-', ' '),
};

function byName({ link, path }: LinkRequest, rule: (options: Partial<PathRule>) => PathRule): PathRule[] {
  const isMixed = path.includes(' ') && path.includes('-');
  const tail = /(?:[^/.][^/]*\/)*[^/]*$/.exec(path.replace(/^.*(?:\/wikis?|\.)\//, ''))?.[0] ?? '';
  const hasBlanks = path.includes(' ') || (link.kind === 'wiki' && !path.includes('-'));
  return (hasBlanks ? (['blanks', 'hyphens'] as const) : (['hyphens', 'blanks'] as const)).map((scope) => {
    const endings: Ending[] = isMixed ? [AS_WRITTEN, [tail, SPELLINGS[scope](tail)]] : [AS_WRITTEN];
    return rule({ scope, anyCase: true, endings });
  });
}

/** Outside a clone the pages are files of a repository too, and may link to its other files. */
function meaningBy(request: LinkRequest, rules: PathRule[], isTool: boolean): Meaning {
  const { site, file, path, isFile } = request;
  const aimed = path.startsWith('/') ? undefined : joinPath(folderOf(file), path);
  const leaves = aimed === undefined || !isWithin(site.home, aimed);
  const mayBeOnForge = leaves && (site.home === '' || isPageUrl(path) || /\/(?:blob|tree|raw)\//.test(path));
  const isOwn = rules.some(({ scope, prefix }) => scope && prefix && path.startsWith(prefix));
  return {
    rules,
    doubt: isTool || (mayBeOnForge && !isOwn) ? 'forge-page' : undefined,
    unpublished: (found) => (site.home !== '' || found === '' || isFile(found) ? undefined : 'is a folder'),
  };
}

function wiki(nameFor: (path: string) => string, tool: RegExp): Omit<Generator, 'ids' | 'meaning'> {
  return {
    dialect: () => DIALECT,
    publish({ home }, table, content) {
      for (const source of content.filesIn(home).filter((path) => PAGE_EXTENSIONS.includes(extensionOf(path)))) {
        const name = nameFor(withoutExtension(relativePath(home, source)));
        for (const [scope, spell] of Object.entries(SPELLINGS)) table.name(scope, spell(name), source);
      }
    },
    usualHost: 'forge',
    atOwnUrl(request, prefix) {
      if (!WIKI_ADDRESS.test(prefix)) return undefined;
      return {
        rules: [...byName(request, (options) => rootedAt('', prefix, options)), rootedAt('', prefix)],
        doubt: tool.test(request.path.slice(prefix.length)) ? 'forge-page' : undefined,
      };
    },
  };
}

/** `marks` are the files that a folder must have to pass for a wiki. */
function reader(marks: readonly string[]): Generator['read'] {
  return (config, scout, folder) => {
    const home = folder ?? folderOf(config);
    const isWiki = folder !== undefined || marks.every((name) => scout.namesIn(home).includes(name));
    return isWiki ? [{ home, folders: [home], settings: {} }] : [];
  };
}

/** Folders mean nothing: every page is at `wiki/NAME`. */
export const githubWiki: Generator = {
  ...wiki(nameOf, TOOL),
  configs: ['_Sidebar.md', '_Footer.md'],
  remote: /\/wiki\/$/,
  read: reader(['Home.md']),
  ids: () => GITHUB_IDS,
  meaning(request) {
    const { site, file, link, path } = request;
    // Home is shown at `wiki` too, without a slash.
    const prefix = /^(?:\.\.\/|\.\/)?wiki\//.exec(path)?.[0];
    const rules = [
      ...byName(request, (options) => (prefix ? rootedAt('', prefix, options) : relativeTo('', options))),
      relativeTo(folderOf(file)),
      relativeTo(site.home),
      ...(prefix ? [rootedAt(site.home, prefix)] : []),
      rootedAt(site.home),
      ...(site.home ? [rootedAt('')] : []),
      ...(link.kind === 'wiki' && !isPageUrl(path) ? [anywhereIn(site.home)] : []),
    ];
    return meaningBy(request, rules, TOOL.test(path));
  },
};

/** A name starts at the wiki's root, unless it starts with a dot. */
export const gitlabWiki: Generator = {
  ...wiki((path) => path, GITLAB_TOOL),
  remote: /\/-\/wikis\/$/,
  read: reader([]),
  dialect: () => ({ ...DIALECT, extension: gitlabExtension() }),
  ids: () => GITLAB_IDS,
  meaning(request) {
    const { site, file, link, path } = request;
    if (link.kind === 'include') return { rules: [relativeTo(folderOf(file)), rootedAt(site.home)] };
    if (GITLAB_UPLOAD.test(path)) return { rules: [rootedAt(site.home)], doubt: 'upload' };
    const own = relativePath(site.home, folderOf(file));
    const isDotted = path.startsWith('.');
    const rules = [
      ...byName(request, (options) => (isDotted ? dottedFrom(own, options) : relativeTo('', options))),
      ...byName(request, (options) => rootedAt('', '/', options)),
      relativeTo(folderOf(file)),
      relativeTo(site.home),
      rootedAt(site.home),
    ];
    const moved = childOf(site.home, '.gitlab/redirects.yml');
    const isRedirected = (): boolean => `\n${request.text(moved) ?? ''}`.includes(`\n${path.replace(/^\//, '')}:`);
    // GitLab lists the pages of a folder.
    const meaning = { ...meaningBy(request, rules, GITLAB_TOOL.test(path)), unpublished: undefined };
    return isRedirected() ? { ...meaning, doubt: 'redirected' } : meaning;
  },
};
