// The sections of a page, and how alike two are. Pure.
import type { Page } from '../formats/page.ts';
import { type Fingerprint, sharedWeight, weightOf } from '../git/renames.ts';
import { sectionEnd } from '../pages/anchors.ts';

export interface Section {
  id: string;
  title: string;
  level: number;
  /** Its own text; that of its subsections if it has none. */
  body: string;
  /** The titles before and after it. */
  neighbours: string;
}

export const SAME_TEXT = 0.7;
/** Less than this, such as "None." or "To be done.", identifies nothing. */
const TELLING_LENGTH = 24;
/** The same, under a title that any page may have. */
const TELLING_STOCK_LENGTH = 160;
const STOCK_TITLE =
  /^(?:summary|overview|introduction|description|background|motivation|see also|related(?: \w+)?|references?|resources|links|further reading|next steps|notes?|examples?|parameters|returns|(?:table of )?contents|licen[cs]e|copyright|contributing|code of conduct|contact|support|feedback|authors?|maintainers|acknowledge?ments|drawbacks|alternatives|unresolved questions|conclusion|todo):?$/i;

export function sectionsOf(text: string, page: Page, ids: readonly string[]): Section[] {
  const { headings } = page;
  return headings.map(({ title, level, end }, i) => ({
    id: ids[i] as string,
    title: title.trim(),
    level,
    body: text.slice(end, headings[i + 1]?.start).trim() || text.slice(end, sectionEnd(page, i, text.length)).trim(),
    neighbours: `${headings[i - 1]?.title}\n${headings[i + 1]?.title}`,
  }));
}

const knownPairs = new WeakMap<Section, Fingerprint>();

/** Pairs of words, so that rewrapped or lightly edited text still matches. */
export function wordPairs(section: Section): Fingerprint {
  const known = knownPairs.get(section);
  if (known) return known;
  const words = section.body
    .replace(/\]\([^()\s]{0,300}\)|^#+ /gm, ' ')
    .split(/\s+/)
    .filter(Boolean);
  const pairs: Fingerprint = new Map();
  for (const [i, word] of words.entries()) {
    const pair = `${words[i - 1] ?? ''} ${word}`;
    pairs.set(pair, (pairs.get(pair) ?? 0) + 1);
  }
  knownPairs.set(section, pairs);
  return pairs;
}

export function likeness(a: Section, b: Section): number {
  const [left, right] = [wordPairs(a), wordPairs(b)];
  const size = Math.max(weightOf(left), weightOf(right));
  return size === 0 ? 1 : sharedWeight(left, right) / size;
}

export const isSameText = (a: Section, b: Section): boolean => likeness(a, b) >= SAME_TEXT;
export const isStockTitle = (title: string): boolean => STOCK_TITLE.test(title);
export const isTelling = ({ body }: Section): boolean => body.length >= TELLING_LENGTH;

/** Whether finding its title and text in another page says that it went there. */
export function isDistinctive({ title, body }: Section): boolean {
  return body.length >= (isStockTitle(title) ? TELLING_STOCK_LENGTH : 1);
}
