// The IDs that the build gives headings, and those that litdoc expects.
import { groupBy } from '../base/collections.ts';
import { SLUG_NAMES, type SlugName } from '../config/schema.ts';
import type { Graph } from '../graph/graph.ts';
import { anchorsOf } from '../pages/anchors.ts';
import type { IdRules } from '../pages/slugs.ts';
import { lettersOf } from '../sites/inference/clues.ts';
import { SLUGS } from '../sites/slugs.ts';
import type { Difference } from './difference.ts';
import type { BuiltPage } from './output.ts';
import type { Match, Pair } from './pairs.ts';

interface ShownHeading {
  source: string;
  title: string;
  expected: string;
  built: string | undefined;
  isRight: boolean;
  isRightBy(name: SlugName): boolean;
}

/** Those that the built page has too. A template may leave one out, and then no rule for IDs is at fault. */
function shownHeadings(graph: Graph, { source }: Pair, { headings, ids }: BuiltPage): ShownHeading[] {
  const [page, own] = [graph.page(source), graph.idRulesOf(source)];
  const byTitle = groupBy(headings, ({ title }) => lettersOf(title));
  const idsBy = (rules: IdRules): string[] => anchorsOf(page, rules).headingIds;
  const expected = graph.anchors(source).headingIds;
  const others = [
    own.alternative ? idsBy(own.alternative) : [],
    own.htmlSlug ? idsBy({ ...own, slug: own.htmlSlug }) : [],
  ];
  const named = new Map(SLUG_NAMES.map((name) => [name, idsBy({ ...own, ...SLUGS[name] })]));
  return page.headings.flatMap(({ title }, i) => {
    const namesakes = byTitle.get(lettersOf(title)) ?? [];
    // A theme may repeat the title above the text, without an ID.
    const [built] = namesakes.splice(
      Math.max(
        0,
        namesakes.findIndex(({ id }) => id),
      ),
      1,
    );
    if (!built || !expected[i]) return [];
    const isIn = (list: string[] | undefined): boolean => ids.has(list?.[i] ?? '');
    const isRight = [expected, ...others].some(isIn);
    return {
      source,
      title,
      expected: expected[i],
      built: built.id,
      isRight,
      isRightBy: (name) => isIn(named.get(name)),
    };
  });
}

/** The rule that is right most often, if that is better than litdoc's; `unknown` if none fits most. */
function ruleFor(headings: readonly ShownHeading[]): SlugName | undefined {
  const wrongBy = (name: SlugName): number => headings.filter((one) => !one.isRightBy(name)).length;
  const wrong = headings.filter(({ isRight }) => !isRight).length;
  const best = SLUG_NAMES.filter((name) => name !== 'unknown').reduce((a, b) => (wrongBy(b) < wrongBy(a) ? b : a));
  if (Math.min(wrong, wrongBy(best)) * 2 > headings.length) return 'unknown';
  return wrongBy(best) < wrong ? best : undefined;
}

export function idDifferences(graph: Graph, { site, output, pairs }: Match): Difference[] {
  const all = (site.given?.slugs === 'unknown' ? [] : pairs).flatMap((pair) =>
    shownHeadings(graph, pair, output.pages.get(pair.file) as BuiltPage),
  );
  const wrong = all.filter(({ isRight }) => !isRight);
  const withId = all.filter(({ built, isRight }) => built || isRight);
  const slugs = ruleFor(withId.filter(({ source }) => graph.formatOf(source)?.family === 'markdown'));
  const byRule = slugs && slugs !== 'unknown' ? `, by the rule "${slugs}"` : '';
  return [
    {
      cause: 'id',
      message: `headings have other IDs${byRule}`,
      cases: wrong.flatMap(({ source, title, expected, built }) =>
        built ? `${source}: "${title}" is #${built}, and litdoc expects #${expected}` : [],
      ),
      setting: { slugs },
    },
    {
      cause: 'no-id',
      message: 'headings have no ID',
      cases: wrong.flatMap(({ source, title, expected, built }) =>
        built ? [] : `${source}: "${title}", for which litdoc expects #${expected}`,
      ),
    },
  ];
}
