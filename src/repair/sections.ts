// Finds what became of a heading in one change, by the text under it. Pure.
import { sole } from '../base/collections.ts';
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

export interface PageChange {
  path: string;
  before: Section[];
  after: Section[];
}

export interface Successor {
  path: string;
  section: Section;
  certain: boolean;
}

const SAME_TEXT = 0.7;
const SIMILAR_TEXT = 0.3;
const RIVAL_MARGIN = 0.15;
/** Less than this, such as "None." or "To be done.", identifies nothing. */
const TELLING_LENGTH = 24;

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

/** Pairs of words, so that rewrapped or lightly edited text still matches. */
function wordPairs(body: string): Fingerprint {
  const words = [
    '',
    ...body
      .replace(/\]\([^()\s]{0,300}\)|^#+ /gm, ' ')
      .split(/\s+/)
      .filter(Boolean),
  ];
  const pairs: Fingerprint = new Map();
  for (let i = 1; i < words.length; i++) {
    const pair = `${words[i - 1]} ${words[i]}`;
    pairs.set(pair, (pairs.get(pair) ?? 0) + 1);
  }
  return pairs;
}

function likeness(a: Section, b: Section): number {
  const [left, right] = [wordPairs(a.body), wordPairs(b.body)];
  const size = Math.max(weightOf(left), weightOf(right));
  return size === 0 ? 1 : sharedWeight(left, right) / size;
}

export const isSameText = (a: Section, b: Section): boolean => likeness(a, b) >= SAME_TEXT;
const isTelling = (section: Section): boolean => section.body.length >= TELLING_LENGTH;
const titled = (sections: Section[], title: string): Section[] => sections.filter((section) => section.title === title);

function arrivals({ before, after }: PageChange): Section[] {
  return after.filter(({ title }) => titled(after, title).length > titled(before, title).length);
}

/** A page that repeats sections which stay behind was copied from this one, or from the same template. */
function isCopy(other: PageChange, home: PageChange): boolean {
  const stays = (section: Section): boolean =>
    titled(home.after, section.title).some((twin) => isSameText(twin, section));
  return arrivals(other).some((section) => isTelling(section) && stays(section));
}

export function successorOf(old: Section, home: PageChange, others: () => PageChange[]): Successor | undefined {
  const rank = (changes: PageChange[]) =>
    changes
      .flatMap((change) => {
        const sections = new Set([...arrivals(change), ...(change === home ? titled(home.after, old.title) : [])]);
        return [...sections].map((section) => ({ change, section, score: likeness(old, section) }));
      })
      .sort((a, b) => b.score - a.score);
  const atHome = rank([home]);
  const ranked = (atHome[0]?.score ?? 0) >= SAME_TEXT && isTelling(old) ? atHome : rank([home, ...others()]);
  const inPlace = ({ change, section }: (typeof ranked)[number]): boolean =>
    change === home && section.neighbours === old.neighbours && section.level === old.level;
  const leaders = ranked.filter(({ score }) => score >= Math.max(SIMILAR_TEXT, (ranked[0]?.score ?? 0) - RIVAL_MARGIN));
  const winner =
    sole(leaders) ??
    sole(leaders.filter(({ section }) => section.title === old.title)) ??
    sole(leaders.filter(inPlace));
  const best =
    winner ?? leaders[0] ?? ranked.find(inPlace) ?? ranked.find(({ section }) => section.title === old.title);
  if (!best) return undefined;
  const { change, section, score } = best;
  // Where another old section had this text too, it may be that one which lives on.
  const hasTwin = home.before.some(
    (other) => other !== old && !titled(home.after, other.title).length && likeness(other, section) >= score,
  );
  const isProven =
    change === home
      ? inPlace(best) ||
        (isTelling(old) && !hasTwin) ||
        (section.title === old.title &&
          titled(home.before, old.title).every((twin) => twin === old || !isSameText(twin, old)))
      : (section.title === old.title ? old.body.length > 0 : isTelling(old) && !hasTwin) && !isCopy(change, home);
  return { path: change.path, section, certain: best === winner && score >= SAME_TEXT && isProven };
}
