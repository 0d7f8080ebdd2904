// The navigation that pages give by listing their own sub-pages.
import { folderOf, globMatcher, joinPath, withoutExtension } from '../../../base/paths.ts';
import { lineStartAt } from '../../../base/text.ts';
import type { Link } from '../../../formats/page.ts';
import type { Graph } from '../../../graph/graph.ts';
import { titleOf } from '../../../pages/titles.ts';
import { DEEPEST, entryFor, type NavNode } from './node.ts';

const isEntry = ({ scope, isSetting }: Link): boolean => !isSetting && (scope === 'toctree' || scope === 'glob');

function captionAbove(text: string, offset: number): string | undefined {
  const options = text.slice(Math.max(0, text.lastIndexOf('toctree', offset)), offset);
  return /^[ \t]*:?caption:[ \t]*(.+)/m.exec(options)?.[1]?.trim();
}

/** `pages` are the documents of one site. */
export function fromToctrees(graph: Graph, pages: readonly string[]): NavNode[] {
  const holders = pages.filter((path) => graph.page(path).links.some(isEntry));
  const listed = new Set<string | undefined>();
  const matching = (from: string, pattern: string): NavNode[] => {
    const folder = pattern.startsWith('/') ? (graph.siteOf(from).folders[0] ?? '') : folderOf(from);
    const matches = globMatcher([joinPath(folder, pattern.replace(/^\//, '')) || pattern]);
    return pages
      .filter((path) => !listed.has(path) && matches(withoutExtension(path)))
      .map((path) => ({ title: titleOf(graph, path), path, children: [] }));
  };
  const below = (from: string, depth: number): NavNode[] => {
    const nodes: NavNode[] = [];
    const text = depth < DEEPEST && holders.includes(from) ? graph.text(from) : undefined;
    if (text === undefined) return nodes;
    for (const link of graph.page(from).links.filter(isEntry)) {
      const title = /^\s*(.+?)\s*<$/.exec(text.slice(lineStartAt(text, link.start), link.start))?.[1];
      const entries = link.scope === 'glob' ? matching(from, link.target) : [entryFor(graph, from, link, title) ?? []];
      const caption = captionAbove(text, link.start);
      if (caption && nodes.at(-1)?.title !== caption) nodes.push({ title: caption, children: [] });
      const siblings = (caption && nodes.at(-1)?.children) || nodes;
      for (const entry of entries.flat()) {
        if (listed.has(entry.path)) continue;
        listed.add(entry.path);
        siblings.push({ ...entry, children: below(entry.path as string, depth + 1) });
      }
    }
    return nodes;
  };
  const named = new Set(
    holders.flatMap((from) =>
      graph.page(from).links.flatMap((link) => (isEntry(link) && entryFor(graph, from, link)?.path) || []),
    ),
  );
  const roots = holders.filter((path) => !named.has(path)).sort((a, b) => a.split('/').length - b.split('/').length);
  return roots.flatMap((path) => {
    if (listed.has(path)) return [];
    listed.add(path);
    return [{ title: titleOf(graph, path), path, children: [] }, ...below(path, 0)];
  });
}
