// The links that are broken in the build, and those that litdoc reports.
import { groupBy } from '../base/collections.ts';
import { decodePercents, splitTarget } from '../formats/destination.ts';
import type { Link, LinkKind } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import { clueOf } from '../graph/habits/evidence.ts';
import { settingFor } from '../graph/habits/habit.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import { isIgnoredLink, type Judgement, judgeLink } from '../lint/link-rules.ts';
import { describeHabit } from '../lint/shared-causes.ts';
import type { Difference } from './difference.ts';
import { type BuiltLink, linksIn } from './links.ts';
import { urlOf } from './output.ts';
import { lastWordOf, type Match } from './pairs.ts';
import { placesToOpen } from './urls.ts';

interface Compared extends Judgement {
  source: string;
  link: Link;
  /** The links of the built page that may have been made of it. */
  copies: BuiltLink[];
}

export interface LinkComparison {
  differences: Difference[];
  /** How many links of the sources were found in the build, and how many of those both call broken. */
  compared: number;
  broken: number;
  /** Links that are broken in the build, and that litdoc does not judge or no source has. */
  unjudged: string[];
}

/** The kinds that name a path, and become a link of the page. */
const SHOWN_KINDS: readonly LinkKind[] = ['link', 'image', 'source', 'route', 'xref', 'wiki'];
/** Fewer pages with anchors of the build's are no reason to stop judging all others. */
const LEAST_WITH_OTHER_ANCHORS = 3;

/** What a bundler adds to the name of a file that it copies. */
const CONTENT_HASH = /[-.][\da-f]{16,64}(?=\.\w+$)/;

/** A generator rewrites the start and the ending of a destination, but seldom its last word or its fragment. */
function signOf(destination: string, link?: Link): string {
  const { path, fragment = '' } = splitTarget(destination, link ?? { kind: 'link' });
  return `${lastWordOf(path.replace(/^(?:\.\.?(?:\/|$))+/, '').replace(CONTENT_HASH, ''))}#${decodePercents(fragment)}`;
}

function comparedLinks(graph: Graph, { output, pairs }: Match, base: string): [Compared[], BuiltLink[]] {
  const all = linksIn(output, base);
  const byPage = groupBy(all, ({ page }) => page);
  const compared = pairs.flatMap(({ source, file }) => {
    const built = byPage.get(base + urlOf(file).slice(1)) ?? [];
    const [byHref, bySign] = [
      groupBy(built, ({ href }) => decodePercents(href)),
      groupBy(built, ({ href }) => signOf(href)),
    ];
    return graph.page(source).links.flatMap((link) => {
      if (!SHOWN_KINDS.includes(link.kind) || link.unused || link.isSetting) return [];
      const judgement = judgeLink(graph, source, link);
      if (judgement.resolution.status === 'external' || isIgnoredLink(graph.config, link.target)) return [];
      const copies = byHref.get(decodePercents(link.target)) ?? bySign.get(signOf(link.target, link)) ?? [];
      return { ...judgement, source, link, copies };
    });
  });
  return [compared, all.filter(({ fault }) => fault)];
}

const isReported = ({ finding, doubt }: Compared): boolean =>
  !doubt && /^(?:missing|outside)-/.test(finding?.rule ?? '');
const isBroken = ({ copies }: Compared): boolean => copies.length > 0 && copies.every(({ fault }) => fault);
const describe = ({ source, link }: Compared): string => `${source}: ${link.target}`;

function falseAlarms(graph: Graph, { site }: Match, reported: Compared[]): Difference[] {
  const byHabit = groupBy(reported, ({ source, link }) => clueOf(graph, source, link)?.habit);
  return [...byHabit].flatMap(([habit, own]): Difference[] => {
    // A link that a plugin takes for an include, or sends to the forge, is no link of the built site.
    const working = own.filter(({ copies }) => copies.every(({ fault }) => !fault) && (copies[0] || habit === 'files'));
    const difference = (some: Compared[], why: string, setting?: Difference['setting']): Difference => ({
      cause: 'false-alarm',
      message: `litdoc reports links that work: ${why}`,
      cases: some.map(describe),
      setting,
    });
    if (habit === 'slugs') return [difference(working, 'their headings have other IDs')];
    if (habit) return [difference(working, describeHabit(habit), settingFor(habit))];
    const toAnchors = working.filter(({ finding }) => finding?.rule === 'missing-anchor');
    const toPages = working.filter((one) => !toAnchors.includes(one));
    const urls = toPages.flatMap(({ resolution }) =>
      resolution.status === 'missing' && resolution.url ? resolution.url.slice((site.base ?? '/').length - 1) : [],
    );
    // That setting ends all judging of anchors, so it must remove more than it hides.
    const hidden = own.filter((one) => one.finding?.rule === 'missing-anchor' && isBroken(one));
    return [
      difference(toAnchors, 'the build adds their anchors', {
        hasOtherAnchors:
          (toAnchors.length > hidden.length &&
            new Set(toAnchors.map(({ finding }) => finding?.about)).size >= LEAST_WITH_OTHER_ANCHORS) ||
          undefined,
      }),
      difference(toPages, 'the build has their targets', {
        open: hasTable(site) ? placesToOpen(tableOf(graph, site), urls) : undefined,
      }),
    ];
  });
}

export function compareLinks(graph: Graph, match: Match, base: string): LinkComparison {
  const [compared, faulty] = comparedLinks(graph, match, base);
  const reported = compared.filter(isReported);
  // A host's redirects leave no file in the build.
  const isHosts = ({ resolution }: Compared): boolean =>
    resolution.status === 'served' && !!resolution.route.redirect && !!match.site.hostRedirects?.length;
  const passed = compared.filter((one) => !one.finding && !one.doubt && isBroken(one));
  const missed = passed.filter((one) => !isHosts(one));
  const explained = new Set([...reported, ...passed].flatMap(({ copies }) => copies));
  // A template repeats its links in every page, and a page for printing those of all others.
  const known = new Set([...explained].map(({ href }) => signOf(href)));
  const others = groupBy(
    faulty.filter(({ href }) => !known.has(signOf(href))),
    ({ href }) => href,
  );
  return {
    differences: [
      ...falseAlarms(graph, match, reported),
      { cause: 'missed', message: 'litdoc passes links that are broken', cases: missed.map(describe) },
    ],
    compared: compared.filter(({ copies }) => copies.length > 0).length,
    broken: reported.filter(isBroken).length,
    unjudged: [...others].map(([href, [first]]) => `${first?.page}: ${href}`),
  };
}
