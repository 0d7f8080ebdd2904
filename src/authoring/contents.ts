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
import type { Span } from '../base/text.ts';
import type { Link } from '../formats/page.ts';
import { isGenerated, regionAt } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import { referenceOf, referencesFrom } from '../graph/references.ts';
import { resolve } from '../graph/resolve.ts';
import { addressOf } from '../names/catalog.ts';
import type { Source } from '../pages/pages.ts';
import { allPages, isDocument, titleAt, titleOf } from '../pages/titles.ts';
import { placeNamed, RegionFault, type RegionKind, type RegionRequest } from './request.ts';

const DEFAULT_DEPTH = 3;
const INDEX_STEMS = ['SUMMARY', 'README', 'index', '_index'];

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

/** A contents page may itself be generated, so here generated links count. */
function readingOrder(graph: Graph, contents: string): string[] {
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

function nearestContents({ graph, source }: RegionRequest): string {
  const pages = new Set(graph.memo(allPages));
  const candidates = [...foldersAbove(source.path), ''].flatMap((folder) =>
    INDEX_STEMS.flatMap((stem) => ['.md', '.adoc', '.txt'].map((extension) => childOf(folder, stem + extension))),
  );
  const navigation = graph.siteOf(source.path).navigation ?? [];
  const found = [navigation, candidates]
    .flat()
    .find((path) => pages.has(path) && readingOrder(graph, path).includes(source.path));
  if (!found) throw new RegionFault('no README, index or SUMMARY page lists this page: name one with contents=PAGE');
  return found;
}

export const path: RegionKind = {
  options: ['contents'],
  unnamed: 'contents',
  lines(request) {
    const { graph, source, options, markup } = request;
    const named = options.text('contents');
    const contents = named === undefined ? nearestContents(request) : placeNamed(request, named);
    const order = readingOrder(graph, contents);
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
