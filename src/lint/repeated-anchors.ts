// An anchor that an author has set twice in one page: links to the second reach the first.
import { groupBy } from '../base/collections.ts';
import { LineIndex } from '../base/text.ts';
import type { Anchor, Page } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import type { Finding } from './problem.ts';

/** A condition: only one of its branches is rendered, so each may have the same ID. */
const CONDITION =
  /^if(?:n?def|eval)::|\{[{%][-<% ]{0,9}(?:if|unless|case)\b|^\s{0,40}\.\. only::|\{only\}|^::: ?(?:moniker|zone)/m;
/** Other elements have IDs for scripts, styles and drawings. */
const OTHER_ELEMENT = /^<(?!(?:a|span|div|p|section|h\d)\b)/i;
const REACH = 300;

export function repeatedAnchors({ anchors, headings }: Page, path: string, graph: Graph): Finding[] {
  const written = anchors.filter(({ implied }) => !implied);
  const known = new Set(written.map(({ id }) => id));
  const declared: Anchor[] = [
    ...written,
    ...headings.flatMap(({ id, start }) => (id && !known.has(id) ? { id, start } : [])),
  ];
  if (declared.length < 2 || !/^(?:markdown|asciidoc|rst)$/.test(graph.formatOf(path)?.family ?? '')) return [];
  // docutils makes one ID of `1.8-notes` and `2.4-notes`, and numbers the second.
  const twins = [...groupBy(declared, ({ id, label }) => label?.toLowerCase() ?? id).values()].filter(
    (same) => same.length > 1,
  );
  const text = twins.length > 0 ? graph.text(path) : undefined;
  if (text === undefined || CONDITION.test(text)) return [];
  const lines = new LineIndex(text);
  const lineOf = (offset: number): number => lines.position(offset).line;
  return twins.flatMap((same) => {
    const places = same
      .filter(({ start }) => !OTHER_ELEMENT.test(text.slice(start, start + 12)))
      .sort((a, b) => a.start - b.start);
    return places.flatMap(({ id, start }, i): Finding[] => {
      const [first, previous] = [places[0], places[i - 1]];
      if (!first || !previous) return [];
      // Two anchors side by side mark the same place, so the repeat does no harm.
      const between = text.slice(previous.start, Math.min(start, previous.start + REACH));
      const isBeside = !/[\r\n]/.test(between) || between.replace(/<[^<>]*>/g, '').trim() === '';
      if (isBeside && between.length < REACH) return [];
      const message = `the anchor "${id}" is set on line ${lineOf(first.start)} too, and links lead there`;
      const end = start + Math.max(0, text.slice(start, start + REACH).indexOf(id) + id.length);
      return [{ rule: 'duplicate-id', start, end, target: id, message }];
    });
  });
}
