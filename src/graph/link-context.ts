// Picks the addressing for a link, from its format, its site and the config.
import type { Link } from '../formats/page.ts';
import { type Addressing, type Base, EXACT, rootedAt } from './addressing.ts';
import { hasScheme } from './destination.ts';
import type { Graph } from './graph.ts';
import { SITE_KINDS } from './sites/table.ts';

export function addressingOf(graph: Graph, from: string, link: Link, path: string): Addressing {
  const site = graph.siteOf(from);
  if (hasScheme(link.target)) return { bases: [], forms: [EXACT] };
  const addressing = SITE_KINDS[site.kind].address({ site, from, link, path });
  const mounts: Base[] = Object.entries(graph.config.mounts ?? {}).map(([prefix, folder]) => rootedAt(folder, prefix));
  return { ...addressing, bases: [...mounts, ...addressing.bases] };
}
