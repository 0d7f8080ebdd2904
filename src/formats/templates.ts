// Template tags, which a generator acts on before the page's own syntax is read.

import { once } from '../base/collections.ts';
import type { Outline } from '../base/outline.ts';
import { withinAny } from '../base/spans.ts';
import { applyEdits, blank, detach, type Span } from '../base/text.ts';
import { type Dialect, extensionRules, type LinkTag } from './dialect.ts';
import { inTextOrder, type Link, type Page } from './page.ts';
import { selectorIn } from './selector.ts';

const EXPRESSION_IN_DESTINATION = /(\]\(|\]: {1,4})((?:[^\s(){]{0,200}\{\{[^{}\n]{1,200}\}\}){1,8})/g;
const FENCE = /^[ \t>]{0,40}(`{3,}|~{3,})(.*)/gm;

/** Whether an offset is in a fenced block, by the fences alone. */
export function fenceTest(text: string): (offset: number) => boolean {
  const test = once(() => {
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
    return withinAny(spans);
  });
  return (offset) => test()(offset);
}

/** Going by its line alone. */
export function isInCodeSpan(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - 500), offset);
  return (before.slice(before.lastIndexOf('\n') + 1).match(/`+/g)?.length ?? 0) % 2 === 1;
}

/** The matches that start in no fenced block. */
export function outsideFences(text: string, pattern: RegExp): RegExpExecArray[] {
  const isFenced = fenceTest(text);
  return [...text.matchAll(pattern)].filter(({ index }) => !isFenced(index));
}

export function outsideCode(text: string, pattern: RegExp): RegExpExecArray[] {
  return outsideFences(text, pattern).filter(({ index }) => !isInCodeSpan(text, index));
}

function overwritten(text: string, matches: readonly RegExpExecArray[], filler: (match: string) => string): string {
  const edits = matches.map(({ index, 0: all }) => ({ start: index, end: index + all.length, text: filler(all) }));
  return edits.length > 0 ? applyEdits(text, edits) : text;
}

/** The scanner sees a tag as `x:xxx…`, of the tag's own length. This cuts that short, so that two masks compare equal. */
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
  const selector = tag.notation && selectorIn(tag.notation, textOf('region'));
  const scope = textOf('scope') ?? tag.scope;
  if (groups.fragment && groups.fragment[0] > pathEnd) link.infix = detach(source.slice(pathEnd, groups.fragment[0]));
  if (selector) link.selector = selector;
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
  let rest = overwritten(text, hidden ? [...live.matchAll(hidden)] : [], blank);
  rest = prepare?.(rest, isMarkdown) ?? rest;
  const isFenced = fenceTest(text);
  const links: Link[] = [];
  const [linkTags, includeTags]: [Span[], Span[]] = [[], []];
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
      // A pattern for a whole line takes its margin too.
      const span = { start: match.index + match[0].search(/[^ \t>]/), end: match.index + match[0].length };
      (tag.kind === 'include' ? includeTags : linkTags).push(span);
    }
    if (tag.kind === 'include') continue;
    // The tag is then a URL with a scheme: a fine destination, and not a second link to the file.
    const masks = matches.filter(({ index }) => rest[index] === text[index]);
    rest = overwritten(rest, masks, (all) => 'x:'.padEnd(all.length, 'x'));
  }
  // The renderer sees an expression's value, so its spaces end no destination.
  rest = rest.replace(
    EXPRESSION_IN_DESTINATION,
    (_, opener, expression) => opener + expression.replaceAll(' ', '\u00a0'),
  );

  const page = scan(source.with(rest));
  if (page.detail) Object.assign(page.detail, { linkTags, includeTags });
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
