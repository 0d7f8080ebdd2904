// From a link to the file that it means.
import { childOf, isWithin, joinPath, nameOf } from '../base/paths.ts';
import type { Link } from '../formats/page.ts';
import type { Addressing, Base } from './addressing.ts';
import { hasScheme, isUrl, type Parts, splitTarget } from './destination.ts';
import type { Graph } from './graph.ts';
import { addressingOf } from './link-context.ts';
import type { Place } from './tree.ts';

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
  /** Undefined for a link within its own page. */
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

const TEMPLATE = /\{[{%\w]|\$[{(]|<[%?]/;
const README_NAMES = ['README', 'readme', 'Readme', 'index'].flatMap((stem) =>
  ['.md', '.MD', '.markdown', '.adoc', '.asciidoc'].map((extension) => stem + extension),
);

/** The part of the path after the base's prefix, if it starts at this base. */
function after(base: Base, path: string): string | undefined {
  if (base.prefix === '') return path.startsWith('/') ? undefined : path;
  return path.startsWith(base.prefix) || `${path}/` === base.prefix ? path.slice(base.prefix.length) : undefined;
}

const namesOfTree = (graph: Graph): Map<string, string[]> => graph.tree.byName();

/** The paths below a folder that end in `tail`, in any letter case; the shallowest first. */
export function pathsEndingIn(graph: Graph, folder: string, tail: string): string[] {
  const wanted = `/${tail.normalize().toLowerCase()}`;
  return (graph.view(namesOfTree).get(nameOf(wanted)) ?? [])
    .filter((path) => isWithin(folder, path) && `/${path.normalize().toLowerCase()}`.endsWith(wanted))
    .filter((path) => !graph.tree.folders.has(path))
    .sort((a, b) => a.length - b.length);
}

function search(graph: Graph, aimed: Aimed, { bases, forms, unknown }: Addressing): Resolution {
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
        const named = base.byName ? pathsEndingIn(graph, base.folder, source)[0] : source;
        const place = named === undefined ? undefined : graph.locate(named);
        if (place) return { status: 'found', ...aimed, place, named: graph.tree.spelling(named as string), route };
        wanted.push({ path: base.byName ? childOf(base.folder, source) : source, route });
      }
    }
  }
  const { target } = aimed;
  if (wanted.length > 0) return { status: 'missing', ...aimed, wanted, unknown };
  if (!started && hasScheme(target)) return { status: 'external', target };
  if (started && !unknown) return { status: 'outside', target };
  return { status: 'unjudged', target, why: unknown ?? 'it is outside the paths that this tree serves' };
}

export function resolve(graph: Graph, from: string, link: Link): Resolution {
  const target = link.target;
  if (link.kind === 'id') return { status: 'id', target };
  if (target === '') return { status: 'empty', target };
  const aimed = { target, ...splitTarget(target, isUrl(link)) };
  const resolution: Resolution =
    aimed.path === ''
      ? { status: 'found', ...aimed, place: { kind: 'file', path: from }, named: from }
      : search(graph, aimed, addressingOf(graph, from, link, aimed.path));
  const isDoubtful = resolution.status === 'missing' || resolution.status === 'outside' || aimed.fragment;
  return isDoubtful &&
    resolution.status !== 'external' &&
    TEMPLATE.test(resolution.status === 'found' ? (aimed.fragment ?? '') : target)
    ? { status: 'unjudged', target, why: 'it holds a template expression' }
    : resolution;
}

/** The file that is shown for a place: for a folder, its README. */
export function shownFile(graph: Graph, place: Place): string | undefined {
  if (place.kind !== 'folder') return place.kind === 'file' ? place.path : undefined;
  for (const name of README_NAMES) {
    const readme = graph.locate(childOf(place.path, name));
    if (readme?.kind === 'file') return readme.path;
  }
  return undefined;
}
