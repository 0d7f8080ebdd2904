// Picks the addressing for a link, from its kind, its format, its site and the config.
import { extensionOf, folderOf, foldersAbove, joinPath } from '../base/paths.ts';
import { hasScheme, isUrl } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import { ASCIIDOC_EXTENSIONS, MARKDOWN_EXTENSIONS } from '../formats/table.ts';
import { antoraAddressing } from '../sites/antora.ts';
import { claimedUrls } from '../sites/claims.ts';
import { repositoryAddressing } from '../sites/forges.ts';
import { type AddressRequest, isPageUrl } from '../sites/site.ts';
import { SITE_KINDS } from '../sites/table.ts';
import { type Addressing, type Base, builtFrom, EXACT, indexOf, relativeTo, rootedAt } from './addressing.ts';
import { attributesAt, booksOf, expand } from './books.ts';
import type { Graph } from './graph.ts';

const ASCIIDOC_SOURCES = [...ASCIIDOC_EXTENSIONS, '.txt'];
const SOURCES = [...ASCIIDOC_SOURCES, ...MARKDOWN_EXTENSIONS];
const BUILT_FORMS = [EXACT, builtFrom(SOURCES, '.html')];
const MOUNTED_FORMS = [...BUILT_FORMS, builtFrom(SOURCES, '')];
const XREF_FORMS = [
  EXACT,
  builtFrom(ASCIIDOC_SOURCES, ''),
  builtFrom(ASCIIDOC_SOURCES, '.adoc'),
  builtFrom(SOURCES, '.html'),
];
const MODULES = ['.js', '.jsx', '.ts', '.tsx', '.mjs', '.json'];
const MODULE_FORMS = [builtFrom(MODULES, ''), indexOf(['index'], MODULES), EXACT, builtFrom(['.ts', '.tsx'], '.js')];
export const TEMPLATE_FOLDER =
  /(?:^|\/)_?(?:templates?|layouts?|includes|partials|views|themes?|overrides|fixtures|testdata)\//;
const BUILD_PRODUCT = /(?:^|\/)(?:dist|build|out|target|node_modules|bower_components|vendor|pkg)\/|bundle|\.min\.|^%/;

