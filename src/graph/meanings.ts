// What a destination means, from its kind, its format, its site and the config.

import {
  childOf,
  extensionOf,
  folderOf,
  foldersAbove,
  isWithin,
  joinPath,
  type Matcher,
  nameOf,
  pathMatcher,
} from '../base/paths.ts';
import { hasScheme, isPageUrl, isUrl } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import { ASCIIDOC_EXTENSIONS, MARKDOWN_EXTENSIONS } from '../formats/table.ts';
import { HOST_SCOPE } from '../sites/hosts.ts';
import {
  AS_WRITTEN,
  anywhereIn,
  asUrl,
  builtFrom,
  dottedFrom,
  inRepository,
  type Meaning,
  MODULE_ENDINGS,
  type PathRule,
  relativeTo,
  rootedAt,
} from '../sites/rules.ts';
import type { Showing } from '../sites/site.ts';
import { whyAbsent } from '../sites/site.ts';
import { type AsciidocBook, attributesIn, booksOf, byItself, expand } from './books.ts';
import { doubtAtAddress } from './own-url-doubts.ts';
import { readOwnUrl } from './own-urls.ts';
import { generatorOf, hasTable, isRendered, type Publication, requestFor, tableOf } from './publication.ts';

const ASCIIDOC_SOURCES = [...ASCIIDOC_EXTENSIONS, '.txt'];
const SOURCES = [...ASCIIDOC_SOURCES, ...MARKDOWN_EXTENSIONS];
const BUILT = { endings: [AS_WRITTEN, ...builtFrom(SOURCES, '.html')] };
const MOUNTED = { endings: [...BUILT.endings, ...builtFrom(SOURCES, '')] };
const XREF = {
  endings: [
    AS_WRITTEN,
    ...builtFrom(ASCIIDOC_SOURCES, ''),
    ...builtFrom(ASCIIDOC_SOURCES, '.adoc'),
    ...builtFrom(SOURCES, '.html'),
  ],
};
export const TEMPLATE_FOLDER =
  /(?:^|\/)_?(?:templates?|layouts?|includes|partials|views|themes?|overrides|fixtures|testdata)\//;
const JUPYTER_ROUTE = /^\/(?:notebooks|tree|files|edit|view|lab|nbextensions|user-redirect)(?:\/|$)/;
const BUILD_PRODUCT = /(?:^|\/)(?:dist|build|out|target|node_modules|bower_components|vendor|pkg)\/|bundle|\.min\.|^%/;

