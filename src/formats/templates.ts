// Template tags, which a generator acts on before the page's own syntax is read.
import { lastAtOrBefore, once } from '../base/collections.ts';
import type { Outline } from '../base/outline.ts';
import { applyEdits, blank, detach, type Span } from '../base/text.ts';
import { type Dialect, extensionRules, type LinkTag } from './dialect.ts';
import { inTextOrder, type Link, type Page } from './page.ts';

const EXPRESSION_IN_DESTINATION = /(\]\(|\]: {1,4})((?:[^\s(){]{0,200}\{\{[^{}\n]{1,200}\}\}){1,8})/g;
const FENCE = /^[ \t>]{0,40}(`{3,}|~{3,})(.*)/gm;

/** Whether an offset is in a fenced block, by the fences alone. */
export function fenceTest(text: string): (offset: number) => boolean {
  const blocks = once(() => {
    const spans: Span[] = [];
    let opener = '';
    for (const { index, 1: fence = '', 2: rest = '' } of text.matchAll(FENCE)) {
      if (opener === '' && !(fence[0] === '`' && rest.includes('`'))) {
        opener = fence;
        spans.push({ start: index, end: text.length });
      } else if (opener && fence.startsWith(opener) && rest.trim() === '') {
        opener = '';
        (spans.at(-1) as Span).end = index;
      }
    }
    return spans;
  });
  return (offset) => offset < (blocks()[lastAtOrBefore(blocks(), offset, ({ start }) => start)]?.end ?? 0);
}

/** A tag's mask is as long as the tag, which says nothing of where it leads. */
export function withoutMask(url: string): string {
  return url.replace(/^x:[x/]*/, 'x:');
}

function linkOf(source: Outline, tag: LinkTag, match: RegExpExecArray): Link {
  const groups = match.indices?.groups ?? {};
  const textOf = (name: string): string | undefined => groups[name] && detach(source.slice(...groups[name]));
  const [start, pathEnd] = groups.target ?? [0, 0];
  const end = groups.fragment?.[1] ?? pathEnd;
  const syntax = /["'`]/.test(source.chars[start - 1] ?? '') ? 'quoted' : 'word';
  const link: Link = { kind: tag.kind, syntax, target: detach(source.slice(start, end)), start, end };
  const [region, scope] = [textOf('region'), textOf('scope') ?? tag.scope];
  if (groups.fragment && groups.fragment[0] > pathEnd) link.infix = detach(source.slice(pathEnd, groups.fragment[0]));
  if (region) link.region = region;
  if (scope) link.scope = scope;
  return link;
}

/** `scan` reads what is left of the text for the page's own syntax. */
export function scanTemplated(
  source: Outline,
  dialect: Dialect,
  scan: (text: Outline) => Page,
  isMarkdown = true,
): Page {
  if (!dialect.extension) return scan(source);
  const text = source.chars;
  const { hidden, inert, tags = [], calls, generator, prepare, extend } = extensionRules(dialect);
  const live = inert ? text.replace(inert, blank) : text;
  const unseen = hidden ? [...live.matchAll(hidden)] : [];
  let rest = applyEdits(
    text,
    unseen.map(({ index, 0: all }) => ({ start: index, end: index + all.length, text: blank(all) })),
  );
  rest = prepare?.(rest, isMarkdown) ?? rest;
  const isFenced = fenceTest(text);
  const links: Link[] = [];
  const ifDestination = new Map<number, Link>();
  for (const tag of tags) {
    const matches = [...live.matchAll(tag.pattern)].filter(
      ({ index }) => !(tag.only === 'outside-fences' && isFenced(index)),
    );
    for (const match of matches) {
      const link = linkOf(source, tag, match);
      if (tag.kind === 'include' && (tag.verbatim || isFenced(match.index))) link.verbatim = true;
      if (tag.only === 'as-destination') ifDestination.set(match.index, link);
      else links.push(link);
    }
    // The tag is then a URL with a scheme: a fine destination, and not a second link to the file.
    const masks = tag.kind === 'include' ? [] : matches.filter(({ index }) => rest[index] === text[index]);
    if (masks.length > 0)
      rest = applyEdits(
        rest,
        masks.map(({ index, 0: all }) => ({
          start: index,
          end: index + all.length,
          text: 'x:'.padEnd(all.length, 'x'),
        })),
      );
  }
  // The renderer sees an expression's value, so its spaces end no destination.
  rest = rest.replace(
    EXPRESSION_IN_DESTINATION,
    (_, opener, expression) => opener + expression.replaceAll(' ', '\u00a0'),
  );

  const page = scan(source.with(rest));
  const unmasked = (mask: Link): Link => {
    const link = ifDestination.get(mask.start);
    // What stands before or after the tag, such as another expression, is part of the destination too.
    return (link ? !/^x:x*$/.test(mask.target) : /.x:xx/.test(mask.target))
      ? { ...mask, target: detach(source.slice(mask.start, mask.end)) }
      : { ...mask, ...link };
  };
  page.links = (ifDestination.size + links.length > 0 ? page.links.map(unmasked) : page.links).concat(links);
  const names = calls
    ? new Set([...live.matchAll(calls)].flatMap(({ 1: name }) => (name ? detach(name) : [])))
    : undefined;
  if (names?.size) page.calls = [...names];
  if (generator?.test(live)) page.generatesAnchors = true;
  extend?.(page, source, isMarkdown);
  return inTextOrder(page);
}