function asciidocAddressing(graph: Graph, request: AddressRequest): Addressing {
  const { site, from, link, path } = request;
  if (site.kind === 'antora') return antoraAddressing(graph, request);
  const own = folderOf(from);
  if (link.kind === 'include') return { bases: [relativeTo(own)], forms: [EXACT] };
  // The output is one page in the book's folder, while a forge shows each file in its own.
  const folders = [...new Set([...booksOf(graph, from).map((book) => folderOf(book.root)), own])];
  const rooted = rootedAt('');
  if (link.kind === 'xref') {
    return { bases: [...folders.map(relativeTo), rooted], forms: XREF_FORMS };
  }
  if (link.kind !== 'image' || path.startsWith('/')) {
    const unknown =
      path.startsWith('/') && !graph.config.mounts && isPageUrl(path)
        ? 'no mount says what serves that path'
        : undefined;
    return { bases: [...folders.map(relativeTo), rooted], forms: BUILT_FORMS, unknown };
  }
  const images = expand('{imagesdir}', attributesAt(graph, from, link)).replace(/^\{imagesdir\}$/, (same) =>
    attributesAt(graph, from, link)('imagesdir') ? same : '',
  );
  const isKnown = !/[{:]|^\//.test(images);
  const bases = isKnown ? folders.flatMap((folder) => joinPath(folder, images) ?? []).map(relativeTo) : [];
  return {
    bases,
    forms: [EXACT],
    unknown: isKnown && bases.length > 0 ? undefined : 'imagesdir is not a known folder of the tree',
  };
}

/** Nothing says where a loose HTML file's web root is, or what a server puts beside it. */
function htmlAddressing(graph: Graph, { from, path }: AddressRequest): Addressing {
  const page = graph.page(from);
  const isTemplate = TEMPLATE_FOLDER.test(from) || page.attributes?.template !== undefined;
  const isServed =
    path.startsWith('/') || (extensionOf(path) === '' && !path.endsWith('/')) || BUILD_PRODUCT.test(path);
  const unknown = isTemplate ? 'the file is a template' : isServed ? 'a server or a build may supply it' : undefined;
  return {
    bases: [relativeTo(folderOf(from)), ...[...foldersAbove(from), ''].map((folder) => rootedAt(folder))],
    forms: BUILT_FORMS,
    unknown,
  };
}

function ownAddressing(graph: Graph, request: AddressRequest): Addressing {
  const { site, from, link, path } = request;
  const format = graph.formatOf(from);
  const own = relativeTo(folderOf(from));
  if (link.kind === 'import') return { bases: [rootedAt(site.home, '@site/'), own], forms: MODULE_FORMS };
  if (link.kind === 'doxygen') {
    const isForeign =
      path.includes('/') && !path.startsWith('.') && graph.named(path.split('/')[0] as string).length === 0;
    return {
      bases: [{ prefix: '', folder: '', byName: true }, own],
      forms: [EXACT],
      unknown: isForeign ? 'it may name a file of another project' : undefined,
    };
  }
  if (format?.family === 'asciidoc') return asciidocAddressing(graph, request);
  if (format?.language) {
    const isInSite =
      format.name === 'Python' && path.endsWith('.md') && graph.sites.some((one) => one.extendsReferences);
    const bases = [own, rootedAt(''), ...(path.startsWith('.') ? [] : [relativeTo('')])];
    return {
      bases,
      forms: [EXACT],
      unknown: isInSite ? 'a plugin may show this text in a page of the site' : undefined,
    };
  }
  if (format?.family === 'html' && site.kind !== 'jekyll') return htmlAddressing(graph, request);
  const addressing = SITE_KINDS[site.kind].address(request);
  if (format?.name !== 'mdx' || site.kind !== 'github' || !(path.startsWith('/') || isPageUrl(path))) return addressing;
  return {
    ...repositoryAddressing(from),
    forms: [EXACT, builtFrom(['.mdx', '.md'], '')],
    unknown: 'MDX is built by a site that litdoc does not know',
  };
}

export function mountsOf(graph: Graph): Base[] {
  return Object.entries(graph.config.mounts ?? {})
    .map(([prefix, folder]) => rootedAt(joinPath('', folder) ?? '', prefix.replace(/\/?$/, '/')))
    .sort((a, b) => b.prefix.length - a.prefix.length);
}

/** Whether a destination with a scheme leads out of the tree for certain. Most links do, so this is quick. */
export function isExternal(graph: Graph, link: Link): boolean {
  const { target } = link;
  if (!hasScheme(target) || (!isUrl(link) && !target.includes('://'))) return false;
  if (link.kind === 'image' && link.syntax === 'asciidoc' && !/^(?:data:|\w*:?\/\/)/.test(target)) return false;
  if (graph.settings.ownUrls.some((prefix) => target.startsWith(prefix))) return false;
  return !graph.config.mounts || !mountsOf(graph).some(({ prefix }) => `${target}/`.startsWith(prefix));
}

/** `link.target` has its attributes put in. */
export function addressingOf(graph: Graph, from: string, link: Link, path: string): Addressing {
  const mounts = mountsOf(graph);
  if (link.target.includes('://') && hasScheme(link.target)) {
    const ownUrl = graph.settings.ownUrls.find((prefix) => link.target.startsWith(prefix));
    return ownUrl ? { bases: [rootedAt('', ownUrl)], forms: [EXACT] } : { bases: mounts, forms: MOUNTED_FORMS };
  }
  const own = ownAddressing(graph, { site: graph.siteOf(from), from, link, path, claimed: claimedUrls(graph) });
  if (mounts.length === 0 || !path.startsWith('/') || !isUrl(link)) return own;
  const mount = mounts.find(({ prefix }) => `${path}/`.startsWith(prefix));
  // Only the longest prefix is looked under; the others are there for writing a new destination.
  const bases = mounts.filter((other) => other === mount || !`${path}/`.startsWith(other.prefix));
  return {
    bases: [...bases, relativeTo(folderOf(from))],
    forms: MOUNTED_FORMS,
    unknown: mount ? undefined : 'no mount covers that path',
  };
}