function inAsciidoc(graph: Publication, from: string, link: Link, path: string): Meaning {
  const own = folderOf(from);
  if (link.kind === 'include') return { rules: [relativeTo(own)] };
  if (link.kind === 'xref' && link.attributes && path.includes(':'))
    return { rules: [relativeTo(own, XREF)], doubt: 'attribute-names-site' };
  // The output is one page in the book's folder, while a forge shows each file in its own.
  const books = booksOf(graph, from);
  const isPart = books.length > 0 && books[0]?.root !== from;
  const rulesFor = (inBooks: string[], alone: string[], options = {}): PathRule[] => [
    ...[...new Set(inBooks)].map((folder) => relativeTo(folder, options)),
    ...alone
      .filter((folder) => !inBooks.includes(folder))
      .map((folder) => ({ ...relativeTo(folder, options), isOutsideBook: inBooks.length > 0 })),
  ];
  if (link.kind !== 'image' || path.startsWith('/')) {
    const options = link.kind === 'xref' ? XREF : BUILT;
    const isUnmounted = link.kind !== 'xref' && path.startsWith('/') && !graph.config.mounts && isPageUrl(path);
    const folders = books.map(({ root }) => folderOf(root));
    return {
      rules: [...rulesFor(folders, [own], options), rootedAt('', '/', options)],
      doubt: isUnmounted ? 'unmounted-path' : undefined,
    };
  }
  const imagesOf = (book: AsciidocBook): string[] => {
    const lookup = attributesIn(graph, book, from, link);
    const images = expand(lookup('imagesdir') ?? '', lookup);
    return /[{:]|^\//.test(images) ? [] : [joinPath(folderOf(book.root), images) ?? []].flat();
  };
  const [inBooks, alone] = [books.map(imagesOf), isPart || books.length === 0 ? imagesOf(byItself(graph, from)) : []];
  const isKnown = (books.length > 0 ? inBooks : [alone]).every((folders) => folders.length > 0);
  return {
    rules: rulesFor(inBooks.flat(), isKnown ? alone : []),
    doubt: isKnown ? undefined : 'unknown-imagesdir',
  };
}

/** Nothing says where a loose HTML file's web root is, or what a server puts beside it. */
function inLooseHtml(graph: Publication, from: string, path: string): Meaning {
  const isTemplate = TEMPLATE_FOLDER.test(from) || graph.page(from).attributes?.template !== undefined;
  const isServed =
    path.startsWith('/') || (extensionOf(path) === '' && !path.endsWith('/')) || BUILD_PRODUCT.test(path);
  return {
    rules: [
      relativeTo(folderOf(from), BUILT),
      ...[...foldersAbove(from), ''].map((folder) => rootedAt(folder, '/', BUILT)),
    ],
    doubt: isTemplate ? 'template-file' : isServed ? 'server-or-build' : undefined,
  };
}

/** A notebook is read in Jupyter and on the forge, and also on the site that it lies in. */
function inNotebook(graph: Publication, showing: Showing, link: Link, path: string): Meaning {
  const site = graph.siteOf(showing.page);
  const generator = generatorOf(site);
  // Early versions of Jupyter served a notebook's folder below `files/`, and later ones still answer there.
  const rules = [...inRepository(showing.file), rootedAt(folderOf(showing.file), 'files/')];
  const doubt = JUPYTER_ROUTE.test(path) ? 'jupyter-route' : undefined;
  if (generator.isForge) {
    const folder = joinPath(folderOf(showing.file), folderOf(path));
    const isForSite =
      graph.sites.length > 1 &&
      /\.(?:rst|html)$/.test(path) &&
      (folder === undefined || (folder !== '' && !graph.locate(folder)));
    return { rules, doubt: isForSite ? 'copied-notebook' : doubt };
  }
  const onSite = generator.meaning(requestFor(graph, site, showing, link, path));
  return { rules: [...rules, ...onSite.rules], doubt: doubt ?? onSite.doubt };
}

const isOfSphinx = ({ kind }: Link): boolean => kind === 'label' || kind === 'source';
const hasLinksOfSphinx = (graph: Publication, path: string): boolean => graph.page(path).links.some(isOfSphinx);

/** A page that no Sphinx project builds is shown by the forge, or made into HTML by docutils. */
function inLooseRst(graph: Publication, from: string, link: Link, path: string): Meaning {
  const unbuilt = 'no-sphinx';
  if (isOfSphinx(link)) return { rules: [], doubt: unbuilt };
  const isForSphinx = graph.memo(hasLinksOfSphinx, from);
  const isPart =
    !/^[A-Z]{4}/.test(nameOf(from)) &&
    graph.sites.some((site) => isRendered(graph, site, from) && isWithin(site.home, from));
  if (link.kind === 'reference') return { rules: [], doubt: isForSphinx || isPart ? unbuilt : undefined };
  const endings = /^readme\./i.test(nameOf(from)) ? undefined : [AS_WRITTEN, ...builtFrom(['.rst'], '.html')];
  const needsSphinx = path.endsWith('.*') || (path.startsWith('/') && link.kind === 'include');
  return {
    rules: inRepository(from, endings),
    doubt: needsSphinx || isPart || (isForSphinx && path.startsWith('/')) ? unbuilt : undefined,
  };
}

function inCode(graph: Publication, from: string, link: Link, path: string): Meaning {
  if (link.kind === 'doxygen') {
    const isForeign =
      path.includes('/') && !path.startsWith('.') && graph.named(path.split('/')[0] as string).length === 0;
    return {
      rules: [anywhereIn(''), relativeTo(folderOf(from))],
      doubt: isForeign ? 'other-project' : undefined,
    };
  }
  const isInSite =
    graph.formatOf(from)?.name === 'Python' && path.endsWith('.md') && graph.sites.some((one) => one.extendsReferences);
  return {
    rules: [...inRepository(from), ...(path.startsWith('.') ? [] : [relativeTo('')])],
    doubt: isInSite ? 'shown-by-plugin' : undefined,
  };
}

function ofImport(graph: Publication, { file, page }: Showing, path: string): Meaning {
  const site = graph.siteOf(page);
  const { isForge } = generatorOf(site);
  const options = { endings: MODULE_ENDINGS };
  // A partial that no page shows yet is in no site.
  const homes = (isForge ? graph.sites : [site]).map(({ home }) => rootedAt(home, '@site/', options));
  const meant = path.startsWith('@site/')
    ? joinPath(site.home, path.slice('@site/'.length))
    : joinPath(folderOf(file), path);
  return {
    rules: [...homes, dottedFrom(folderOf(file), options)],
    doubt: meant ? whyAbsent(site, meant) : undefined,
  };
}

function ofPathSetting(file: string, { from = folderOf(file), isPattern }: Link): Meaning {
  if (isPattern) return { rules: [rootedAt(from, '')] };
  const wantsDot = /\.[cm]?[jt]sx?$/.test(file);
  return { rules: [relativeTo(from, { endings: [AS_WRITTEN, ...MODULE_ENDINGS], wantsDot })] };
}

function ownMeaning(graph: Publication, showing: Showing, link: Link, path: string): Meaning {
  const { file, page } = showing;
  const [site, format] = [graph.siteOf(page), graph.formatOf(file)];
  if (link.kind === 'path') return ofPathSetting(file, link);
  if (link.scope === HOST_SCOPE) return { rules: [asUrl('host')] };
  if (link.kind === 'import') return ofImport(graph, showing, path);
  const generator = generatorOf(site);
  if (link.isSetting || isRendered(graph, site, file) || generator.schemes?.test(link.target)) {
    const isUnknownSite = generator.isForge && format?.name === 'mdx' && (path.startsWith('/') || isPageUrl(path));
    if (!isUnknownSite) return generator.meaning(requestFor(graph, site, showing, link, path));
    const options = { endings: [AS_WRITTEN, ...builtFrom(['.mdx', '.md'], '')] };
    const rules = [dottedFrom(folderOf(file), options), rootedAt('', '/', options)];
    return { rules, doubt: 'unknown-mdx-site' };
  }
  if (format?.family === 'asciidoc') return inAsciidoc(graph, file, link, path);
  if (format?.family === 'notebook') return inNotebook(graph, showing, link, path);
  if (format?.family === 'rst') return inLooseRst(graph, file, link, path);
  if (format?.family === 'html') return inLooseHtml(graph, file, path);
  return format?.language ? inCode(graph, file, link, path) : { rules: inRepository(file) };
}

export function mountsOf(graph: Publication): PathRule[] {
  return Object.entries(graph.config.mounts ?? {})
    .map(([prefix, folder]) => rootedAt(joinPath('', folder) ?? '', prefix.replace(/\/?$/, '/'), MOUNTED))
    .sort((a, b) => b.prefix.length - a.prefix.length);
}

const isMounted = (graph: Publication, target: string): boolean =>
  !!graph.config.mounts && mountsOf(graph).some(({ prefix }) => `${target}/`.startsWith(prefix));

/** Whether a destination with a scheme leads out of the tree for certain. Most links do, so this is quick. */
export function isExternal(graph: Publication, page: string, link: Link): boolean {
  const { target } = link;
  if (!hasScheme(target) || (!isUrl(link) && !target.includes('://'))) return false;
  if (link.kind === 'image' && link.syntax === 'asciidoc' && !/^(?:data:|\w*:?\/\/)/.test(target)) return false;
  if (!target.startsWith('http') && generatorOf(graph.siteOf(page)).schemes?.test(target)) return false;
  if (isMounted(graph, target)) return false;
  const own = target.startsWith('http') ? readOwnUrl(graph, target) : undefined;
  return !own || own.isReleased === true;
}

function ofFullUrl(graph: Publication, showing: Showing, link: Link, path: string): Meaning {
  const own = isMounted(graph, link.target) ? undefined : readOwnUrl(graph, link.target);
  if (!own) return { rules: mountsOf(graph) };
  const site = graph.siteOf(showing.page);
  const inWiki = own.view && generatorOf(site).atOwnUrl?.(requestFor(graph, site, showing, link, path), own.view);
  return inWiki || { rules: own.rules, doubt: own.doubt ?? doubtAtAddress(graph, showing.file, link.target, own) };
}

/** The folder that the `linksFrom` setting gives a file. */
function startOfLinks(graph: Publication, file: string): string | undefined {
  const folder = graph.memo(startMatchers).find(([matches]) => matches(file))?.[1];
  return folder === undefined ? undefined : joinPath('', folder);
}

const startMatchers = ({ config }: Publication): [Matcher, string][] =>
  Object.entries(config.linksFrom ?? {}).map(([glob, folder]) => [pathMatcher([glob]), folder]);

/** For text that is copied into a page of that folder: a source's path, or a URL of the site there. */
function fromFolder(graph: Publication, folder: string): Meaning {
  const page = childOf(folder, 'index.md');
  const site = graph.siteOf(page);
  if (!hasTable(site)) return { rules: inRepository(page) };
  const from = tableOf(graph, site).likelyUrl(page, site.folders[0] as string);
  return { rules: [relativeTo(folder), { ...asUrl('either', { from }), site: graph.sites.indexOf(site) }] };
}

/** `link.target` has its attributes put in, and `path` is its decoded path. */
export function meaningOf(graph: Publication, showing: Showing, link: Link, path: string): Meaning {
  if (/^https?:\/\//.test(link.target)) return ofFullUrl(graph, showing, link, path);
  const start =
    graph.config.linksFrom && isUrl(link) && !link.isSetting ? startOfLinks(graph, showing.file) : undefined;
  if (start !== undefined) return fromFolder(graph, start);
  const mounts = mountsOf(graph);
  if (mounts.length === 0 || !path.startsWith('/') || !isUrl(link) || link.isSetting || link.kind === 'route')
    return ownMeaning(graph, showing, link, path);
  const mount = mounts.find(({ prefix }) => `${path}/`.startsWith(prefix));
  // Only the longest prefix is looked under; the others are there for writing a new destination.
  const rules = mounts.filter((other) => other === mount || !`${path}/`.startsWith(other.prefix));
  return {
    rules: [...rules, relativeTo(folderOf(showing.file), MOUNTED)],
    doubt: mount ? undefined : 'uncovered-path',
  };
}
