// From a link to the file that it means.
import { append } from '../base/collections.ts';
import { LIMITS } from '../base/limits.ts';
import { childOf, folderOf, isWithin, joinPath, nameOf } from '../base/paths.ts';
import { isUrl, type Parts, splitTarget } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import { namesFile } from '../formats/source/doxygen.ts';
import type { Place } from '../pages/tree.ts';
import type { Addressing, Base } from './addressing.ts';
import { attributesAt, expand } from './books.ts';
import type { Graph } from './graph.ts';
import { addressingOf, isExternal } from './link-context.ts';

/** How a destination names its target, so that a new one can be written the same way. */
export interface Route {
  prefix: string;
  base: number;
  form: number;
}

interface Aimed extends Parts {
  /** With attributes put in. */
  target: string;
}

export interface Found extends Aimed {
  status: 'found';
  place: Place;
  /** The path as it is named, before symlinks are followed. */
  named: string;
  /** Undefined for a link that names no path. */
  route?: Route;
}

export interface Missing extends Aimed {
  status: 'missing';
  /** Where the target was looked for, likeliest first. */
  wanted: { path: string; route: Route }[];
  /** Set where the target may exist although it was not found: the reason. */
  unknown?: string;
}

export type Resolution =
  | Found
  | Missing
  | { status: 'external' | 'empty' | 'outside' | 'id'; target: string }
  | { status: 'unjudged'; target: string; why: string };

const TEMPLATE = /\{[{%\w]|\$[{(]|^\$[A-Z_]{2}|<[%?]/;
/** From a file's page on GitHub, two levels above the root is the repository's own address. */
const FORGE_TAB =
  /^(?:\.\.\/){2,}(?:issues|pulls?|wiki|releases|graphs|actions|discussions|security|commits?|compare|labels|milestones|projects|tags|fork)(?:\/|$)/;
const BARE_WORD = /^[^./#:\\{]+$/;
const README_NAMES = ['README', 'readme', 'Readme', 'index'].flatMap((stem) =>
  ['.md', '.MD', '.markdown', '.mdx', '.adoc', '.asciidoc', '.html', '.txt'].map((extension) => stem + extension),
);

/** The part of the path after the base's prefix, if it starts at this base. */
function after(base: Base, path: string): string | undefined {
  if (base.prefix === '') return path.startsWith('/') ? undefined : path;
  return path.startsWith(base.prefix) || `${path}/` === base.prefix ? path.slice(base.prefix.length) : undefined;
}

/** The file below a folder whose path ends in `tail`, in any letter case: the nearest to `from`, else the shallowest. */
function fileEndingIn(graph: Graph, from: string, folder: string, tail: string): string | undefined {
  const wanted = `/${tail.normalize().toLowerCase()}`;
  const distance = (path: string): number =>
    (folderOf(path) === folderOf(from) ? 0 : path.length) + (path.endsWith(tail) ? 0 : 1e4);
  return graph
    .named(nameOf(wanted))
    .filter(
      (path) =>
        isWithin(folder, path) &&
        `/${path.normalize().toLowerCase()}`.endsWith(wanted) &&
        !graph.tree.folders.has(path),
    )
    .sort((a, b) => distance(a) - distance(b))[0];
}

function search(graph: Graph, from: string, aimed: Aimed, { bases, forms, unknown }: Addressing): Resolution {
  const wanted: Missing['wanted'] = [];
  let started = false;
  for (const [baseIndex, base] of bases.entries()) {
    const rest = after(base, aimed.path);
    const joined = rest === undefined ? undefined : joinPath(base.byName ? '' : base.folder, rest);
    started ||= rest !== undefined;
    if (joined === undefined) continue;
    for (const [formIndex, form] of forms.entries()) {
      const route = { prefix: base.prefix, base: baseIndex, form: formIndex };
      for (const source of form.sources(joined)) {
        const named = base.byName ? fileEndingIn(graph, from, base.folder, source) : source;
        const place = named === undefined ? undefined : graph.locate(named);
        if (place) return { status: 'found', ...aimed, place, named: graph.tree.spelling(named as string), route };
        wanted.push({ path: base.byName ? childOf(base.folder, source) : source, route });
      }
    }
  }
  const { target } = aimed;
  if (wanted.length > 0) return { status: 'missing', ...aimed, wanted, unknown };
  if (started && FORGE_TAB.test(aimed.path))
    return { status: 'unjudged', target, why: 'it may name a page of the forge' };
  if (started && !unknown) return { status: 'outside', target };
  return { status: 'unjudged', target, why: unknown ?? 'it is outside the paths that this tree serves' };
}

function anchorsInCode(graph: Graph): Map<string, string[]> {
  const sources = graph.pages().filter((path) => graph.formatOf(path)?.language?.doxygen);
  graph.loadMany(sources);
  const holders = new Map<string, string[]>();
  for (const path of sources) for (const { id } of graph.page(path).anchors) append(holders, id, path);
  return holders;
}

function inPage(path: string, aimed: Aimed): Found {
  return { status: 'found', ...aimed, place: { kind: 'file', path }, named: path };
}

/** For a link whose attributes are put in already. */
export function resolveExpanded(graph: Graph, from: string, link: Link): Resolution {
  const { target, kind, syntax } = link;
  if (target === '') return { status: 'empty', target };
  if (kind === 'id') return { status: 'id', target };
  const prefix = kind === 'link' && syntax === 'asciidoc' ? /^([\w-]+):(?!\/\/)/.exec(target)?.[1] : undefined;
  if (prefix && (prefix === 'code' || Object.hasOwn(graph.config.prefixes ?? {}, prefix)))
    return { status: 'id', target };
  if (isExternal(graph, link)) return { status: 'external', target };
  if (target.length > LIMITS.destinationLength)
    return { status: 'unjudged', target: target.slice(0, 80), why: 'it is too long' };
  if (kind === 'doxygen' && !namesFile(target)) {
    const [holder] = graph.view(anchorsInCode).get(target) ?? [];
    return holder ? inPage(holder, { target, path: '', query: '', fragment: target }) : { status: 'external', target };
  }
  const aimed = { target, ...splitTarget(target, isUrl(link)) };
  const resolution =
    aimed.path === '' ? inPage(from, aimed) : search(graph, from, aimed, addressingOf(graph, from, link, aimed.path));
  if (TEMPLATE.test(resolution.status === 'found' ? (aimed.fragment ?? '') : target)) {
    return {
      status: 'unjudged',
      target,
      why: syntax === 'asciidoc' ? 'an attribute has no known value' : 'it holds a template expression',
    };
  }
  const isMiss = resolution.status === 'missing' || resolution.status === 'unjudged';
  return isMiss && kind === 'link' && syntax === 'asciidoc' && BARE_WORD.test(target)
    ? { status: 'id', target }
    : resolution;
}

export function resolve(graph: Graph, from: string, link: Link): Resolution {
  if (link.syntax !== 'asciidoc' || !link.target.includes('{')) return resolveExpanded(graph, from, link);
  return resolveExpanded(graph, from, { ...link, target: expand(link.target, attributesAt(graph, from, link)) });
}

/** The file that is shown for a place: for a folder, its README or index. */
export function shownFile(graph: Graph, place: Place): string | undefined {
  if (place.kind !== 'folder') return place.kind === 'file' ? place.path : undefined;
  for (const name of README_NAMES) {
    const readme = graph.locate(childOf(place.path, name));
    if (readme?.kind === 'file') return readme.path;
  }
  return undefined;
}
