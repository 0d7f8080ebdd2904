// Ordinary slips, after which a text is no link although its author meant one.
import { lastAtOrBefore, once } from '../../base/collections.ts';
import type { Outline } from '../../base/outline.ts';
import { detach, type Span } from '../../base/text.ts';
import { nearest } from '../../base/words.ts';
import type { Labelled, Link, Page, Slip } from '../page.ts';
import { normalizeLabel } from './syntax.ts';

const SPACED_DESTINATION = /\]\((?=([^\s()<>"'`{}[\]]{1,200}))\1 [^\n()<>"'`{}[\]]{1,200}\)/y;
const PARTED_DESTINATION = /\](?<=\[[^[\]\n]{2,200}\]) {1,2}\([^\s():<>"'`{}[\]]{1,200}\)/y;
const NAMES_A_PLACE = /^(?:\.{0,2}\/|#|https?:\/\/)[^=]*$|\w\.[a-z][a-z\d]{1,4}(?:#.*)?$|\w\/$/i;
const BRACKETS = /\[[^[\]]{1,200}\](?!\()/y;
const SHORTEST_LABEL = 5;
/** Each unused definition is compared with each bracketed text. */
const MOST_COMPARISONS = 100_000;
const MOST_SEARCHED = 50_000_000;

interface Defined {
  definitions: ReadonlyMap<string, Link>;
  /** Each definition's label, as it is typed and where. */
  labels: readonly Pick<Labelled, 'label' | 'name' | 'start'>[];
}

/** The matches of a sticky pattern that begins with `sign`. `indexOf` passes over prose far quicker than a pattern. */
function matchesAt(sign: string, pattern: RegExp, text: string): Span[] {
  const spans: Span[] = [];
  for (let start = text.indexOf(sign); start >= 0; start = text.indexOf(sign, start + 1)) {
    pattern.lastIndex = start;
    if (pattern.test(text)) spans.push({ start, end: pattern.lastIndex });
  }
  return spans;
}

function spacedDestinations(text: Outline): Slip[] {
  return matchesAt(']', SPACED_DESTINATION, text.chars).flatMap((match): Slip[] => {
    const [start, end] = [match.start + 2, match.end - 1];
    const target = text.slice(start, end).trimEnd();
    if (!target.includes(' ') || !NAMES_A_PLACE.test(target)) return [];
    return [{ kind: 'blank', start, end, target: detach(target), meant: detach(target.replaceAll(' ', '%20')) }];
  });
}

function partedDestinations(text: Outline): Slip[] {
  return matchesAt(']', PARTED_DESTINATION, text.chars).flatMap(({ start, end }): Slip[] => {
    const target = detach(text.slice(text.chars.indexOf('(', start) + 1, end - 1));
    return NAMES_A_PLACE.test(target) ? [{ kind: 'gap', start: start + 1, end, target, meant: target }] : [];
  });
}

/** Labels that differ in a number are of one series, as `[RFC 12]` and `[RFC 13]` are. */
const digitsOf = (label: string): string => label.replace(/\D/g, '');

/** Whether the label that is defined at `start` stands once more, spelled alike, as no definition or link's text. */
function standsAgain(text: Outline, written: string, start: number): boolean {
  const { chars } = text;
  // The outline may hide some of its letters.
  const outlined = chars.slice(start, start + written.length);
  for (let at = chars.indexOf(outlined); at >= 0; at = chars.indexOf(outlined, at + 1)) {
    const end = at + written.length;
    if (chars[end] !== ':' && chars[end] !== '(' && text.slice(at, end) === written) return true;
  }
  return false;
}

/** Most pages end here. */
function areAllUsed(text: Outline, { definitions, labels }: Defined): boolean {
  if (labels.length * text.chars.length > MOST_SEARCHED) return false;
  return labels.every(
    ({ label, name, start }) => !definitions.get(label)?.unused || standsAgain(text, `[${name}]`, start),
  );
}

function mistypedShortcuts(text: Outline, { definitions }: Defined): Slip[] {
  const unused = new Set(definitions.keys());
  const bare: (Span & { label: string })[] = [];
  for (const { start: index, end: after } of matchesAt('[', BRACKETS, text.chars)) {
    const [start, end, next] = [index + 1, after - 1, text.chars[after]];
    // In a quote, a label that is wrapped has the quote's marks within it.
    const label = normalizeLabel(text.slice(start, end).replace(/\n[ \t>]+/g, '\n'));
    if (
      definitions.get(label) &&
      next === ':' &&
      /(?:^|\n)[ >]*$/.test(text.chars.slice(Math.max(0, index - 9), index))
    )
      continue;
    if (definitions.has(label)) unused.delete(label);
    else if (next !== '[' && label.length >= SHORTEST_LABEL && !/[\w\\\][]/.test(text.chars[index - 1] ?? ''))
      bare.push({ start, end, label });
  }
  return (unused.size * bare.length > MOST_COMPARISONS ? [] : bare).flatMap(({ start, end, label }): Slip[] => {
    const meant = nearest(label, unused, 3).find((other) => digitsOf(other) === digitsOf(label));
    if (!meant || label[0] === '^') return [];
    return [{ kind: 'shortcut', start, end, target: detach(text.slice(start, end)), meant: meant.toLowerCase() }];
  });
}

/** Patterns find the few suspects. `detailed` is then asked whether they stand in prose, and not in code or a link. */
export function findSlips(text: Outline, defined: Defined, detailed: () => Page): Slip[] {
  const prose = once(() => (detailed().detail?.prose ?? []).toSorted((a, b) => a.start - b.start));
  const isInProse = ({ start }: Span): boolean =>
    start <= (prose()[lastAtOrBefore(prose(), start - 1, (span) => span.start)]?.end ?? -1);
  return [
    ...spacedDestinations(text),
    ...partedDestinations(text),
    ...(areAllUsed(text, defined) ? [] : mistypedShortcuts(text, defined)),
  ].filter(isInProse);
}
