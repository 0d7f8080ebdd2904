// Finds the rule by which headings get their IDs, from the fragments that links have.
import { remember } from '../../base/collections.ts';
import type { SlugName } from '../../config/schema.ts';
import { SLUGS } from '../slugs.ts';
import type { Clues } from './clues.ts';

export interface Aimed {
  /** The page that it looks into. */
  target: string;
  fragment: string;
}

export interface SlugChoice {
  slugs: SlugName;
  /** The links that work by that rule and not on the forge, and the reverse. */
  gained: Aimed[];
  lost: number;
  /** Set if so many fragments fit no heading that the site must make anchors in other ways too. */
  hasOtherAnchors?: boolean;
}

const wordsOf = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');
const STRAYS = { least: 4, share: 0.15 };
const NAMED = (Object.keys(SLUGS) as SlugName[]).filter((name) => name !== 'github' && name !== 'unknown');

/**
 * `unknown` stands for any rule that keeps the heading's letters. `soundElsewhere` counts links that are known to work.
 * The forge takes a fragment in any letter case, so case is evidence only where the pages are known to be a site.
 */
export function chooseSlugs(all: readonly Aimed[], clues: Clues, soundElsewhere: number, isSite: boolean): SlugChoice {
  const folded = (fragment: string): string => (isSite ? fragment : fragment.toLowerCase());
  const outlines = clues.outlinesOf([...new Set(all.map(({ target }) => target))]);
  const links = all.filter(({ target, fragment }) => outlines.get(target)?.ids.includes(fragment) === false);
  const ids = new Map<string, Set<string>>();
  const worksBy = (name: SlugName, { target, fragment }: Aimed): boolean => {
    const slug = name === 'unknown' ? wordsOf : SLUGS[name].slug;
    const own = remember(
      ids,
      `${name} ${target}`,
      () => new Set(outlines.get(target)?.titles.map((title) => slug(title.trim()))),
    );
    return own.has(name === 'unknown' ? wordsOf(fragment) : name === 'github' ? folded(fragment) : fragment);
  };
  const sound = new Set(links.filter((link) => worksBy('github', link)));
  const choiceOf = (slugs: SlugName): SlugChoice => ({
    slugs,
    gained: links.filter((link) => !sound.has(link) && worksBy(slugs, link)),
    lost: [...sound].filter((link) => !worksBy(slugs, { ...link, fragment: folded(link.fragment) })).length,
  });
  const merit = ({ gained, lost }: SlugChoice): number => gained.length - lost;
  const best = NAMED.map(choiceOf).reduce((a, b) => (merit(b) > merit(a) ? b : a), {
    slugs: 'github',
    gained: [],
    lost: 0,
  });
  // Such a rule would change most IDs, so the links that work on the forge speak against it.
  const loose = { ...choiceOf('unknown'), lost: sound.size };
  const choice = loose.gained.length > Math.max(best.gained.length, loose.lost) * 1.5 ? { ...loose, lost: 0 } : best;
  const places = (some: readonly Aimed[]): number =>
    new Set(some.map(({ target, fragment }) => `${target}#${fragment}`)).size;
  const strays = places(links.filter((link) => !sound.has(link) && !worksBy('unknown', link)));
  return {
    ...choice,
    hasOtherAnchors: strays >= Math.max(STRAYS.least, (places(all) + soundElsewhere) * STRAYS.share) || undefined,
  };
}
