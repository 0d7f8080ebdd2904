// Labels and references name a place without saying where it is: from such a name to its place, and back.

import { remember } from '../base/collections.ts';
import { type Doubt, namedDoubt } from '../base/doubts.ts';
import type { Link } from '../formats/page.ts';
import { isSimpleName } from '../formats/rst/inline.ts';
import { normalName } from '../formats/rst/names.ts';
import type { Showing } from '../sites/site.ts';
import type { Label } from '../sites/table.ts';
import type { Style } from './escape.ts';
import { meaningOf } from './meanings.ts';
import { type Publication, tableOf } from './publication.ts';
import type { Resolution } from './resolution.ts';
import { includedBy, inclusionsIn } from './showings.ts';

export const isByName = ({ kind }: Pick<Link, 'kind'>): boolean => kind === 'label' || kind === 'reference';

/** A limit, since each reference that its own file does not declare is looked for in every included file. */
const MOST_INCLUDES = 200;

type Named = Label | 'built in';

/** The names that a page has for its own references. A target wins over a title, and the first title over a later one. */
function namesIn(graph: Publication, source: string): Map<string, Named> {
  const { anchors, headings, targets = [] } = graph.page(source);
  const { headingIds } = graph.anchors(source);
  const names = new Map<string, Named>(targets.map((name) => [name, 'built in']));
  const add = (name: string, id: string): Named => remember(names, normalName(name), () => ({ name, source, id }));
  for (const { id, label } of anchors) if (label) add(label, id);
  for (const [i, { title }] of headings.entries()) add(title, headingIds[i] as string);
  return names;
}

const distinctInclusions = (graph: Publication, path: string): Link[] => [
  ...new Map(inclusionsIn(graph.page(path)).map((link) => [link.target, link])).values(),
];

/** The files that make up the page, and why they may not tell all its names. */
function documentOf(graph: Publication, { file, page }: Showing): { parts: Set<string>; doubt?: Doubt } {
  const parts = new Set([file, page].map((path) => graph.locate(path)?.path ?? path));
  let doubt: Doubt | undefined;
  for (const part of parts) {
    const [{ calls }, inclusions] = [graph.page(part), graph.memo(distinctInclusions, part)];
    if (calls?.[0]) doubt ??= namedDoubt('directive-label', calls[0]);
    if (inclusions.length > MOST_INCLUDES) return { parts, doubt: 'too-many-includes' };
    for (const link of inclusions) {
      const included = includedBy(graph, { file: part, page }, link);
      if (included !== undefined && graph.formatOf(included)?.family === 'rst') parts.add(included);
      else doubt ??= 'unfollowed-include';
    }
  }
  return { parts, doubt };
}

function lookUp(graph: Publication, showing: Showing, link: Link): { label?: Named; doubt?: Doubt } {
  const name = normalName(link.target);
  if (link.kind === 'label') return meaningOf(graph, showing, link, name);
  if (link.scope === 'anonymous') return {};
  const own = graph.memo(namesIn, graph.locate(showing.file)?.path ?? showing.file).get(name);
  if (own) return { label: own };
  const { parts, doubt } = documentOf(graph, showing);
  for (const part of parts) {
    const label = graph.memo(namesIn, part).get(name);
    if (label) return { label };
  }
  const meaning = meaningOf(graph, showing, link, name);
  return { label: meaning.label, doubt: doubt ?? meaning.doubt };
}

export function resolutionByLabel({ target }: Link, label: Named | undefined, doubt?: Doubt): Resolution {
  if (label === 'built in') return { status: 'external', target };
  const aimed = { target, path: target, query: '', fragment: label?.id };
  if (!label) return { status: 'missing', ...aimed, wanted: [], doubt };
  return { status: 'found', ...aimed, place: { kind: 'file', path: label.source }, named: label.source, label };
}

export function resolveLabel(graph: Publication, showing: Showing, link: Link): Resolution {
  const { label, doubt } = lookUp(graph, showing, link);
  return resolutionByLabel(link, label, doubt);
}

/** The pages that a pattern lists, as in a toctree. */
export function pagesMatching(graph: Publication, from: string, link: Link): string[] {
  return (link.scope === 'glob' && meaningOf(graph, { file: from, page: from }, link, link.target).matches) || [];
}

/** All that such a link could name where it stands. */
export function labelsFor(graph: Publication, showing: Showing, link: Link): Label[] {
  if (link.kind === 'label') return tableOf(graph, graph.siteOf(showing.page)).allLabels();
  const named = [...documentOf(graph, showing).parts].flatMap((part) => [...graph.memo(namesIn, part).values()]);
  return named.filter((label) => label !== 'built in');
}

function written(name: string, { link, raw }: Style & { link: Link }): string | undefined {
  if (link.syntax !== 'rst')
    return /[`<>()[\]]/.test(name) || (/\s/.test(name) && link.syntax === 'markdown') ? undefined : name;
  const escaped = name.replace(/[`<\\]/g, '\\$&');
  if (link.kind === 'label' || link.scope === 'embedded') return escaped;
  // `|name|_` also names a substitution.
  if (raw[0] === '|') return undefined;
  return raw[0] !== '`' && isSimpleName(name) ? name : `\`${escaped}\``;
}

/** The name by which a link reaches a place: the old one, as long as that leads to the page. */
export function respellLabel(
  graph: Publication,
  showing: Showing,
  model: Style & { link: Link },
  aim: { path: string; fragment?: string | null },
): string | undefined {
  const now = resolveLabel(graph, showing, model.link);
  if (now.status === 'found' && now.place.path === aim.path) return model.raw;
  // A section's label may start with the name of its document.
  const ending = (name: string): string => normalName(name.slice(name.indexOf(':') + 1));
  const fits = ({ name, source, id }: Label): boolean =>
    source === aim.path && (aim.fragment ? id === aim.fragment : ending(name) === ending(model.link.target));
  const text = labelsFor(graph, showing, model.link).find(fits)?.name;
  return text !== undefined && model.encoding.canWrite(text) ? written(text, model) : undefined;
}
