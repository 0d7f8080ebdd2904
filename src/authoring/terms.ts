// Edits to running text: renamed terms, and links on first mentions.

import { groupBy, lastAtOrBefore, sole } from '../base/collections.ts';
import {
  applyEdits,
  contains,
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
import { visibleFrom } from './secrets.ts';

/** Code that the scanners take for text: in HTML elements, and in template tags. */
const NOT_WORDS = /<(code|kbd|samp|tt|var)\b[^<>]{0,200}>[\s\S]{0,500}?<\/\1>|\{[^{}\n]{0,300}\}/g;
const LINK_ELEMENT = /<(a|dfn)\b[^<>]{0,500}>[\s\S]{0,500}?<\/\1>|\[[^[\]\n]{0,300}\]/g;

const spansOf = (text: string, pattern: RegExp): Span[] =>
  [...text.matchAll(pattern)].map(({ 0: all, index }) => ({ start: index, end: index + all.length }));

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
  const free = subtractSpans({ start: 0, end: text.length }, [
    ...regionsOf(page).regions,
    ...spansOf(text, NOT_WORDS),
    ...more,
  ]);
  const prose = (page.detail?.prose ?? []).toSorted((a, b) => a.start - b.start);
  const isIn = (spans: readonly Span[], span: Span): boolean =>
    (spans[lastAtOrBefore(spans, span.start, ({ start }) => start)]?.end ?? 0) >= span.end;
  return spansOf(text, pattern)
    .filter((span) => isIn(prose, span) && isIn(free, span))
    .map((span) => ({ ...span, word: text.slice(span.start, span.end) }));
}

/** In `[Word]` and `[Word][]` the text is the label too, which must stay. */
function keepLabels({ text, page }: Source, edits: readonly TextEdit[]): TextEdit[] {
  return (page.detail?.references ?? []).flatMap(({ text: shown, name, end }) =>
    shown &&
    end - shown.end <= 3 &&
    text.slice(shown.start, shown.end) === name &&
    edits.some((edit) => contains(shown, edit))
      ? [{ start: shown.end + 1, end, text: `[${name}]` }]
      : [],
  );
}

/** Link targets never change, so a heading that links name keeps its old ID as an explicit one. */
function keepAnchors(graph: Graph, source: Source, edits: readonly TextEdit[], isAsciidoc: boolean): TextEdit[] {
  const { path, text, page } = source;
  const growth = (heading: Heading): number =>
    edits
      .filter((edit) => contains(heading, edit))
      .reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  const underlines = isAsciidoc
    ? page.headings.flatMap((heading) => (growth(heading) ? fitUnderline(text, heading, growth(heading)) : []))
    : [];
  const after = anchorsOf(
    graph.scan(path, applyEdits(text, [...edits, ...underlines]), false),
    graph.idRulesOf(path),
  ).ids;
  const anchors = page.headings.flatMap(({ start, titleStart }, i): TextEdit[] => {
    const id = graph.anchors(path).headingIds[i];
    if (!id || after.has(id) || referencesTo(graph, path, id).length === 0) return [];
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
  const quoted = page.headings.filter((_, i) =>
    referencesTo(graph, path, headingIds[i]).some(({ byTitle }) => byTitle),
  );
  // New words are matched too, so that one which holds its old word is not renamed again.
  const pattern = wordPattern([...terms.keys(), ...terms.values()], 'g');
  const marked = new Set(regionsOf(page).titleMarks.map(({ start }) => start));
  const generated = page.links.flatMap(({ whole }) => (whole && marked.has(whole.end) ? whole : []));
  const edits = matchesInProse(source, pattern, [
    ...quoted,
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
    graph.view(catalog).filter(({ kind, title }) => kind === 'term' && title),
    ({ title }) => title.toLowerCase(),
  );
  const places = new Map(
    [...groups].flatMap(([name, targets]) => (sole(targets) ? [[name, targets[0] as Target]] : [])),
  );
  return { places, pattern: wordPattern([...places.keys()], 'gi') };
}

export function autolinkEdits(graph: Graph, source: Source, markup: Markup): TextEdit[] {
  const { places, pattern } = visibleFrom(graph, source.path).view(definedTerms);
  if (places.size === 0) return [];
  const { text, page, path } = source;
  const uses = [
    ...page.links.flatMap(({ whole, text: shown }) => (whole ? [{ ...whole, text: shown }] : [])),
    ...(page.detail?.references ?? []),
  ];
  const linked = new Set(uses.map(({ text: shown }) => shown && text.slice(shown.start, shown.end).toLowerCase()));
  return matchesInProse(source, pattern, [...uses, ...page.headings, ...spansOf(text, LINK_ELEMENT)]).flatMap(
    ({ start, end, word }) => {
      const place = places.get(word.toLowerCase());
      if (!place || place.path === path || linked.has(word.toLowerCase()) || /[!\]]/.test(text[start - 1] ?? ''))
        return [];
      linked.add(word.toLowerCase());
      return [{ start, end, text: markup.wrap(word, place) }];
    },
  );
}
