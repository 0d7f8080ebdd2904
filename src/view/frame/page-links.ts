// The links to a page that a reader can copy into another.

import { Markup } from '../../authoring/markup.ts';
import { UTF8 } from '../../base/encoding.ts';
import { folderOf, nameOf } from '../../base/paths.ts';
import type { Link } from '../../formats/page.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Address } from '../../graph/resolution.ts';
import { resolve } from '../../graph/resolve.ts';
import { respell } from '../../graph/spell.ts';
import { titleAt } from '../../pages/titles.ts';
import { escapeUrlPath } from '../urls.ts';
import type { Spelling } from './data/shapes.ts';

const NEW_LINK: Link = { kind: 'link', syntax: 'markdown', target: '', start: 0, end: 0 };

/** What a browser needs to write a link that works in the other pages of the same site. */
export function spellingOf(graph: Graph, path: string): Spelling {
  const model = { link: NEW_LINK, raw: '', path: '/', target: '', encoding: UTF8, manner: { prefix: '/', rule: 0 } };
  const rooted = respell(graph, path, { ...model, path: `/${path}`.replace(/[^/]+$/, 'page') }, { path });
  const byName = resolve(graph, path, { ...NEW_LINK, target: escapeUrlPath(nameOf(path)) });
  const isFound = byName.status === 'found' && byName.place.path === path && !byName.unpublished;
  return {
    fromRoot: rooted?.startsWith('/') ? rooted : `/${escapeUrlPath(path)}`,
    relativeIn: isFound ? (graph.siteOf(path).folders[0] ?? folderOf(path)) : undefined,
  };
}

/** In the format of the page `from`, by the rules of its site. */
export function linkFrom(graph: Graph, from: string, place: Address): string {
  return new Markup(graph, from).link(titleAt(graph, place.path, place.fragment), place);
}
