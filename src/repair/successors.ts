// Finds what became of a heading in one change. Pure, and indexed so that a question costs the same in any size of page.
import { append, groupBy, once, sole } from '../base/collections.ts';
import { idKey } from '../names/names.ts';
import { Pool } from './pool.ts';
import { isDistinctive, isSameText, isTelling, likeness, SAME_TEXT, type Section, wordPairs } from './sections.ts';

const SIMILAR_TEXT = 0.3;
const RIVAL_MARGIN = 0.15;
/** Of the sections that share a title or a pair of words, this many are compared: enough to show a toss-up. */
const MOST_COMPARED = 40;

const traitsOf = (section: Section): string[] => [
  `title\0${idKey(section.title)}`,
  `body\0${section.body}`,
  `between\0${section.neighbours}`,
  ...wordPairs(section).keys(),
];

const byTitle = (sections: readonly Section[]): Map<string, Section[]> => groupBy(sections, ({ title }) => title);

/** The runs of sections whose titles the other side lacks, by the title that each run follows. */
function changedRuns(sections: readonly Section[], other: ReadonlyMap<string, Section[]>): Map<string, Section[]> {
  const runs = new Map<string, Section[]>();
  let kept = '';
  for (const section of sections) {
    if (other.has(section.title)) kept = section.id;
    else append(runs, kept, section);
  }
  return runs;
}

export class PageChange {
  private readonly olds: Map<string, Section[]>;
  private readonly news: Map<string, Section[]>;
  private readonly arrived: Section[];
  readonly arrivals: Pool<Section>;
  readonly departures: Pool<Section>;

  constructor(
    readonly path: string,
    readonly before: readonly Section[],
    readonly after: readonly Section[],
  ) {
    [this.olds, this.news] = [byTitle(before), byTitle(after)];
    this.arrived = after.filter(({ title }) => this.titledAfter(title).length > this.titledBefore(title).length);
    this.arrivals = new Pool(this.arrived, traitsOf, MOST_COMPARED);
    this.departures = new Pool(
      before.filter(({ title }) => !this.news.has(title)),
      traitsOf,
      MOST_COMPARED,
    );
  }

  titledBefore(title: string): Section[] {
    return this.olds.get(title) ?? [];
  }

  titledAfter(title: string): Section[] {
    return this.news.get(title) ?? [];
  }

  /** Where several headings in a row gave way to as many of the same levels, each one's counterpart. */
  readonly counterparts = once(() => {
    const pairs = new Map<Section, Section>();
    const runs = changedRuns(this.after, this.olds);
    for (const [kept, olds] of changedRuns(this.before, this.news)) {
      const news = runs.get(kept) ?? [];
      if (olds.length !== news.length || olds.some(({ level }, i) => level !== news[i]?.level)) continue;
      for (const [i, old] of olds.entries()) pairs.set(old, news[i] as Section);
    }
    return pairs;
  });

  private readonly copied = new Map<PageChange, boolean>();

  /** A page that repeats sections which stay behind was copied from that one, or from the same template. */
  isCopyOf(home: PageChange): boolean {
    const stays = (section: Section): boolean =>
      home
        .titledAfter(section.title)
        .slice(0, MOST_COMPARED)
        .some((twin) => isSameText(twin, section));
    if (!this.copied.has(home))
      this.copied.set(
        home,
        this.arrived.some((section) => isTelling(section) && stays(section)),
      );
    return this.copied.get(home) as boolean;
  }
}

export interface Successor {
  change: PageChange;
  section: Section;
  certain: boolean;
}

interface Candidate {
  change: PageChange;
  section: Section;
  score: number;
}

function rank(old: Section, home: PageChange, changes: readonly PageChange[]): Candidate[] {
  const counterpart = home.counterparts().get(old) ?? [];
  const stayers = [home.titledAfter(old.title).slice(0, MOST_COMPARED), counterpart].flat();
  return changes
    .flatMap((change) =>
      [...new Set([...change.arrivals.near(old), ...(change === home ? stayers : [])])].map((section) => ({
        change,
        section,
        score: likeness(old, section),
      })),
    )
    .sort((a, b) => b.score - a.score);
}

export function successorOf(old: Section, home: PageChange, others: () => PageChange[]): Successor | undefined {
  const atHome = rank(old, home, [home]);
  const ranked = (atHome[0]?.score ?? 0) >= SAME_TEXT && isTelling(old) ? atHome : rank(old, home, [home, ...others()]);
  const letters = idKey(old.title);
  const hasTitle = ({ section }: Candidate): boolean => section.title === old.title;
  const hasLetters = ({ change, section }: Candidate): boolean =>
    change === home && letters !== '' && idKey(section.title) === letters;
  const inPlace = ({ change, section }: Candidate): boolean =>
    change === home && section.neighbours === old.neighbours && section.level === old.level;
  const inStep = ({ section }: Candidate): boolean => home.counterparts().get(old) === section;
  const leaders = ranked.filter(({ score }) => score >= Math.max(SIMILAR_TEXT, (ranked[0]?.score ?? 0) - RIVAL_MARGIN));
  const signs = [hasTitle, hasLetters, inPlace, inStep];
  const winner = sole(leaders) ?? signs.map((sign) => sole(leaders.filter(sign))).find(Boolean);
  const best =
    winner ?? leaders[0] ?? [inPlace, hasLetters, hasTitle, inStep].map((sign) => ranked.find(sign)).find(Boolean);
  if (!best) return undefined;
  const { change, section, score } = best;
  // Where another old section had this text too, it may be that one which lives on.
  const twins = home.departures.near(section).filter((other) => other !== old && likeness(other, section) >= score);
  const standsOut = isTelling(old) && twins.length === 0;
  const namesakes = home.titledBefore(old.title);
  const isProven =
    change === home
      ? inPlace(best) ||
        standsOut ||
        (inStep(best) && hasLetters(best)) ||
        (hasTitle(best) &&
          namesakes.length <= MOST_COMPARED &&
          namesakes.every((twin) => twin === old || !isSameText(twin, old)))
      : isDistinctive(old) &&
        (hasTitle(best) || standsOut) &&
        !change.isCopyOf(home) &&
        // A page that had this text under another title did not get it from here.
        !change.departures.near(section).some((other) => isSameText(other, section));
  return { change, section, certain: best === winner && score >= SAME_TEXT && isProven };
}
