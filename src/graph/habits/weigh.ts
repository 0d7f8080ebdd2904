// Whether so many links follow a habit that a mistake is the less likely cause.
import { SLUG_NAMES, type SlugName } from '../../config/schema.ts';
import { distinct } from '../../sites/inference/clues.ts';
import { SLUGS } from '../../sites/slugs.ts';
import type { Habit } from '../resolution.ts';
import type { Clue } from './evidence.ts';

type Aim = NonNullable<Clue['heading']>;

const MANY = { links: 5, pages: 3 };
/** Beside links that work by the generator's rules, a habit shows by its number; without them, two links are one. */
const BESIDE_OTHERS = { links: 10, share: 0.05 };
const GAINED_FOR_EACH_LOST = 4;

const fits = (name: SlugName, { title, fragment }: Aim): boolean => SLUGS[name].slug(title.trim()) === fragment;

const isMany = (clues: readonly Clue[]): boolean =>
  clues.length >= MANY.links && distinct(clues, ({ page }) => page) >= MANY.pages;

/** The rule that explains the most failing fragments, if it breaks few that work. `unknown` stands for any other. */
export function slugRuleOf(clues: readonly Clue[]): { slugs: SlugName; gained: Clue[] } | undefined {
  const aimed = clues.filter((clue): clue is Clue & { heading: Aim } => clue.heading !== undefined);
  const [failing, sound] = [aimed.filter(({ habit }) => habit), aimed.filter(({ habit }) => !habit)];
  const votes = SLUG_NAMES.filter((name) => name !== 'unknown').map((slugs) => ({
    slugs: slugs as SlugName,
    gained: failing.filter(({ heading }) => fits(slugs, heading)),
    lost: sound.filter(({ heading }) => !fits(slugs, heading)).length,
  }));
  const best = votes.reduce((a, b) => (b.gained.length - b.lost > a.gained.length - a.lost ? b : a));
  // Nearly all rules agree on a title of only words and blanks.
  const lost = sound.filter(({ heading }) => !/^[a-z\d ]+$/i.test(heading.title)).length;
  const vote = failing.length > best.gained.length * 1.5 ? { slugs: 'unknown' as const, gained: failing, lost } : best;
  return vote.gained.length > 0 && vote.gained.length >= vote.lost * GAINED_FOR_EACH_LOST ? vote : undefined;
}

export function isConvincing(habit: Habit, clues: readonly Clue[]): boolean {
  if (habit === 'slugs') {
    // An editor's preview and its tables of contents lead authors to the forge's IDs on any site.
    const gained = slugRuleOf(clues)?.gained.filter(({ heading }) => !fits('github', heading as Aim)) ?? [];
    return gained.length >= MANY.links && distinct(gained, ({ heading }) => heading?.page ?? '') >= MANY.pages;
  }
  const own = clues.filter((clue) => clue.habit === habit);
  if (habit === 'files' || habit.startsWith('static:')) return isMany(own);
  const isBase = habit.startsWith('base:');
  const rivals = clues.filter(({ isToPage, target }) => isToPage && (!isBase || target.startsWith('/'))).length;
  if (isBase) return own.length > 2 && own.length >= rivals * GAINED_FOR_EACH_LOST;
  // Paths from the root are just what a careless move leaves.
  if (habit === 'root') return isMany(own) && own.length >= rivals;
  const isCommon = own.length >= BESIDE_OTHERS.links && own.length >= rivals * BESIDE_OTHERS.share;
  return (own.length > 1 && own.length >= rivals) || (isCommon && isMany(own));
}
