// What is common to all pages, as classic scripts: a page on disk may load those, and may not fetch.

import { decodePercents } from '../../../formats/destination.ts';
import type { Graph } from '../../../graph/graph.ts';
import { linkMap } from '../../../graph/link-map.ts';
import type { NavEntry as Entry } from '../../../graph/navigation/entry.ts';
import { shortTitleOf } from '../../../graph/navigation/folders.ts';
import { shownFile } from '../../../graph/resolve.ts';
import type { Addresses } from '../../addresses.ts';
import { contentsOf } from '../order.ts';
import { linkFrom } from '../page-links.ts';
import { searchHead, termShard, termShardCount, textShard, textShardCount } from './search.ts';
import { DATA_EVENT, type GraphData, type NavData, type NavEntry } from './shapes.ts';

function navData(graph: Graph, addresses: Addresses): NavData {
  const entry = ({ title, path, fragment, children }: Entry): NavEntry => {
    const href = path === undefined ? '' : addresses.page(path, fragment);
    return children.length > 0 ? [title, href, children.map(entry)] : [title, href];
  };
  const folders = [...graph.tree.folders].map((path): NavData['files'][number] => [
    `${path}/`,
    addresses.page(path),
    shownFile(graph, { kind: 'folder', path }) ?? '',
  ]);
  const files = [...graph.snapshot.entries]
    .filter(([path, { kind }]) => kind !== 'symlink' || (graph.tree.locate(path)?.kind ?? 'opaque') !== 'opaque')
    .map(([path]): NavData['files'][number] => [path, addresses.page(path)]);
  return { contents: contentsOf(graph).map(entry), files: [...folders, ...files], textShards: textShardCount(graph) };
}

function graphData(graph: Graph, addresses: Addresses): GraphData {
  const { nodes, edges } = linkMap(graph, undefined, 0);
  const numbers = new Map(nodes.map(({ path }, i) => [path, i]));
  return {
    nodes: nodes.map(({ path }) => [path, shortTitleOf(graph, path), addresses.page(path)]),
    edges: edges.map(({ from, to }) => [numbers.get(from) as number, numbers.get(to) as number]),
  };
}

/** Only a server is asked for this, since it depends on two pages. Null if either is no file. */
function pastedLink(graph: Graph, request: string): string | null {
  const [from = '', path = '', fragment] = decodePercents(request.replaceAll('_', '%')).split('\0');
  const isFile = (one: string): boolean => graph.snapshot.entries.get(one)?.kind === 'file';
  return isFile(from) && isFile(path) ? linkFrom(graph, from, { path, fragment }) : null;
}

const WHOLE: Record<string, (graph: Graph, addresses: Addresses) => unknown> = {
  'nav.js': navData,
  'links.js': graphData,
  'search.js': searchHead,
};

function dataNamed(graph: Graph, name: string, addresses: Addresses): unknown {
  if (Object.hasOwn(WHOLE, name)) return WHOLE[name]?.(graph, addresses);
  const [, kind, part = ''] = /^(\w+)\/(.+)\.js$/.exec(name) ?? [];
  if (kind === 'paste') return pastedLink(graph, part);
  const shard = /^\d+$/.test(part) ? Number(part) : Number.NaN;
  if (kind === 'text' && shard < textShardCount(graph)) return textShard(graph, shard, addresses);
  return kind === 'terms' && shard < termShardCount(graph) ? termShard(graph, shard) : undefined;
}

export function dataScript(graph: Graph, name: string, addresses: Addresses): string | undefined {
  const data = dataNamed(graph, name, addresses);
  if (data === undefined) return undefined;
  return `document.currentScript.dispatchEvent(new CustomEvent('${DATA_EVENT}',{detail:${JSON.stringify(data)}}));\n`;
}

export function dataNames(graph: Graph): string[] {
  const shards = (kind: string, length: number): string[] => Array.from({ length }, (_, i) => `${kind}/${i}.js`);
  return [...Object.keys(WHOLE), ...shards('terms', termShardCount(graph)), ...shards('text', textShardCount(graph))];
}
