// From a label, which names a place without saying where it is, to that place.
import type { Link } from '../formats/page.ts';
import { normalName } from '../formats/rst/names.ts';
import type { Showing } from '../sites/site.ts';
import type { Label } from '../sites/table.ts';
import { meaningOf } from './meanings.ts';
import type { Publication } from './publication.ts';
import type { Resolution } from './resolution.ts';

function resolutionOf({ target }: Link, label: Label | undefined, doubt: string | undefined): Resolution {
  const aimed = { target, path: target, query: '', fragment: label?.id };
  if (!label) return { status: 'missing', ...aimed, wanted: [], doubt };
  return { status: 'found', ...aimed, place: { kind: 'file', path: label.source }, named: label.source };
}

/** For a destination that is no file's name, but a label. */
export function resolutionByLabel(link: Link, label: Label | 'built in'): Resolution {
  return label === 'built in' ? { status: 'external', target: link.target } : resolutionOf(link, label, undefined);
}

export function resolveLabel(graph: Publication, showing: Showing, link: Link): Resolution {
  const { label, doubt } = meaningOf(graph, showing, link, normalName(link.target));
  return label ? resolutionByLabel(link, label) : resolutionOf(link, undefined, doubt);
}
