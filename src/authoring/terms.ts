// Edits to running text: renamed terms, and links on first mentions.

import { groupBy, lastAtOrBefore, sole } from '../base/collections.ts';
import { contentsOf, spansOf } from '../base/spans.ts';
import {
  applyEdits,
  lineEndOf,
  lineStartAt,
  quoteForPattern,
  type Span,
  subtractSpans,
  type TextEdit,
} from '../base/text.ts';
import { fitUnderline } from '../formats/asciidoc/titles.ts';
import type { Heading } from '../formats/page.ts';
import { regionsOf } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import { referencesTo } from '../graph/references.ts';
import { catalog, type Target } from '../names/catalog.ts';
import { anchorsOf } from '../pages/anchors.ts';
import type { Source } from '../pages/pages.ts';
import type { Markup } from './markup.ts';
import { linklessIn, markupIn } from './not-words.ts';
import { visibleFrom } from './secrets.ts';

/** Whole words, and no part of a path, an address or an identifier. */
function wordPattern(words: readonly string[], flags: string): RegExp {
  const choices = words
    .toSorted((a, b) => b.length - a.length)
    .map(quoteForPattern)
    .join('|');
  const letter = 'a-zA-Z\\d\\u00c0-\\u1fff';
  return new RegExp(
    `(?<![${letter}/\\\\@&#]|[${letter}][._]|::)(?:${choices})(?![${letter}/\\\\@(]|[._][${letter}]|::\\w)`,
    flags,
  );
}

function matchesInProse({ text, page }: Source, pattern: RegExp, more: readonly Span[]): (Span & { word: string })[] {
  const free = subtractSpans({ start: 0, end: text.length }, [...regionsOf(page).regions, ...more]);
  const prose = (page.detail?.prose ?? []).toSorted((a, b) => a.start - b.start);
  const isIn = (spans: readonly Span[], span: Span): boolean =>
    (spans[lastAtOrBefore(spans, span.start, ({ start }) => start)]?.end ?? 0) >= span.end;
  return spansOf(text, pattern)
    .filter((span) => isIn(prose, span) && isIn(free, span))
    .map((span) => ({ ...span, word: text.slice(span.start, span.end) }));
}

/** In `[Word]` and `[Word][]` the text is the label too, which must stay. */
function keepLabels({ text, page }: Source, edits: readonly TextEdit[]): TextEdit[] {
  const editsIn = contentsOf(edits);
  return (page.detail?.references ?? []).flatMap(({ text: shown, name, end }) =>
    shown && end - shown.end <= 3 && text.slice(shown.start, shown.end) === name && editsIn(shown).length > 0
      ? [{ start: shown.end + 1, end, text: `[${name}]` }]
      : [],
  );
}

/** Link targets never change, so a heading that links name keeps its old ID as an explicit one. */
function keepAnchors(graph: Graph, source: Source, edits: readonly TextEdit[], isAsciidoc: boolean): TextEdit[] {
  const { path, text, page } = source;
  const editsIn = contentsOf(edits);
  const linked = new Set(referencesTo(graph, path).map(({ fragment }) => fragment));
  const { headingIds } = graph.anchors(path);
  const growth = (heading: Heading): number =>
    editsIn(heading).reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  const underlines = isAsciidoc
    ? page.headings.flatMap((heading) => (growth(heading) ? fitUnderline(text, heading, growth(heading)) : []))
    : [];
  const after = anchorsOf(
    graph.scan(path, applyEdits(text, [...edits, ...underlines]), false),
    graph.idRulesOf(path),
  ).ids;
  const anchors = page.headings.flatMap(({ start, titleStart }, i): TextEdit[] => {
    const id = headingIds[i];
    if (!id || after.has(id) || !linked.has(id)) return [];
    const at = isAsciidoc ? lineStartAt(text, start) : titleStart;
    return [{ start: at, end: at, text: isAsciidoc ? `[[${id}]]${lineEndOf(text)}` : `<a id="${id}"></a>` }];
  });
  return [...anchors, ...underlines];
}

export function renameEdits(graph: Graph, source: Source, markup: Markup): TextEdit[] {
  const terms = new Map(Object.entries(graph.config.terms ?? {}));
  const { path, text, page } = source;
  if (![...terms.keys()].some((word) => text.includes(word))) return [];
  // No anchor can keep a link that names a heading by its words; `rename` handles those.
  const { headingIds } = graph.anchors(path);
  const byWords = new Set(referencesTo(graph, path).flatMap(({ byTitle, fragment }) => (byTitle ? fragment : [])));
  const quoted = page.headings.filter((_, i) => byWords.has(headingIds[i]));
  // New words are matched too, so that one which holds its old word is not renamed again.
  const pattern = wordPattern([...terms.keys(), ...terms.values()], 'g');
  const marked = new Set(regionsOf(page).titleMarks.map(({ start }) => start));
  const generated = page.links.flatMap(({ whole }) => (whole && marked.has(whole.end) ? whole : []));
  const edits = matchesInProse(source, pattern, [
    ...quoted,
    ...markupIn(text, markup.isAsciidoc),
    ...generated,
    ...spansOf(text, /\[\[[^[\]\n]{1,300}\]\]/g),
  ]).flatMap(({ start, end, word }) => {
    const renamed = terms.get(word) ?? word;
    return renamed === word ? [] : [{ start, end, text: markup.encodable(renamed) }];
  });
  const all = [...edits, ...keepLabels(source, edits)];
  return edits.length === 0 ? [] : [...keepAnchors(graph, source, all, markup.isAsciidoc), ...all];
}

/** The terms that are defined exactly once, in lower case. */
function definedTerms(graph: Graph): { places: Map<string, Target>; pattern: RegExp } {
  const groups = groupBy(
    graph.memo(catalog).filter(({ kind, title }) => kind === 'term' && title),
    ({ title }) => title.toLowerCase(),
  );
  const places = new Map(
    [...groups].flatMap(([name, targets]) => (sole(targets) ? [[name, targets[0] as Target]] : [])),
  );
  return { places, pattern: wordPattern([...places.keys()], 'gi') };
}

export function autolinkEdits(graph: Graph, source: Source, markup: Markup): TextEdit[] {
  const { places, pattern } = visibleFrom(graph, source.path).memo(definedTerms);
  if (places.size === 0) return [];
  const { text, page, path } = source;
  const uses = [
    ...page.links.flatMap(({ whole, text: shown }) => (whole ? [{ ...whole, text: shown }] : [])),
    ...(page.detail?.references ?? []),
  ];
  const linked = new Set(uses.map(({ text: shown }) => shown && text.slice(shown.start, shown.end).toLowerCase()));
  const barred = [
    ...uses,
    ...page.headings,
    ...markupIn(text, markup.isAsciidoc),
    ...linklessIn(text, markup.isAsciidoc),
  ];
  return matchesInProse(source, pattern, barred).flatMap(({ start, end, word }) => {
    const place = places.get(word.toLowerCase());
    if (!place || place.path === path || linked.has(word.toLowerCase()) || /[!\]]/.test(text[start - 1] ?? ''))
      return [];
    linked.add(word.toLowerCase());
    return [{ start, end, text: markup.wrap(word, place) }];
  });
}
