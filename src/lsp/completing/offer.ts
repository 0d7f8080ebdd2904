// What completion offers, and the order in which it does.
import type { Span } from '../../base/text.ts';

export interface Completion {
  /** In the page's own syntax. */
  text: string;
  kind: 'file' | 'folder' | 'anchor' | 'name' | 'tag' | 'region' | 'option';
  title?: string;
  /** Where it leads: a path in the tree, with any anchor. */
  address?: string;
}

/** The span is what each of them replaces. */
export interface Offers extends Span {
  offers: Completion[];
}

const MOST_OFFERS = 100;
/** Each try resolves a link, and in a site most files of the tree fail. */
const MOST_TRIES = 600;

export const NO_MATCH = 9;
/** The rank of a name that has the typed letters in order, but apart. */
export const LOOSE = 3;

const folded = (text: string): string =>
  /[^ -~]/.test(text)
    ? text
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
        .toLowerCase()
    : text.toLowerCase();

function hasInOrder(name: string, letters: string): boolean {
  let at = 0;
  for (const letter of letters) {
    at = name.indexOf(letter, at) + 1;
    if (at === 0) return false;
  }
  return true;
}

export type Ranker = (...names: (string | undefined)[]) => number;

/** How well the best of some names matches: it is what was typed, starts with that, has all its words, or is `LOOSE`. */
export function rankerFor(typed: string): Ranker {
  const whole = folded(typed).trim();
  const words = whole.split(/\s+/);
  const rankOf = (name: string): number => {
    if (name.startsWith(whole)) return name === whole ? 0 : 1;
    if (words.every((word) => name.includes(word))) return 2;
    return words.length === 1 && hasInOrder(name, whole) ? LOOSE : NO_MATCH;
  };
  return (...names) => (whole ? Math.min(...names.map((name) => (name ? rankOf(folded(name)) : NO_MATCH))) : 1);
}

/** Those that match, the best first; equals keep their order. Loose matches are for when there is no other. */
export function ranked<One>(all: readonly One[], rankOf: (one: One) => number): One[] {
  const matches = all.map((one) => ({ one, rank: rankOf(one) })).filter(({ rank }) => rank < NO_MATCH);
  const close = matches.filter(({ rank }) => rank < LOOSE);
  return (close.length > 0 ? close : matches).sort((a, b) => a.rank - b.rank).map(({ one }) => one);
}

/** The first that can be written, each text once. */
export function firstOffers<One>(
  all: Iterable<One>,
  offerOf: (one: One) => Completion | undefined,
  most = MOST_OFFERS,
): Completion[] {
  const offers = new Map<string, Completion>();
  let tries = 0;
  for (const one of all) {
    if (offers.size >= most || ++tries > Math.max(most, MOST_TRIES)) break;
    const offer = offerOf(one);
    if (offer && !offers.has(offer.text)) offers.set(offer.text, offer);
  }
  return [...offers.values()];
}
