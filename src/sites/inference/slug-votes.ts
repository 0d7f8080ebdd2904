// Finds the rule by which headings get their IDs, from the fragments that links have.
import { perObject, remember } from '../../base/collections.ts';
import type { SlugName } from '../../config/schema.ts';
import { SLUGS } from '../slugs.ts';
import { type Clues, distinct, type HeadingList, lettersOf, type PageClues } from './clues.ts';

export interface AimedFragment {
  /** The page that it looks into. */
  target: string;
  fragment: string;
}

export interface Ballot {
  /** All but the links within a page that work on the forge. */
  links: AimedFragment[];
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
const STRAYS = { least: 4, share: 0.15 };
const NAMED = (Object.keys(SLUGS) as SlugName[]).filter((name) => name !== 'github' && name !== 'unknown');

const places = (links: readonly AimedFragment[]): number =>
  distinct(links, ({ target, fragment }) => `${target}#${fragment}`);

/** A tree is voted on again where a change or a report asks what else its links could mean. */
const idsByRule = perObject((_: HeadingList) => new Map<SlugName, Set<string>>());

/** The headings of some pages, under each rule. */
class Headings {
  readonly outlines: Map<string, HeadingList>;
  private readonly ids = new Map<string, Set<string>>();

  constructor(clues: Clues, pages: readonly string[]) {
    this.outlines = clues.outlinesOf([...new Set(pages)]);
  }

  private idsBy(name: SlugName, page: string): Set<string> {
    const slug = name === 'unknown' ? lettersOf : SLUGS[name].slug;
    const outline = this.outlines.get(page);
    if (!outline) return new Set();
    return remember(idsByRule(outline), name, () => new Set(outline.titles.map((title) => slug(title.trim()))));
  }

  fit(name: SlugName, { target, fragment }: AimedFragment): boolean {
    return this.idsBy(name, target).has(name === 'unknown' ? lettersOf(fragment) : fragment);
  }

  /** Whether it leads to a heading of only words and blanks, on which most rules agree. */
  isPlain({ target, fragment }: AimedFragment): boolean {
    const plain = (): Set<string> =>
      new Set(
        this.outlines
          .get(target)
          ?.titles.filter((title) => /^[a-z\d ]+$/i.test(title))
          .map(lettersOf),
      );
    return remember(this.ids, `plain ${target}`, plain).has(lettersOf(fragment));
  }

  isExplicit({ target, fragment }: AimedFragment): boolean {
    return this.outlines.get(target)?.ids.includes(fragment) === true;
  }
}

const inLowerCase = (link: AimedFragment): AimedFragment => ({ ...link, fragment: link.fragment.toLowerCase() });

/** Without the links that worked on the forge before a change: it broke them, or they tell nothing new. */
function withoutBroken(links: readonly AimedFragment[], earlier: Clues | undefined): AimedFragment[] {
  if (!earlier || links.length === 0) return [...links];
  const targets = links.map(({ target }) => target).filter((target) => earlier.kindAt(target) === 'file');
  const old = new Headings(earlier, targets);
  return links.filter((link) => !old.isExplicit(link) && !old.fit('github', inLowerCase(link)));
}

/** Whether a link that works on the forge would fail by some rule. */
type Loss = (headings: Headings, link: AimedFragment) => boolean;

/** Of the links within their own pages. */
function lostWithin(isLost: Loss, pages: readonly PageClues[], clues: Clues): number {
  const paths = pages.filter(({ soundFragments }) => soundFragments > 0).map(({ path }) => path);
  const headings = new Headings(clues, paths);
  return [...headings.outlines]
    .flatMap(([target, { fragments }]) => fragments.map((fragment) => inLowerCase({ target, fragment })))
    .filter((link) => headings.fit('github', link) && isLost(headings, link)).length;
}

/** Only the links on which a rule and the forge differ are weighed. */
export function chooseSlugs({ links: all, pages, witness }: Ballot, clues: Clues, earlier?: Clues): SlugChoice {
  const soundWithin = pages.reduce((sum, page) => sum + page.soundFragments, 0);
  // Without a sign that the folder is published, its dead fragments are slips.
  if (!witness || all.length === 0) return { gained: 0 };

  const headings = new Headings(
    clues,
    all.map(({ target }) => target),
  );
  // The forge takes a fragment in any letter case, so case is evidence only where the URLs show a site.
  const folded = (link: AimedFragment): AimedFragment => (witness === 'urls' ? link : inLowerCase(link));
  const links = all.filter((link) => !headings.isExplicit(link));
  const isSound = (link: AimedFragment): boolean => headings.fit('github', folded(link));
  const sound = links.filter(isSound);
  const failing = withoutBroken(
    links.filter((link) => !isSound(link)),
    earlier,
  );
  const voteFor = (slugs: SlugName): { slugs: SlugName; gained: AimedFragment[]; lost: number; isLost: Loss } => {
    const gained = failing.filter((link) => headings.fit(slugs, link));
    // An unknown rule differs from the forge's on headings with signs, and on plain ones only if its links show that.
    const changesPlain = gained.some((link) => headings.isPlain(link));
    const isLost: Loss = (some, link) =>
      slugs === 'unknown' ? changesPlain || !some.isPlain(link) : !some.fit(slugs, link);
    // A rule that gains nothing is not chosen, and counting what it loses takes every linked page.
    const lost = gained.length > 0 ? sound.filter((link) => isLost(headings, folded(link))).length : 0;
    return { slugs, gained, isLost, lost };
  };
  const best = NAMED.map(voteFor).reduce((a, b) => (b.gained.length - b.lost > a.gained.length - a.lost ? b : a));
  const loose = voteFor('unknown');
  const { slugs, gained, lost, isLost } =
    loose.gained.length > Math.max(best.gained.length, loose.lost) * 1.5 ? loose : best;

  const isEnough =
    witness === 'urls'
      ? gained.length > 0
      : gained.length >= LEAST_LINKS && distinct(gained, ({ fragment }) => fragment) > 1;
  const outweighs = (count: number): boolean => gained.length >= count * GAINED_FOR_EACH_LOST;
  const isChosen = isEnough && outweighs(lost) && outweighs(lost + lostWithin(isLost, pages, clues));
  const strays = places(failing.filter((link) => !headings.fit('unknown', link) && !headings.fit(slugs, link)));
  // A few links that show another rule for IDs are no excuse for many that fit no heading.
  const isShown = witness === 'urls' || gained.length >= strays;
  const hasOtherAnchors = isShown && strays >= Math.max(STRAYS.least, (places(all) + soundWithin) * STRAYS.share);
  return {
    ...(isChosen ? { slugs, gained: gained.length } : { gained: 0 }),
    hasOtherAnchors: hasOtherAnchors || undefined,
  };
}
