// From a link to the file that it means.

import { LIMITS } from '../base/limits.ts';
import { childOf, nameOf } from '../base/paths.ts';
import { splitTarget } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import { namesFile } from '../formats/source/doxygen.ts';
import { pageIndex } from '../pages/page-index.ts';
import type { Place } from '../pages/tree.ts';
import type { Showing } from '../sites/site.ts';
import { attributesAt, expand } from './books.ts';
import type { Graph } from './graph.ts';
import { withHabits } from './habits/belief.ts';
import { isByName, resolutionByLabel, resolveLabel } from './labels.ts';
import { isExternal, meaningOf } from './meanings.ts';
import type { Aimed, Found, Resolution } from './resolution.ts';
import { search } from './search.ts';
import { otherShowings, showsLink } from './showings.ts';
import { headingInSite } from './site-headings.ts';

const TEMPLATE = /\{[{%\w]|\$[{(]|^\$[A-Z_]{2}|<[%?]/;
const BARE_WORD = /^[^./#:\\{]+$/;
const README_NAMES = ['README', 'readme', 'Readme', 'index'].flatMap((stem) =>
  ['.md', '.MD', '.markdown', '.mdx', '.adoc', '.asciidoc', '.html', '.txt'].map((extension) => stem + extension),
);

const codeWithAnchor = pageIndex(
  'anchor in code',
  (graph: Graph) => graph.pages().filter((path) => graph.formatOf(path)?.language?.doxygen),
  (graph, path) => graph.page(path).anchors.map(({ id }) => id),
);

function inPage(graph: Graph, named: string, aimed: Aimed): Found {
  return { status: 'found', ...aimed, place: { kind: 'file', path: graph.locate(named)?.path ?? named }, named };
}

/** A `file:` URL into a home folder, or into a clone. Any other may name what each reader has, such as an installed manual. */
function isOnOwnDisk(graph: Graph, target: string): boolean {
  if (!target.startsWith('file:')) return false;
  const { path } = splitTarget(target, { kind: 'link' });
  const isInClone = (own: string): boolean => own.includes('/') && path.endsWith(`/${own}`);
  return (
    !/^file:\/+(?:usr|opt)\//.test(path) &&
    (/\/(?:Users|home)\/\w/.test(path) || graph.named(nameOf(path)).some(isInClone))
  );
}

/** For a link whose attributes are put in already. */
function resolveExpanded(graph: Graph, showing: Showing, link: Link): Resolution {
  const { target, kind, syntax } = link;
  if (target === '') return { status: 'empty', target };
  if (kind === 'id') return { status: 'id', target };
  if (isByName(link)) return resolveLabel(graph, showing, link);
  if (kind === 'heading') {
    const { holder, id } = headingInSite(graph, showing.page, link);
    return inPage(graph, holder, { target, path: '', query: '', fragment: id });
  }
  const prefix = kind === 'link' && syntax === 'asciidoc' ? /^([\w-]+):(?!\/\/)/.exec(target)?.[1] : undefined;
  if (prefix && (prefix === 'code' || Object.hasOwn(graph.config.prefixes ?? {}, prefix)))
    return { status: 'id', target };
  if (syntax !== 'url' && isOnOwnDisk(graph, target)) return { status: 'outside', target };
  if (isExternal(graph, showing.page, link)) return { status: 'external', target };
  if (target.length > LIMITS.destinationLength)
    return { status: 'unjudged', target: target.slice(0, 80), why: 'too-long' };
  if (kind === 'doxygen' && !namesFile(target)) {
    const [holder] = codeWithAnchor(graph, target);
    return holder
      ? inPage(graph, holder, { target, path: '', query: '', fragment: target })
      : { status: 'external', target };
  }
  const aimed = { target, ...splitTarget(target, link) };
  const meaning = aimed.path === '' ? undefined : meaningOf(graph, showing, link, aimed.path);
  const resolution = meaning
    ? withHabits(graph, showing, link, search(graph, showing, aimed, meaning))
    : inPage(graph, showing.page, aimed);
  if (meaning?.label && (resolution.status !== 'found' || resolution.place.kind === 'folder'))
    return resolutionByLabel(link, meaning.label);
  if (
    TEMPLATE.test(resolution.status === 'found' || resolution.status === 'served' ? (aimed.fragment ?? '') : target)
  ) {
    return {
      status: 'unjudged',
      target,
      why: syntax === 'asciidoc' ? 'unknown-attribute' : 'template-expression',
    };
  }
  const isMiss = resolution.status === 'missing' || resolution.status === 'unjudged';
  return isMiss && kind === 'link' && syntax === 'asciidoc' && BARE_WORD.test(target)
    ? { status: 'id', target }
    : resolution;
}

/** The link as it is read in one of the places where its page is shown. */
export function resolveIn(graph: Graph, showing: Showing, link: Link): Resolution {
  if (link.syntax !== 'asciidoc') return resolveExpanded(graph, showing, link);
  const found = resolveExpanded(graph, showing, link.target.includes('{') ? expanded(graph, showing, link) : link);
  const isCitation = found.status === 'found' && found.fragment && (link.kind === 'xref' || found.path === '');
  return isCitation ? { ...found, citedIn: showing.file } : found;
}

function expanded(graph: Graph, { file }: Showing, link: Link): Link {
  const target = expand(link.target, attributesAt(graph, file, link));
  // Only its value tells whether `xref:{name}[]` means a file or an ID.
  const isId = link.kind === 'xref' && !/#|\.\w+$/.test(target);
  return { ...link, target: isId ? `#${target}` : target };
}

/** In the first place where it works, or else in the first. */
export function resolve(graph: Graph, from: string, link: Link): Resolution {
  const showings = otherShowings(graph, from);
  if (!showings) return resolveIn(graph, { file: from, page: from }, link);
  let first: Resolution | undefined;
  for (const [index, showing] of showings.entries()) {
    if (!showsLink(graph, showing, link)) continue;
    const resolution = resolveIn(graph, showing, link);
    if (resolution.status === 'served' || (resolution.status === 'found' && !resolution.unpublished))
      return resolution.manner ? { ...resolution, manner: { ...resolution.manner, showing: index } } : resolution;
    first ??= resolution;
  }
  return first ?? resolveIn(graph, { file: from, page: from }, link);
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
