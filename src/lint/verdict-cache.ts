// A verdict is cached with everything that it read, and reused while all of that is unchanged.
import { remember } from '../base/collections.ts';
import { jsonEscape } from '../base/text.ts';
import type { Graph } from '../graph/graph.ts';
import { ask, hasSameAnchors, isUnchanged, type Read, verdictKey } from '../graph/questions.ts';
import type { Settings } from '../pages/pages.ts';
import type { Question } from '../pages/reads.ts';
import type { Verdict } from './problem.ts';

interface Saved {
  verdict: Verdict;
  reads: readonly Read[];
}

const NO_LINKS: Verdict = { links: 0, unjudged: [], problems: [], targets: [] };

/** A baseline shares its settings with the snapshot that is checked, and so gets the very same problems. */
const faultyBySettings = new WeakMap<Settings, Map<string, { json: string; saved: Saved }>>();

/** One curly quote in a quoted line would make the whole cache file slow to decode. */
function asciiJson(saved: Saved): string {
  return JSON.stringify(saved).replace(/[^ -~]/g, jsonEscape);
}

function store(graph: Graph, path: string, { verdict, reads }: Saved): void {
  const key = verdictKey(graph, path);
  if (!key || graph.unreadable.has(path) || reads.some(([, , answer]) => answer === undefined)) return;
  const { links, unjudged, problems, targets, ids, byId } = verdict;
  // Most pages link only to themselves, if at all.
  const isCount = reads.length + unjudged.length + problems.length + targets.length === 0 && !ids && !byId;
  graph.settings.caches?.verdicts.set(key, isCount ? String(links) : asciiJson({ verdict, reads }));
}

function parser({ settings }: Graph): (path: string, json: string) => Saved {
  const faulty = remember(faultyBySettings, settings, () => new Map<string, { json: string; saved: Saved }>());
  return (path, json) => {
    const known = faulty.get(path);
    if (known?.json === json) return known.saved;
    const saved: Saved = JSON.parse(json);
    if (saved.verdict.problems.length > 0) faulty.set(path, { json, saved });
    return saved;
  };
}

/** The verdicts that still hold; undefined for the other pages. */
export function savedVerdicts(graph: Graph, paths: readonly string[]): Map<string, Verdict | undefined> {
  const cache = graph.settings.caches?.verdicts;
  const verdicts = new Map<string, Verdict | undefined>();
  const doubtful: (Saved & { path: string; changed: Read[] })[] = [];
  const parse = parser(graph);
  const savedVerdict = (path: string): Verdict | undefined => {
    const key = cache && verdictKey(graph, path);
    const value = key && cache?.get(key);
    if (!value) return undefined;
    if (value[0] !== '{') return value === '0' ? NO_LINKS : { ...NO_LINKS, links: Number(value) };
    const { verdict, reads } = parse(path, value);
    const changed = reads.filter((read) => !isUnchanged(graph, read));
    if (changed.length === 0) return verdict;
    if (changed.every(([kind]) => kind === 'anchors')) doubtful.push({ path, verdict, reads, changed });
    return undefined;
  };
  for (const path of paths) verdicts.set(path, savedVerdict(path));
  // Most edits to a page leave its anchors alone, and then the pages that link to it need no new verdict.
  graph.loadMany([...new Set(doubtful.flatMap(({ changed }) => changed.map(([, subject]) => subject)))]);
  for (const { path, verdict, reads, changed } of doubtful) {
    if (!changed.every((read) => hasSameAnchors(graph, read))) continue;
    verdicts.set(path, verdict);
    store(graph, path, {
      verdict,
      reads: reads.map((read) => (changed.includes(read) ? ask(graph, { kind: read[0], subject: read[1] }) : read)),
    });
  }
  return verdicts;
}

export function saveVerdict(graph: Graph, path: string, verdict: Verdict, questions: readonly Question[]): void {
  // The key stands for the page's own content.
  const others = questions.filter(
    ({ kind, subject }) => subject !== path || (kind !== 'content' && kind !== 'anchors'),
  );
  store(graph, path, { verdict, reads: others.map((question) => ask(graph, question)) });
}
