// ID links in Markdown and AsciiDoc: their generated definitions, and pinning them.

import { compareText, sole } from '../base/collections.ts';
import type { Span, TextEdit } from '../base/text.ts';
import { normalizeLabel } from '../formats/markdown/syntax.ts';
import type { Link } from '../formats/page.ts';
import { isGenerated, regionAt } from '../formats/regions.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import type { Address } from '../graph/resolution.ts';
import { resolve } from '../graph/resolve.ts';
import { matchId, targetsOfId } from '../names/ids.ts';
import { type Source, textAt } from '../pages/pages.ts';
import type { Markup } from './markup.ts';
import { visibleFrom } from './secrets.ts';

/** An ID that a page uses, and the definition that was generated for it, if any. */
export interface UsedId {
  name: string;
  definition?: Link;
}

/** By normalised label. A label that the author defines is no ID. */
export function usedIds({ page }: Source): Map<string, UsedId> {
  const used = new Map<string, UsedId>();
  const { references = [] } = page.detail ?? {};
  const definitions = page.links.filter(({ label }) => label !== undefined);
  const own = new Set(definitions.filter(({ start }) => !regionAt(page, start)).map(({ label }) => label));
  const generated = new Map(definitions.filter(({ label }) => !own.has(label)).map((link) => [link.label, link]));
  const uses = [
    ...references.filter(({ label }) => generated.has(label)),
    ...page.links
      .filter(({ kind }) => kind === 'id')
      .map(({ target, start }) => ({ name: target, label: normalizeLabel(target), start })),
  ];
  for (const { name, label, start } of uses.sort((a, b) => a.start - b.start)) {
    if (!used.has(label) && !isGenerated(page, start))
      used.set(label, { name: name.trim().replace(/\s+/g, ' '), definition: generated.get(label) });
  }
  return used;
}

function meaningOf(graph: Graph, id: string): Address | string | undefined {
  const match = matchId(graph, id);
  return 'url' in match ? match.url : 'targets' in match ? sole(match.targets) : undefined;
}

function stillWorks(graph: Graph, from: string, link: Link): boolean {
  const resolution = resolve(graph, from, link);
  return (
    resolution.status === 'external' ||
    (resolution.status === 'found' && matchAnchor(graph, resolution).status !== 'missing')
  );
}

/** With `keepsLines`, a link to code is left as it is while only its line number is off. */
export function definitionLines(graph: Graph, source: Source, markup: Markup, keepsLines: boolean): string[] {
  const lines = [...usedIds(source)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, { name, definition }]) => {
      const meaning = meaningOf(visibleFrom(graph, source.path), name);
      const fresh = typeof meaning === 'object' ? markup.destination(meaning) : meaning;
      const old =
        definition && stillWorks(graph, source.path, definition)
          ? source.text.slice(definition.start, definition.end)
          : undefined;
      const inFile = (destination: string | undefined): string | undefined => destination?.replace(/#L\d+$/, '');
      // An ID that has become unknown or ambiguous keeps the link that it had.
      const destination = keepsLines && inFile(old) === inFile(fresh) ? old : (fresh ?? old);
      return destination && `[${name}]: ${destination}`;
    });
  return lines.filter((line): line is string => !!line);
}

/** `[[Name]]` with a definition is read as `[Name]` between two brackets. */
export function withOuterBrackets(text: string, { start, end }: Span, shown: Span): Span {
  const isWiki = text[start - 1] === '[' && text[end] === ']' && shown.end === end - 1;
  return isWiki ? { start: start - 1, end: end + 1 } : { start, end };
}

/** Turns the ID links that have one target into ordinary links. */
export function pinEdits(graph: Graph, source: Source, markup: Markup): TextEdit[] {
  const { text, page, path } = source;
  const isCode = graph.formatOf(path)?.family === 'source';
  const pin = (id: string, whole: Span, shown: Span | undefined, fallback?: string): TextEdit[] => {
    const meaning = meaningOf(visibleFrom(graph, path), id) ?? fallback;
    if (meaning === undefined || isGenerated(page, whole.start)) return [];
    const words = (shown && textAt(source, shown)) || markup.text(id);
    // The `!` of an image stays.
    return [
      { start: whole.start + Number(text[whole.start] === '!'), end: whole.end, text: markup.wrap(words, meaning) },
    ];
  };
  // In comments, `[text][Name]` may be meant for rustdoc or its like.
  const isMeant = ({ syntax, target }: Link): boolean => !isCode || syntax === 'wiki' || isDeclared(graph, target);
  const open = page.links.flatMap((link) => {
    const { status, target } = resolve(graph, path, link);
    return status === 'id' && link.whole && isMeant(link) ? pin(target, link.whole, link.text) : [];
  });
  const used = usedIds(source);
  const defined = (page.detail?.references ?? []).flatMap((use) => {
    const { name = '', definition } = used.get(use.label) ?? {};
    const old = definition && textAt(source, definition);
    return definition && use.text ? pin(name, withOuterBrackets(text, use, use.text), use.text, old) : [];
  });
  // Of nested links, the inner one waits for the next round.
  const edits = [...open, ...defined].sort((a, b) => a.start - b.start);
  return edits.filter((edit, i) => edit.start >= (edits[i - 1]?.end ?? 0));
}

function isDeclared(graph: Graph, id: string): boolean {
  const targets = targetsOfId(graph, id);
  return !targets || targets[0]?.kind === 'id';
}
