// What the edits of the navigation share.
import { contains, type Span, type TextEdit } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import type { Graph } from '../../graph/graph.ts';
import { flattened, type NavEntry, type Written } from '../../graph/navigation/entry.ts';
import { navigationOf, sideListsOf } from '../../graph/navigation/trees.ts';
import { resolve } from '../../graph/resolve.ts';
import type { Source } from '../../pages/pages.ts';
import { respelled } from '../relink.ts';

/** An entry that a file spells out, with the entries above it, the nearest last. */
export interface Listed {
  entry: NavEntry;
  written: Written;
  above: NavEntry[];
  /** Set where it is in a side list, and not in the navigation. */
  side?: ReturnType<typeof sideListsOf>[number];
}

/** Of all sites. An entry that is in several trees is given once. */
export function allListed(graph: Graph): Listed[] {
  const all = new Map<unknown, Listed>();
  const visit = (entry: NavEntry, above: NavEntry[], side?: Listed['side']): void => {
    const { written } = entry;
    const key = written?.link ? `${written.file} ${(written.whole ?? written.link).start}` : entry;
    if (written && !all.has(key)) all.set(key, { entry, written, above, side });
    for (const child of entry.children) visit(child, [...above, entry], side);
  };
  for (const entry of graph.sites.flatMap((site) => navigationOf(graph, site).flat())) visit(entry, []);
  for (const side of graph.sites.flatMap((site) => sideListsOf(graph, site)))
    for (const entry of side.entries) visit(entry, [], side);
  return [...all.values()];
}

/** The entries below one that stand in its own file. */
export const writtenBelow = ({ children, written }: NavEntry): NavEntry[] =>
  flattened(children).filter((one) => one.written && (one.written.file || written?.file) === written?.file);

/** The edits that make a copy of `link` lead to `page`, which `after` has. Undefined if no spelling does. */
export function aimedAt(before: Graph, after: Graph, source: Source, link: Link, page: string): TextEdit[] | undefined {
  const old = resolve(before, source.path, link);
  if (old.status !== 'found' && old.status !== 'served') return undefined;
  return respelled(after, source, link, old, source.path, { path: page, fragment: null });
}

/** A span of the text, with those of the edits that are in it. */
export function copyOf(text: string, span: Span, edits: readonly TextEdit[]): string {
  const own = edits.filter((edit) => contains(span, edit)).sort((a, b) => b.start - a.start);
  const splice = (copy: string, { start, end, text: now }: TextEdit): string =>
    copy.slice(0, start - span.start) + now + copy.slice(end - span.start);
  return own.reduce(splice, text.slice(span.start, span.end));
}

/** Without those that a larger one, or an equal one before them, covers. */
export function outermost(edits: readonly TextEdit[]): TextEdit[] {
  let done = -1;
  return edits
    .toSorted((a, b) => a.start - b.start || b.end - a.end)
    .flatMap((edit) => {
      if (edit.end <= done && edit.start < done) return [];
      const start = Math.max(done, edit.start);
      done = edit.end;
      return { ...edit, start };
    });
}
