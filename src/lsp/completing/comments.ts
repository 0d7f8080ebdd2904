// What is typed in litdoc's own comments: kinds of region, their options, and tags.

import { holdsRegions, REGION_KINDS } from '../../authoring/refresh.ts';
import { visibleFrom } from '../../authoring/secrets.ts';
import { groupBy } from '../../base/collections.ts';
import { folderOf, relativePath } from '../../base/paths.ts';
import { lineStartAt } from '../../base/text.ts';
import { count } from '../../base/words.ts';
import { readFrontMatter } from '../../formats/front-matter.ts';
import { TITLE_MARK } from '../../formats/regions.ts';
import type { Graph } from '../../graph/graph.ts';
import { allEntities } from '../../names/entities.ts';
import type { Source } from '../../pages/pages.ts';
import { isDocument } from '../../pages/titles.ts';
import { type Completion, firstOffers, type Offers, ranked, rankerFor } from './offer.ts';
import { lineBefore, readWith, STAND_IN } from './slot.ts';

/** A list takes any attribute besides these. */
const LIST_OPTIONS = ['tag', 'type', 'group'];
const VALUE_CLOSERS = ['', ']', '"', "'", '"]', "']"];
const CLOSERS = ['', ' -->', ' */}', ' */'];

/** The commonest first. What is being typed in this page does not count. */
function declared(graph: Graph, source: Source, field: 'tags' | 'type', cursor: number): Completion[] {
  const isInFrontMatter = cursor <= (source.page.frontMatter?.length ?? -1);
  const values = graph
    .memo(allEntities)
    .filter(
      ({ path, start, end, fragment }) =>
        path !== source.path || !((start <= cursor && cursor <= end) || (isInFrontMatter && !fragment)),
    )
    .flatMap((entity) => entity[field] ?? []);
  return [...groupBy(values, (value) => value)]
    .filter(([text]) => source.encoding.canWrite(text))
    .sort((a, b) => b[1].length - a[1].length)
    .map(([text, uses]) => ({ text, kind: 'tag', title: count(uses.length, 'use') }));
}

function valuesFor(graph: Graph, source: Source, option: string, cursor: number): Completion[] {
  if (/^(?:tags?|type)$/.test(option)) return declared(graph, source, option === 'type' ? 'type' : 'tags', cursor);
  const paths =
    option === 'folder'
      ? [...graph.tree.folders]
      : /^(?:to|contents)$/.test(option)
        ? graph.pages().filter((path) => isDocument(graph, path))
        : [];
  return paths
    .map(
      (path): Completion => ({
        text: relativePath(folderOf(source.path), path) || '.',
        kind: option === 'folder' ? 'folder' : 'file',
      }),
    )
    .sort((a, b) => a.text.split('/').length - b.text.split('/').length);
}

function inRegion(
  graph: Graph,
  source: Source,
  written: string,
  cursor: number,
): [typed: string, Completion[]] | undefined {
  const [, kind = '', options] = /^(\S*)(?:\s+(.*))?$/s.exec(written) ?? [];
  if (options === undefined) {
    const kinds = [...Object.keys(REGION_KINDS), TITLE_MARK.slice('litdoc:'.length)];
    return [kind, kinds.map((text) => ({ text, kind: 'region' }))];
  }
  if (!Object.hasOwn(REGION_KINDS, kind)) return undefined;
  const [, option, quote, value = ''] = /([\w-]+)=(?:(")(?:[^"]*,)?([^",]*)|(?:\S*,)?([^\s,"]*))$/.exec(options) ?? [];
  if (option) {
    const quoted = (offer: Completion): Completion =>
      !quote && /\s/.test(offer.text) ? { ...offer, text: `"${offer.text}"` } : offer;
    return [
      quote ? value : (/[^\s,=]*$/.exec(options)?.[0] ?? ''),
      valuesFor(graph, source, option, cursor).map(quoted),
    ];
  }
  const left = (REGION_KINDS[kind]?.options ?? LIST_OPTIONS).filter((name) => !options.includes(`${name}=`));
  return [/\S*$/.exec(options)?.[0] ?? '', left.map((name) => ({ text: `${name}=`, kind: 'option' }))];
}

/** Whether the scanner takes the text at the cursor for a comment to litdoc, once that is closed. */
function isInDirective(graph: Graph, source: Source, cursor: number): boolean {
  const lineStart = lineStartAt(source.text, cursor);
  return CLOSERS.some((closer) =>
    readWith(graph, source, { start: cursor, end: cursor }, `x${closer}`).page.directives.some(
      ({ start, end }) => lineStart <= start && start < cursor && cursor < end,
    ),
  );
}

function isInTagsField(graph: Graph, source: Source, cursor: number): boolean {
  const line = lineBefore(source, cursor);
  if (graph.formatOf(source.path)?.family === 'asciidoc' && /^:tags: /.test(line)) return true;
  const { frontMatter = '' } = source.page;
  const isTag = (closer: string): boolean => {
    const finished = frontMatter.slice(0, cursor) + STAND_IN + closer + frontMatter.slice(cursor);
    const tags = readFrontMatter(finished, ['tags']).get('tags');
    return tags.texts().some((tag) => tag.includes(STAND_IN));
  };
  return cursor < frontMatter.length && VALUE_CLOSERS.some(isTag);
}

export function commentOffersAt(graph: Graph, source: Source, cursor: number): Offers | undefined {
  const line = lineBefore(source, cursor);
  const region = holdsRegions(graph, source.path) ? /\blitdoc:((?:(?!-->|\*\/).)*)$/.exec(line)?.[1] : undefined;
  const field = /\b(tags|type):[ \t](?:(?!-->|\*\/|\w:\s).)*$/.exec(line)?.[1] as 'tags' | 'type' | undefined;
  const isField = isInTagsField(graph, source, cursor);
  if (!isField && !((region !== undefined || field) && isInDirective(graph, source, cursor))) return undefined;
  const lastValue = (): string =>
    (/^\s*- +["']?(.*)$/.exec(line)?.[1] ?? /[^,:=["']*$/.exec(line)?.[0] ?? '').trimStart();
  const [typed, all] =
    (region === undefined
      ? [lastValue(), declared(visibleFrom(graph, source.path), source, field ?? 'tags', cursor)]
      : inRegion(visibleFrom(graph, source.path), source, region, cursor)) ?? [];
  if (typed === undefined || !all) return undefined;
  const rank = rankerFor(typed);
  const offers = firstOffers(
    ranked(all, ({ text }) => rank(text)),
    (offer) => offer,
  );
  const rest = /^\w*(?:-\w+)*/.exec(source.text.slice(cursor, cursor + 80))?.[0] ?? '';
  return { start: cursor - typed.length, end: cursor + rest.length, offers };
}
