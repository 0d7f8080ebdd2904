// Finds the rule by which headings get their IDs, from the fragments that links have.
import { remember } from '../../base/collections.ts';
import type { SlugName } from '../../config/schema.ts';
import { SLUGS } from '../slugs.ts';
import { type Clues, distinct, lettersOf, type Outline, type PageClues } from './clues.ts';

export interface Aimed {
  /** The page that it looks into. */
  target: string;
  fragment: string;
}

export interface Ballot {
  /** All but the links within a page that work on the forge. */
  links: Aimed[];
  pages: readonly PageClues[];
  /** `urls`: other links follow a site's conventions. `signs`: something else shows that the pages are published. */
  witness?: 'urls' | 'signs';
}

export interface SlugChoice {
  /** Set if the links show another rule than the forge's. `unknown` stands for any that keeps a heading's letters. */
  slugs?: SlugName;
  /** How many links work by that rule and not on the forge. */
  gained: number;
  /** Set if so many fragments fit no heading that the site must make anchors in other ways too. */
  hasOtherAnchors?: boolean;
}

const LEAST_LINKS = 3;
const GAINED_FOR_EACH_LOST = 4;
/** Without a witness, only a habit of the whole folder tells a rule from a slip. */
const HABIT = { links: 10, pages: 3, share: 0.1 };
const STRAYS = { least: 4, share: 0.15 };
const NAMED = (Object.keys(SLUGS) as SlugName[]).filter((name) => name !== 'github' && name !== 'unknown');

const places = (links: readonly Aimed[]): number => distinct(links, ({ target, fragment }) => `${target}#${fragment}`);

/** The headings of some pages, under each rule. */
class Headings {
  readonly outlines: Map<string, Outline>;
  private readonly ids = new Map<string, Set<string>>();

  constructor(clues: Clues, pages: readonly string[]) {
    this.outlines = clues.outlinesOf([...new Set(pages)]);
  }

  private idsBy(name: SlugName, page: string): Set<string> {
    const slug = name === 'unknown' ? lettersOf : SLUGS[name].slug;
    const titles = this.outlines.get(page)?.titles;
    return remember(this.ids, `${name} ${page}`, () => new Set(titles?.map((title) => slug(title.trim()))));
  }

  fit(name: SlugName, { target, fragment }: Aimed): boolean {
    return this.idsBy(name, target).has(name === 'unknown' ? lettersOf(fragment) : fragment);
  }

  isExplicit({ target, fragment }: Aimed): boolean {
    return this.outlines.get(target)?.ids.includes(fragment) === true;
  }

  /** Whether the link would work on the forge but for a number or a sign at an end of its heading. */
  hasGrown({ target, fragment }: Aimed): boolean {
    return [...this.idsBy('github', target)].some((id) => id.includes(fragment));
  }
}

const inLowerCase = (link: Aimed): Aimed => ({ ...link, fragment: link.fragment.toLowerCase() });

/** Without the links that worked on the forge before a change: it broke them, or they tell nothing new. */
function withoutBroken(links: readonly Aimed[], earlier: Clues | undefined): Aimed[] {
  if (!earlier || links.length === 0) return [...links];
  const targets = links.map(({ target }) => target).filter((target) => earlier.kindAt(target) === 'file');
  const old = new Headings(earlier, targets);
  return links.filter((link) => !old.isExplicit(link) && !old.fit('github', inLowerCase(link)));
}

/** How many links within their own pages work on the forge and not by that rule. */
function lostWithin(slugs: SlugName, pages: readonly PageClues[], clues: Clues): number {
  const paths = pages.filter(({ soundFragments }) => soundFragments > 0).map(({ path }) => path);
  const headings = new Headings(clues, paths);
  return [...headings.outlines]
    .flatMap(([target, { fragments }]) => fragments.map((fragment) => inLowerCase({ target, fragment })))
    .filter((link) => headings.fit('github', link) && (slugs === 'unknown' || !headings.fit(slugs, link))).length;
}

/** Only the links on which a rule and the forge differ are weighed. */
export function chooseSlugs({ links: all, pages, witness }: Ballot, clues: Clues, earlier?: Clues): SlugChoice {
  const soundWithin = pages.reduce((sum, page) => sum + page.soundFragments, 0);
  const isHabit = (some: readonly Aimed[]): boolean =>
    some.length >= HABIT.links && distinct(some, ({ target }) => target) >= HABIT.pages;
  // Where too few links could fail, no page is read for its headings.
  if (witness ? all.length === 0 : !isHabit(all) || all.length < soundWithin * HABIT.share) return { gained: 0 };

  const headings = new Headings(
    clues,
    all.map(({ target }) => target),
  );
  // The forge takes a fragment in any letter case, so case is evidence only where the URLs show a site.
  const folded = (link: Aimed): Aimed => (witness === 'urls' ? link : inLowerCase(link));
  const links = all.filter((link) => !headings.isExplicit(link));
  const isSound = (link: Aimed): boolean => headings.fit('github', folded(link));
  const sound = links.filter(isSound);
  const failing = withoutBroken(
    links.filter((link) => !isSound(link)),
    earlier,
  );
  const voteFor = (slugs: SlugName): { slugs: SlugName; gained: Aimed[]; lost: number } => ({
    slugs,
    gained: failing.filter((link) => headings.fit(slugs, link)),
    lost: sound.filter((link) => !headings.fit(slugs, folded(link))).length,
  });
  const best = NAMED.map(voteFor).reduce((a, b) => (b.gained.length - b.lost > a.gained.length - a.lost ? b : a));
  // Such a rule would change most IDs, so the links that work on the forge speak against it.
  const loose = voteFor('unknown');
  const { slugs, gained, lost } = loose.gained.length > Math.max(best.gained.length, sound.length) * 1.5 ? loose : best;

  const isEnough = {
    urls: () => gained.length > 0,
    signs: () => gained.length >= LEAST_LINKS && distinct(gained, ({ fragment }) => fragment) > 1,
    none: () => isHabit(gained.filter((link) => !headings.hasGrown(link))),
  }[witness ?? 'none'];
  const outweighs = (count: number): boolean => gained.length >= count * GAINED_FOR_EACH_LOST;
  const isChosen = isEnough() && outweighs(lost) && outweighs(lost + lostWithin(slugs, pages, clues));
  const strays = places(failing.filter((link) => !headings.fit('unknown', link) && !headings.fit(slugs, link)));
  const hasOtherAnchors = witness && strays >= Math.max(STRAYS.least, (places(all) + soundWithin) * STRAYS.share);
  return {
    ...(isChosen ? { slugs, gained: gained.length } : { gained: 0 }),
    hasOtherAnchors: hasOtherAnchors || undefined,
  };
}
