// The links of a page as a reader meets them: a reference stands where it is used, and not where it is defined.
import { groupBy, lastAtOrBefore } from '../../base/collections.ts';
import type { Link } from '../../formats/page.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Source } from '../../pages/pages.ts';

export interface Use {
  source: Source;
  link: Link;
  at: number;
}

const inOrder = (uses: Use[]): Use[] => uses.sort((a, b) => a.at - b.at);

/** A footnote's links count at each reference to it, so that they go wherever that goes. */
export function usesIn(graph: Graph, source: Source): Use[] {
  const { links, detail } = source.page;
  const own = (link: Link): Use => ({ source, link, at: link.start });
  // Each doc block has labels of its own, so there a definition must stand for its uses.
  if (!detail?.references.length || graph.formatOf(source.path)?.language)
    return links.filter(({ unused }) => !unused).map(own);
  const used = new Set<string | undefined>(detail.references.map(({ label }) => label));
  const definitions = new Map(links.toReversed().map((link) => [link.label, link]));
  const written = inOrder([
    ...links.filter(({ unused, label }) => !unused && !used.has(label)).map(own),
    ...detail.references.flatMap(({ label, start }) => {
      const link = definitions.get(label);
      return link ? { source, link, at: start } : [];
    }),
  ]);
  const footnotes = detail.definitions
    .filter(({ label }) => label[0] === '^' && used.has(label))
    .sort((a, b) => a.start - b.start);
  const footnoteAt = (offset: number): string | undefined => {
    const note = footnotes[lastAtOrBefore(footnotes, offset, ({ start }) => start)];
    return note && offset < note.end ? note.label : undefined;
  };
  const byFootnote = groupBy(written, ({ at }) => footnoteAt(at));
  const inFootnotes = detail.references.flatMap(({ label, start }) =>
    footnoteAt(start) === undefined ? (byFootnote.get(label) ?? []).map((use) => ({ ...use, at: start })) : [],
  );
  return inOrder([...(byFootnote.get(undefined) ?? []), ...inFootnotes]);
}
