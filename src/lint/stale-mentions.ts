// The rule `stale-mention`, and the errors among the links that only a search can tie to what a change removes.
import { isHiddenFrom } from '../authoring/secrets.ts';
import { groupBy } from '../base/collections.ts';
import { type Matcher, pathMatcher } from '../base/paths.ts';
import { LineIndex } from '../base/text.ts';
import { settingOf } from '../config/rules.ts';
import { textsAtHand } from '../departures/comparison.ts';
import { describe, type Mention } from '../departures/departure.ts';
import { mentionsOf } from '../departures/mentions.ts';
import type { Directive } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import { isDocument } from '../pages/titles.ts';
import type { Baseline } from './baselines.ts';
import { namedInGitignore } from './ignored.ts';
import { isIgnoredLink } from './link-rules.ts';
import { placeAll } from './place.ts';
import type { FileProblem, Finding, Fix, Located, Verdict } from './problem.ts';
import { type Silencer, silencer } from './silence.ts';

/** The formats whose text can be changed without a look at what runs it. */
const PROSE = /^(?:markdown|asciidoc|rst)$/;

/** A merge leaves a mention only if no parent had that line without the thing that it names. */
function newMentions(graph: Graph, pasts: readonly Baseline[]): Mention[] {
  const found = pasts.map((past) => mentionsOf({ before: past.graph, after: graph, touched: past.touched() }));
  if (found.length === 1) return found.flat();
  return [...groupBy(found.flat(), ({ path, start }) => `${path}\0${start}`).values()].flatMap((twins) => {
    const mention = twins[0] as Mention;
    const line = new LineIndex(mention.source).line(mention.line);
    const wasStale = (past: Baseline, i: number): boolean =>
      !twins.some((twin) => found[i]?.includes(twin)) &&
      !!textsAtHand(past.graph, [mention.path]).get(mention.path)?.includes(line);
    return pasts.some(wasStale) ? [] : mention;
  });
}

function fixesFor(graph: Graph, { path, start, link, departure, replacement, isCertain }: Mention): Fix[] {
  const { successor, kind } = departure;
  if (replacement === undefined || !successor) return [];
  // An anchor spells its heading, which an encrypted page keeps secret.
  if (kind === 'anchor' && isHiddenFrom(graph, path, successor.path)) return [];
  const isProse = PROSE.test(graph.formatOf(path)?.family ?? '') && !link?.isSetting;
  const certain = isCertain && isProse && start >= (graph.page(path).frontMatter?.length ?? 0);
  return [{ text: replacement, certain, why: `it is now ${kind === 'anchor' ? '#' : ''}${successor.name}` }];
}

/** No scanner looks for comments in a shell sample, a Makefile or CODEOWNERS. */
function commentsIn(graph: Graph, path: string, text: string): Directive[] {
  const pattern = isDocument(graph, path) ? /(?<=(?:#|\/\/) *)litdoc-ignore.*/g : /litdoc-(?:ignore|disable|enable).*/g;
  return [...text.matchAll(pattern)].map(({ 0: words, index }) => ({
    text: words,
    start: index,
    end: index + words.length,
  }));
}

function silencerIn(graph: Graph, path: string, text: string): Silencer {
  if (!text.includes('litdoc-')) return () => false;
  const directives = [...graph.page(path).directives, ...commentsIn(graph, path, text)];
  return silencer(
    directives.sort((a, b) => a.start - b.start),
    new LineIndex(text),
  );
}

/** Whether a comment or the config says that this text is to stay as it is. */
export function isExcused(graph: Graph, { path, start, line, link, text, source, departure }: Mention): boolean {
  const { config } = graph;
  const isSilenced = graph.memo(silencerIn, path, source);
  const asLink = departure.kind === 'anchor' ? 'missing-anchor' : 'missing-file';
  const isLinkExcused = link && (isSilenced(asLink, line, start) || settingOf(asLink, config.rules) === 'off');
  return isIgnoredLink(config, link?.target ?? text) || isLinkExcused || isSilenced('stale-mention', line, start);
}

function findingFor(mention: Mention, verdict: Verdict | undefined): Finding {
  const { departure, start, end, text: target, link } = mention;
  const { kind, path, successor } = departure;
  const fate = successor ? (kind === 'file' || kind === 'folder' ? 'moves' : 'renames') : 'removes';
  const message = `this change ${fate} ${describe(departure)}`;
  const isUnjudged = link && !link.unsure && verdict?.unjudged.some((one) => one.start === link.start);
  const rule = !isUnjudged
    ? 'stale-mention'
    : kind === 'anchor' || kind === 'label'
      ? 'missing-anchor'
      : 'missing-file';
  return { rule, start, end, target, message, about: path, mention };
}

interface Known {
  verdicts: ReadonlyMap<string, Verdict>;
  /** What the other rules report. A link that never worked by the model may yet have worked on the site. */
  problems: readonly FileProblem[];
  isSelected: Matcher | undefined;
}

export function staleMentions(graph: Graph, pasts: readonly Baseline[], known: Known): FileProblem[] {
  const { config } = graph;
  const { verdicts, isSelected } = known;
  const isOff = settingOf('stale-mention', config.rules) === 'off';
  if (isOff && ![...verdicts.values()].some(({ unjudged }) => unjudged.length > 0)) return [];
  const all = newMentions(graph, pasts);
  if (all.length === 0) return [];
  const isIncluded = config.include && pathMatcher(config.include);
  const problems = groupBy(known.problems, ({ path }) => path);
  const built = namedInGitignore(graph, [...new Set(all.map(({ departure }) => departure.path))]);
  const located = all.flatMap((mention): Located[] => {
    const { path, start, end, departure } = mention;
    if (mention.isReleased || mention.isFaint || isSelected?.(path) === false || isIncluded?.(path) === false)
      return [];
    if (built.has(departure.path) && !graph.locate(departure.path)) return [];
    if (problems.get(path)?.some((one) => one.start < end && start < one.end)) return [];
    if (isExcused(graph, mention)) return [];
    return [[path, findingFor(mention, verdicts.get(path))]];
  });
  graph.load(located.map(([path]) => path));
  return placeAll(graph, located).map((one) => ({ ...one, fixes: fixesFor(graph, one.mention as Mention) }));
}
