// The navigation that pages give by listing their own sub-pages: in toctrees, or as the includes of an AsciiDoc book.
import { folderOf, globMatcher, joinPath, withoutExtension } from '../../base/paths.ts';
import { lineEndAt, lineStartAt, type Span } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import { titleOf } from '../../pages/titles.ts';
import { booksOf } from '../books.ts';
import type { Graph } from '../graph.ts';
import { DEEPEST, entryFor, type NavEntry } from './entry.ts';

const isEntry = ({ scope, isSetting }: Link): boolean => !isSetting && (scope === 'toctree' || scope === 'glob');
const lineOf = (text: string, { start, end }: Span): Span => ({
  start: lineStartAt(text, start),
  end: lineEndAt(text, end),
});
const pageEntry = (graph: Graph, path: string): NavEntry => ({ title: titleOf(graph, path), path, children: [] });

function captionAbove(text: string, offset: number): string | undefined {
  const options = text.slice(Math.max(0, text.lastIndexOf('toctree', offset)), offset);
  return /^[ \t]*:?caption:[ \t]*(.+)/m.exec(options)?.[1]?.trim();
}

function lineEntry(graph: Graph, file: string, text: string, link: Link): NavEntry {
  const whole = lineOf(text, link);
  const [, indent = '', title] = /^([\s>]*)(.*\S)\s*<$/.exec(text.slice(whole.start, link.start)) ?? [];
  const start = whole.start + indent.length;
  const label = title ? { text: title, span: { start, end: start + title.length } } : undefined;
  return entryFor(graph, { file, form: 'toctree', link, label, whole });
}

/** `pages` are the documents of one site. */
export function fromToctrees(graph: Graph, pages: readonly string[], rootPage?: string): NavEntry[] {
  const holders = new Set(pages.filter((path) => graph.page(path).links.some(isEntry)));
  const listed = new Set<string | undefined>();
  const matching = (from: string, pattern: string): NavEntry[] => {
    const folder = pattern.startsWith('/') ? (graph.siteOf(from).folders[0] ?? '') : folderOf(from);
    const matches = globMatcher([joinPath(folder, pattern.replace(/^\//, '')) || pattern]);
    return pages.flatMap((path) =>
      !listed.has(path) && matches(withoutExtension(path)) ? pageEntry(graph, path) : [],
    );
  };
  const below = (above: readonly string[]): NavEntry[] => {
    const [from, all] = [above.at(-1) as string, [] as NavEntry[]];
    const text = above.length <= DEEPEST && holders.has(from) ? graph.text(from) : undefined;
    if (text === undefined) return all;
    for (const link of graph.page(from).links.filter(isEntry)) {
      const caption = captionAbove(text, link.start);
      if (caption && all.at(-1)?.title !== caption) all.push({ title: caption, children: [] });
      const siblings = (caption && all.at(-1)?.children) || all;
      for (const entry of link.scope === 'glob' ? matching(from, link.target) : [lineEntry(graph, from, text, link)]) {
        const { path } = entry;
        if (path !== undefined && above.includes(path)) continue;
        siblings.push(entry);
        if (path === undefined || listed.has(path)) continue;
        listed.add(path);
        entry.children = below([...above, path]);
      }
    }
    return all;
  };
  const depthOf = (path: string): number =>
    path === rootPage ? 0 : path.split('/').length * 2 - Number(/(?:^|\/)index\.\w+$/.test(path));
  return [...holders]
    .sort((a, b) => depthOf(a) - depthOf(b))
    .flatMap((path) => {
      if (listed.has(path)) return [];
      listed.add(path);
      return [pageEntry(graph, path), ...below([path])];
    });
}

/** A tree for each book among these pages. A file without a heading is part of the chapter that includes it. */
export function fromBooks(graph: Graph, pages: readonly string[]): NavEntry[][] {
  const asciidoc = pages.filter((path) => graph.formatOf(path)?.family === 'asciidoc');
  const books = [...new Set(asciidoc.flatMap((path) => booksOf(graph, path)))];
  return books
    .sort((a, b) => b.members.length - a.members.length)
    .flatMap(({ root, members }) => {
      const unmet = new Set(members.slice(1));
      const below = (file: string): NavEntry[] =>
        graph.page(file).links.flatMap((link) => {
          if (link.kind !== 'include' || link.verbatim) return [];
          const entry = entryFor(graph, { file, form: 'include', link, whole: lineOf(graph.text(file) ?? '', link) });
          if (entry.path === undefined) return entry;
          if (!unmet.delete(entry.path)) return [];
          const children = below(entry.path);
          return graph.page(entry.path).headings.length > 0 ? { ...entry, children } : children;
        });
      const chapters = unmet.size > 0 ? below(root) : [];
      return chapters.some(({ path }) => path !== undefined) ? [[pageEntry(graph, root), ...chapters]] : [];
    });
}
