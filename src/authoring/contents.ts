// Regions that show how pages are laid out: toc, files, path and links.

import { compareText, remember } from '../base/collections.ts';
import { percents } from '../base/encoding.ts';
import {
  childOf,
  folderOf,
  foldersAbove,
  globMatcher,
  isIndexPage,
  isWithin,
  joinPath,
  relativePath,
} from '../base/paths.ts';
import { contains, type Span } from '../base/text.ts';
import type { Link } from '../formats/page.ts';
import { isGenerated, regionAt } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import { flattened, pathsIn } from '../graph/navigation/entry.ts';
import { navigationOf } from '../graph/navigation/trees.ts';
import { generatorOf } from '../graph/publication.ts';
import { referenceOf, referencesFrom } from '../graph/references.ts';
import { resolve } from '../graph/resolve.ts';
import { addressOf } from '../names/catalog.ts';
import type { Source } from '../pages/pages.ts';
import { allPages, isDocument, titleAt, titleOf } from '../pages/titles.ts';
import { LISTING_STEMS } from '../sites/menus.ts';
import type { Site } from '../sites/site.ts';
import { placeNamed, RegionFault, type RegionKind, type RegionRequest } from './request.ts';

const DEFAULT_DEPTH = 3;

/** By path, with a folder's own page before the others, and 2 before 10. */
function documents(graph: Graph): string[] {
  const key = (path: string): string =>
    (isIndexPage(path) ? `${folderOf(path)}/` : `/${path}`)
      .replace(/^\/*/, '/')
      .toLowerCase()
      .replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  const keyed = graph
    .memo(allPages)
    .filter((path) => isDocument(graph, path))
    .map((path) => [key(path), path] as const);
  return keyed.sort((a, b) => compareText(a[0], b[0]) || compareText(a[1], b[1])).map(([, path]) => path);
}

function headingItems(
  { graph, markup, options, source, region }: RegionRequest,
  path: string,
  indent: number,
): string[] {
  const { headings } = graph.page(path);
  const { headingIds } = graph.anchors(path);
  const depth = options.count('depth', DEFAULT_DEPTH);
  const hasTitle = headings[0]?.level === 1 && headings.filter(({ level }) => level === 1).length === 1;
  const open: number[] = [];
  return headings.flatMap(({ level, title, end }, i) => {
    const namesThisList = path === source.path && /^(?:table of )?contents$/i.test(title.trim()) && end <= region.start;
    if (level > depth || !headingIds[i] || (hasTitle && i === 0) || namesThisList) return [];
    while ((open.at(-1) ?? 0) >= level) open.pop();
    return markup.item(markup.link(title, { path, fragment: headingIds[i] }), indent + open.push(level) - 1);
  });
}

export const toc: RegionKind = {
  options: ['depth', 'files'],
  lines(request) {
    const { graph, source, options, markup } = request;
    const glob = options.text('files');
    if (glob === undefined) return headingItems(request, source.path, 0);
    const all = graph.memo(documents).filter((path) => path !== source.path);
    const folders = glob.startsWith('/') ? [''] : [folderOf(source.path), ''];
    const inFolder = (folder: string): string[] =>
      all.filter(globMatcher([joinPath(folder.replace(/[^\w/]/g, '\\$&'), glob) ?? glob]));
    const pages = folders.map(inFolder).find((found) => found.length > 0) ?? [];
    return pages.flatMap((path) => [
      markup.item(markup.link(titleOf(graph, path), { path })),
      ...headingItems(request, path, 1),
    ]);
  },
};

export const files: RegionKind = {
  options: ['folder', 'depth', 'unlinked'],
  unnamed: 'folder',
  lines(request) {
    const { graph, source, options, markup } = request;
    const folder = placeNamed(request, options.text('folder') ?? '.');
    const depth = options.count('depth', 1);
    const linked = new Set(options.isOn('unlinked') ? referencesFrom(graph, source.path).map(({ path }) => path) : []);
    // A subfolder's own page stands for that subfolder.
    const levelOf = (path: string): number => relativePath(folder, path).split('/').length - Number(isIndexPage(path));
    return graph
      .memo(documents)
      .filter((path) => isWithin(folder, path) && levelOf(path) <= depth && path !== source.path && !linked.has(path))
      .map((path) => markup.item(markup.link(titleOf(graph, path), { path })));
  },
};

/** The documents that a page links to, in its order. It may itself be generated, so here generated links count. */
function linkedFrom(graph: Graph, contents: string): string[] {
  const page = graph.page(contents);
  const links = page.links.filter(({ start }) => regionAt(page, start)?.kind !== 'path');
  const uses = graph.source(contents)?.page.detail?.references ?? [];
  const firstUse = new Map(uses.toReversed().map(({ label, start }) => [label, start]));
  const shownAt = ({ label, start }: Link): number => firstUse.get(label ?? '') ?? start;
  const references = links
    .toSorted((a, b) => shownAt(a) - shownAt(b))
    .flatMap((link) => referenceOf(graph, contents, link) ?? []);
  return [
    ...new Set(
      references
        .filter(({ path, missing }) => !missing && path !== contents && isDocument(graph, path))
        .map(({ path }) => path),
    ),
  ];
}

/** The nearest README or its like that links to the page. */
function listingOf(graph: Graph, page: string): string | undefined {
  return [...foldersAbove(page), '']
    .flatMap((folder) =>
      LISTING_STEMS.flatMap((stem) => ['.md', '.adoc', '.txt'].map((extension) => childOf(folder, stem + extension))),
    )
    .find((path) => graph.isFile(path) && graph.memo(linkedFrom, path).includes(page));
}

/** The documents of each tree of a site, and those of them that an entry names by itself. */
function ordersOf(graph: Graph, site: Site): { paths: string[]; named: Set<string | undefined> }[] {
  return navigationOf(graph, site).map((tree) => ({
    paths: pathsIn(tree).filter((path) => isDocument(graph, path)),
    named: new Set(flattened(tree).map(({ path, written }) => written && path)),
  }));
}

/** By the site's navigation. A page that lists this one counts for more than an order of folders and weights. */
function usualOrder({ graph, source, region }: RegionRequest): string[] {
  const [site, listing] = [graph.siteOf(source.path), listingOf(graph, source.path)];
  const orders = graph.memo(ordersOf, site).filter(({ paths }) => paths.includes(source.path));
  // A site's main tree speaks for it: a Hugo menu does not overrule the weights.
  const [own] = orders;
  if (listing !== undefined && (generatorOf(site).isForge || !own?.named.has(source.path)))
    return graph.memo(linkedFrom, listing);
  if (!own) throw new RegionFault('no navigation, README or index lists this page: name a page with contents=PAGE');
  // A region that was made from the listing has no step to it, and is as right without one.
  const steps = source.page.links.filter((link) => contains(region, link));
  const leavesOut = steps.length > 0 && !steps.some((link) => referenceOf(graph, source.path, link)?.path === listing);
  return leavesOut && listing !== undefined ? own.paths.filter((path) => path !== listing) : own.paths;
}

export const path: RegionKind = {
  options: ['contents'],
  unnamed: 'contents',
  lines(request) {
    const { graph, source, options, markup } = request;
    const named = options.text('contents');
    const contents = named === undefined ? undefined : placeNamed(request, named);
    const order = contents === undefined ? usualOrder(request) : graph.memo(linkedFrom, contents);
    const index = order.indexOf(source.path);
    if (index < 0) throw new RegionFault(`${contents} does not list this page`);
    const step = (word: string, to: string | undefined): string[] =>
      to ? [`${word}: ${markup.link(titleOf(graph, to), { path: to })}`] : [];
    const steps = [...step('Previous', order[index - 1]), ...step('Next', order[index + 1])];
    return steps.length > 0 ? [steps.join(' | ')] : [];
  },
};

/** A link's text as plain words: an image's description, no tags, no marks of code or emphasis, no escapes. */
function wordsOf({ text }: Source, span: Span | undefined): string {
  const written = span ? text.slice(span.start, span.end) : '';
  return written.replace(/!\[([^\]]*)\]\([^()]*\)|\\([\W_])|<[^<>]*>|[*`]/g, '$1$2').trim();
}

export const links: RegionKind = {
  options: [],
  lines({ graph, source, markup }) {
    const items = new Map<string, string>();
    const firstTexts = new Map(source.page.detail?.references.toReversed().map(({ label, text }) => [label, text]));
    for (const link of source.page.links) {
      if (isGenerated(source.page, link.start) || link.unused || !/^(?:link|xref|id|wiki)$/.test(link.kind)) continue;
      const { status, target } = resolve(graph, source.path, link);
      const reference = referenceOf(graph, source.path, link);
      const words = wordsOf(source, link.text ?? firstTexts.get(link.label ?? ''));
      if (status === 'external')
        remember(items, target, () => markup.link(words || target, target.replace(/[ ()<>[\]]/g, percents)));
      if (!reference || reference.missing) continue;
      remember(items, addressOf(reference), () =>
        markup.link(words || titleAt(graph, reference.path, reference.fragment), reference),
      );
    }
    return [...items.values()].map((item) => markup.item(item));
  },
};
